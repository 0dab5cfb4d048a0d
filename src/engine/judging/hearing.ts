import { UNKNOWN, type Figure } from '../methods/figure';
import type { Refusal } from '../methods/method';
import type { Target } from '../scenario/targets';
import { isDoubtful } from '../statistics/verdict';
import { readingOf, type Reading } from './finding';

/** What the methods have said of one target in one case. */
export class Hearing {
  /** No run within the budget could decide it near its limit. */
  outOfReach = false;
  private best?: Reading;
  private readonly reasons: string[] = [];

  constructor(
    private readonly target: Target,
    private readonly onDecided: (reading: Reading) => void,
  ) {}

  decline({ reason, notable }: Refusal, forced: boolean): void {
    if (notable || forced) this.reasons.push(reason);
  }

  /** Says whether another method should be asked. */
  take(figure: Figure): boolean {
    const reading = readingOf(this.target, figure);
    this.best = this.best ? betterOf(this.best, reading) : reading;
    if (this.best.met !== null) this.onDecided(this.best);
    if (figure.noise > 0) this.outOfReach = figure.outOfReach ?? false;
    return reading.met === null && figure.outOfReach === true;
  }

  get isAnswered(): boolean {
    return this.best !== undefined;
  }

  get reading(): Reading {
    const [best, reasons] = [this.best ?? readingOf(this.target, UNKNOWN), [...new Set(this.reasons)]];
    if (reasons.length === 0 || (best.met !== null && !isDoubtful(best))) return best;
    return { ...best, reason: [best.reason ?? [], reasons].flat().join(' ') };
  }
}

/** The earlier one is a run that could not decide. A formula that it contradicts decides nothing either. */
function betterOf(run: Reading, later: Reading): Reading {
  if (later.noise > 0) return later.met !== null || later.high < run.high ? later : run;
  const contradicted = later.met === true ? run.value > run.limit : later.value > run.high;
  if (!contradicted) return { ...later, tooRare: true };
  const reason = `This is too rare or too slow to simulate, and the run contradicts the estimate by ${later.method}.`;
  return { ...run, reason: run.reason ?? reason };
}
