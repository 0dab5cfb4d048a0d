import { maxOf } from '../../base/arrays';
import type { BytesPerSecond } from '../../base/units';
import type { Effort } from '../../judging/examine';
import { onOtherSeed, type JudgeSettings } from '../../judging/settings';
import type { JudgingJob } from '../../judging/tasks';
import { isHopeless, type Reading } from '../../judging/finding';
import { judge, type Verdicts } from '../../judging/judge';
import { BUDGETS } from '../../methods/method';
import type { Setup, Trial } from '../../network/setup';
import { aimOf, asGuide, capacityFor, priceOfDoubt, wantsLongerRun, widthAtLimit } from './aim';
import { Dial } from './dial';

/** One answer that could be given, such as a set of capacities or a number of flows. */
export interface Candidate<Choice> {
  choice: Choice;
  /** Its capacities, sizes or counts, to tell how far apart two answers are. */
  amounts: number[];
  setup: Setup;
  trials: Trial[];
  /** By target. Any positive measure that rises with its probability. */
  strains: number[];
}

export interface Problem<Choice> {
  /** The cheapest or largest answer that strains no target beyond what it is allowed. */
  propose(allowed: number[]): Promise<Candidate<Choice>>;
  /** Where an answer has several amounts: how far each alone could go, if so much were allowed. */
  leeway?(choice: Choice, allowed: number[]): Promise<number[]>;
  /** Where an answer has several amounts: the answers that have a little less of just one, by the name of that one. */
  cuts?(choice: Choice): Promise<Map<string, () => Promise<Candidate<Choice>>>>;
  /** Where an answer is of capacities: each target's strain if one queue had another. */
  strainsWith?(choice: Choice, queue: string, capacity: BytesPerSecond): Promise<number[]>;
  /** Told the answer before the run that confirms it. */
  onFound?: (choice: Choice) => unknown;
  /** By target. Infinity leaves a target alone until it is seen to be missed. */
  start: number[];
  /** Looks for where the probability equals the limit, with no margin for safety. */
  crossing?: boolean;
}

const ROUNDS = { formula: 30, quick: 8, long: 3, cutting: 10, confirming: 4, repeats: 6 };
/** The most that the margin for a run's noise should add to an answer, relatively. */
const PRICE_OF_DOUBT = 0.04;
/** The same for a rare target whose figure has a curve. Its price is then known, and one longer run settles it. */
const ON_CURVE = { limit: 1e-5, price: 0.012 };
/** A relative change of an answer that is not worth another run. */
const TRIFLE = 0.005;

const distance = (a: number[], b: number[]) => maxOf(a.keys(), (i) => Math.abs(Math.log(a[i] / b[i])) || 0);

/** Formulas find the neighbourhood, runs on common random numbers find the answer, and a run on fresh streams confirms it. */
export class Search<Choice> {
  readonly dials: Dial[];
  private allowed: number[];
  private rare = new Set<number>();
  private readonly known = new Map<string, Verdicts>();

  constructor(
    private readonly problem: Problem<Choice>,
    private readonly settings: JudgeSettings,
    private readonly job: JudgingJob,
  ) {
    this.allowed = problem.start;
    this.dials = problem.start.map(() => new Dial());
  }

  /** With formulas alone. */
  private async estimate(): Promise<Candidate<Choice>> {
    const effort = this.effort(() => 0);
    const candidate = await this.steer(
      await this.problem.propose(this.allowed),
      effort,
      ROUNDS.formula,
      'Searching by formula',
    );
    // A bound may never come down to a lax limit. Then it is no guide.
    const { findings } = await this.judged(candidate, effort, 'Searching by formula');
    const misled = [...findings]
      .filter(([, { met, standing }]) => met !== true && standing === 'estimate')
      .map(([target]) => target);
    const runaway = (target: number) =>
      misled.includes(target) && this.allowed[target] < this.problem.start[target] / 1e3;
    if (!this.allowed.some((_, target) => runaway(target))) return candidate;
    this.allowed = this.allowed.map((allowed, target) => (runaway(target) ? this.problem.start[target] : allowed));
    return this.problem.propose(this.allowed);
  }

