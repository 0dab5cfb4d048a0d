import { settingsOf } from '../judging/settings';
import type { Setup } from '../network/setup';
import type { CaptureDoubt } from './captures';
import { check, modelOf, type Check, type CheckOptions } from './check';
import { leastPurchase } from './least-purchase';
import { candidateOf, purchaseOf, type Purchase, type Sizing } from './purchases';
import { rulesOfThumb, type Rule } from './rules-of-thumb';
import type { Market } from './search/allocation';
import { presentCapacities } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export type PlanOptions = CheckOptions & Market;

export interface Plan extends Purchase, Pick<Check, 'cutOff' | 'ahead' | 'seed' | 'warnings'> {
  /** As things stand. */
  before: Pick<Check, 'targets' | 'overloads'>;
  /** What rules of thumb would have bought for the same nodes and links. */
  rules: (Purchase & { rule: Rule })[];
  /** For the queues that matter most, of those whose traffic is captured. */
  captures?: CaptureDoubt[];
}

/** The least capacities that meet all targets and overload nothing. */
export async function plan(setup: Setup, options: PlanOptions, job: PlanningJob): Promise<Plan> {
  const { catalogue, downsize, failures = false } = options;
  const settings = settingsOf(options);
  const model = await modelOf(setup, failures, job);
  const sizing = { setup, model, market: { catalogue, downsize } };

  const present = await check(setup, options, job, model);
  const unchanged = purchaseOf(sizing, presentCapacities(model), present.targets);
  const found = await leastPurchase(sizing, present, settings, job);
  const best = found?.purchase ?? unchanged;
  const rules = await rulesOfThumb(sizing, [best, unchanged], settings, job);
  const captures = await capturesOf(sizing, found?.capacities ?? presentCapacities(model), best, job);

  // With nothing changed, two runs must not give two figures for one network.
  const { targets, overloads } = best.changes.length > 0 ? present : best;
  const { cutOff, seed } = present;
  return {
    ...best,
    before: { targets, overloads },
    rules,
    captures,
    cutOff,
    seed,
    warnings: (found ?? present).warnings,
  };
}

async function capturesOf(sizing: Sizing, capacities: Capacities, { changes, targets }: Purchase, job: PlanningJob) {
  if (sizing.setup.traces.size === 0) return undefined;
  const { setup } = await candidateOf(sizing, capacities, job);
  const { bottlenecks } = await job.run('hardestCases', { model: sizing.model, capacities });
  const strained = targets.map(({ met, failure }, target) =>
    met === false ? {} : { queue: bottlenecks[target], failure: failure?.site },
  );
  const exactly = sizing.market.catalogue ? [] : changes.map(({ queue }) => queue);
  return job.run('captureDoubts', { setup, strained, exactly });
}
