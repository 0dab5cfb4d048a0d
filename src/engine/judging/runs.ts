import { sumOf } from '../base/arrays';
import { inOrder } from '../base/job';
import type { Offer } from './examine';
import { samplerOf } from './methods';
import type { JudgingJob, Order } from './tasks';

/** Carries out the runs that methods ask for, under one progress bar. */
export class Runs {
  /** The work that is known of so far. A run's result may add to it. */
  expected = 0;
  private done = 0;
  private shown = 0;

  constructor(
    private readonly job: JudgingJob,
    private readonly stage: string,
  ) {}

  expect(offers: Offer[]): Offer[] {
    this.expected += sumOf(offers, ({ runs = [] }) => sumOf(runs, ({ work }) => work));
    return offers;
  }

  /** The offer itself, then what each of its runs concludes, and so on for the runs that those ask for. */
  async *outcomesOf(offer: Offer): AsyncGenerator<Offer> {
    yield offer;
    const { method, runs = [] } = offer;
    for (const run of runs) {
      const [next] = this.expect([{ method, ...(await this.perform({ method, run })) }]);
      yield* this.outcomesOf(next);
    }
  }

  private async perform(order: Order) {
    const { job, stage } = this;
    const { replications, work } = order.run;
    const sampler = samplerOf(order.method);
    const onProgress = ({ fraction }: { fraction: number }) => {
      this.shown = Math.max(this.shown, (this.done + fraction * work) / this.expected);
      job.onProgress({ stage, fraction: this.shown });
    };
    let totals: unknown;
    await inOrder(
      { ...job, onProgress },
      stage,
      replications,
      (number, onPart) => job.run('sample', { order, number }, onPart),
      (tally) => (totals = sampler.fold(totals, tally)),
    );
    this.done += work;
    return job.run('conclude', { order, totals });
  }
}