  async run(): Promise<Candidate<Choice> & Verdicts> {
    let candidate = await this.estimate();
    const everyQuick = this.effort(() => BUDGETS.quick);
    const first = await this.judged(candidate, everyQuick, 'Searching by simulation');
    // A rare target that the run saw missed is not left to its formula.
    this.rare = new Set([...first.rare].filter((target) => first.findings.get(target)?.met !== false));

    const quick = this.effort((target) => (this.rare.has(target) ? 0 : BUDGETS.quick));
    candidate = await this.steer(candidate, quick, ROUNDS.quick, 'Searching by simulation');
    const times =
      this.settings.duration === undefined && !this.problem.crossing ? await this.lengthening(candidate) : 1;
    const longer = (factor: number) =>
      this.effort((target) => quick.budgets[target] && Math.min(BUDGETS.most, factor * BUDGETS.quick));
    if (times > 2) candidate = await this.steer(candidate, longer(times), ROUNDS.long, 'Refining by simulation');
    return this.confirm(
      await this.cut(candidate, times > 2 ? longer(times) : quick),
      longer(Math.max(2, times)).budgets.map((budget) => budget || BUDGETS.quick),
    );
  }

  /** How many times longer runs must be. A steep tail needs little precision, since its margin costs little. */
  private async lengthening({ choice, amounts }: Candidate<Choice>): Promise<number> {
    const findings = [...this.known.values()].at(-1)?.findings;
    const bare = this.allowed.map((allowed, target) => {
      const finding = findings?.get(target);
      return finding?.noise && allowed < Infinity
        ? allowed * Math.exp(this.dials[target].between(aimOf(finding), finding.limit))
        : allowed;
    });
    const bold = (await this.problem.leeway?.(choice, bare)) ?? (await this.problem.propose(bare)).amounts;
    const rare = [...(findings?.values() ?? [])].filter(({ limit }) => limit <= ON_CURVE.limit);
    const onCurve = this.problem.strainsWith ? maxOf(rare, priceOfDoubt) : 0;
    return Math.max(distance(amounts, bold) / PRICE_OF_DOUBT, onCurve / ON_CURVE.price) ** 2;
  }

  private effort(budgetOf: (target: number) => number): Effort {
    return { settings: onOtherSeed(this.settings), budgets: this.allowed.map((_, target) => budgetOf(target)) };
  }

  private async judged(
    { setup, trials, amounts }: Candidate<Choice>,
    effort: Effort,
    stage: string,
  ): Promise<Verdicts> {
    const key = JSON.stringify([amounts, effort]);
    const verdicts = this.known.get(key) ?? (await judge(setup, trials, effort, this.job, stage));
    this.known.delete(key);
    this.known.set(key, verdicts);
    return verdicts;
  }

  private aim = (finding: Reading) => (this.problem.crossing ? finding.limit : aimOf(finding));

  private async steer(
    start: Candidate<Choice>,
    effort: Effort,
    rounds: number,
    stage: string,
  ): Promise<Candidate<Choice>> {
    for (const dial of this.dials) dial.forget();
    const byFormula = effort.budgets.every((budget) => budget === 0);
    let [candidate, repeats] = [start, 0];
    for (let round = 0; round < rounds; round += repeats === 0 ? 1 : 0) {
      const { findings } = await this.judged(candidate, effort, stage);
      const { strains } = candidate;
      const readOff = await this.readOff(candidate, findings);
      const near = new Set<number>();
      this.allowed = this.allowed.map((allowed, target) => {
        const finding = findings.get(target);
        if (!finding || isHopeless(finding) || finding.standing === 'unknown' || strains[target] === 0) return allowed;
        const trusted = finding.standing === 'exact' || !byFormula;
        if (allowed === Infinity && !(trusted && finding.value > finding.limit)) return allowed;
        const known = readOff.get(target);
        if (known !== undefined) near.add(target);
        const [aim, simulated] = [this.aim(finding), finding.noise > 0];
        const off = Math.log(finding.value / aim);
        if (simulated ? Math.abs(off) < Math.max(0.15, widthAtLimit(finding)) : off <= 0 && off > -0.02)
          near.add(target);
        // Where answers come in steps, all that was allowed has led to this one, so the search goes on from there.
        this.dials[target].read(
          strains[target],
          asGuide(finding, aim),
          repeats > 0 && off <= 0 && allowed < Infinity ? Math.max(allowed, strains[target]) : strains[target],
        );
        return known ?? this.dials[target].toward(simulated ? aim : aim * 0.995);
      });
      const next = await this.problem.propose(this.allowed);
      const moved = [...strains.keys()].filter((target) => next.strains[target] !== strains[target]);
      const slack = (target: number) =>
        next.strains[target] < this.allowed[target] / 1.1 && this.isSafe(findings.get(target));
      const settled =
        near.size > 0 &&
        moved.every((target) => near.has(target) || slack(target) || this.allowed[target] === Infinity);
      const simulating = [...findings.values()].some(({ noise }) => noise > 0);
      // The first step follows a slope that no run has tested, so its being short proves nothing.
      const trifling =
        round > 0 && moved.length > 0 && simulating && distance(next.amounts, candidate.amounts) < TRIFLE;
      repeats = moved.length > 0 ? 0 : repeats + 1;
      if (settled || trifling || repeats > ROUNDS.repeats) return next;
      candidate = next;
    }
    return candidate;
  }

  /** The strains that meet the aims of those targets whose figures came with a curve. */
  private async readOff({ choice }: Candidate<Choice>, findings: Verdicts['findings']): Promise<Map<number, number>> {
    const strains = new Map<number, number>();
    for (const [target, finding] of findings) {
      // A curve holds the level still, and is over the capacity that the case has left.
      if ('backlogTime' in finding.target || finding.failure?.site.member) continue;
      const capacity = capacityFor(finding, this.aim);
      if (!finding.byCapacity || capacity === undefined || !this.problem.strainsWith) continue;
      strains.set(target, (await this.problem.strainsWith(choice, finding.byCapacity.queue, capacity))[target]);
    }
    return strains;
  }

  private isSafe = (finding?: Reading) => !finding || finding.value <= this.aim(finding);

  /** The model that shares a delay out among links is rough, so runs try each of them a little smaller. */
  private async cut(start: Candidate<Choice>, effort: Effort): Promise<Candidate<Choice>> {
    const needed = new Set<string>();
    let candidate = start;
    for (let round = 0; round < ROUNDS.cutting; round++) {
      const cuts = (await this.problem.cuts?.(candidate.choice)) ?? [];
      const untried = [...cuts].find(([name]) => !needed.has(name));
      if (!untried) break;
      const [name, make] = untried;
      const smaller = await make();
      const { findings } = await this.judged(smaller, effort, 'Trimming by simulation');
      const holds = (finding: Reading) => isHopeless(finding) || this.isSafe(finding);
      if ([...findings.values()].every(holds)) candidate = smaller;
      else needed.add(name);
    }
    return candidate;
  }

  private async confirm(start: Candidate<Choice>, first: number[]): Promise<Candidate<Choice> & Verdicts> {
    let [candidate, budgets] = [start, first];
    this.problem.onFound?.(start.choice);
    for (let round = 0; ; round++) {
      const settings = round === 0 ? this.settings : onOtherSeed(this.settings, round);
      const verdicts = await judge(
        candidate.setup,
        candidate.trials,
        { settings, budgets, thorough: true },
        this.job,
        'Confirming',
      );
      const { strains } = candidate;
      const short = [...verdicts.findings].filter(
        ([target, finding]) =>
          finding.met !== true &&
          !isHopeless(finding) &&
          strains[target] > 0 &&
          finding.value > 0.7 * this.aim(finding),
      );
      if (this.problem.crossing || short.length === 0 || round + 1 === ROUNDS.confirming)
        return { ...candidate, ...verdicts };
      // Simulating is cheaper than buying.
      const patient = this.settings.duration === undefined;
      if (patient && short.every(([target, finding]) => wantsLongerRun(finding, budgets[target]))) {
        budgets = budgets.map((budget, target) => (short.some(([open]) => open === target) ? BUDGETS.most : budget));
        continue;
      }
      for (const [target, finding] of short) {
        this.dials[target].forget();
        this.dials[target].read(strains[target], finding);
        this.allowed = this.allowed.with(
          target,
          Math.min(0.999 * strains[target], this.dials[target].toward(0.95 * this.aim(finding))),
        );
      }
      const next = await this.problem.propose(this.allowed);
      if (next.strains.every((strain, target) => strain === strains[target])) return { ...candidate, ...verdicts };
      candidate = next;
    }
  }
}
