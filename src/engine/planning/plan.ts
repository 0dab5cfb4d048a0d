import { settingsOf } from '../judging/settings';
import type { Setup } from '../network/setup';
import type { Remedies } from '../remedies/remedies';
import type { CaptureDoubt } from './captures';
import { check, factsOf, modelOf, overloadsOf, rulesOf, type Check, type CheckOptions } from './check';
import type { Outlook } from './future';
import { leastPurchase } from './least-purchase';
import { datesOfLoads, datesOfTargets, orderOf, type OrderRow } from './order';
import { candidateOf, purchaseOf, type Purchase, type Sizing } from './purchases';
import { remediesFor } from './remedial';
import { rulesOfThumb, type Rule } from './rules-of-thumb';
import { floorsOf } from './search/floors';
import type { Market } from './search/market';
import { presentCapacities } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export interface PlanOptions extends CheckOptions, Market {
  currency?: string;
  /** False leaves out the rules of thumb. */
  rules?: boolean;
  /** Where the setup's traffic is that of a later year: how it got there, which dates the purchases. */
  outlook?: Outlook;
  /** Told the answer so far, while targets keep the rest waiting. */
  onDraft?: (draft: Plan) => void;
}

export interface Plan
  extends Purchase, Partial<Remedies>, Pick<Check, 'cutOff' | 'ahead' | 'limits' | 'seed' | 'warnings'> {
  /** The changes again, as a supplier and a budget need them. */
  order: OrderRow[];
  currency?: string;
  /** As things stand. */
  before: Pick<Check, 'targets' | 'overloads'>;
  /** What rules of thumb would have bought for the same nodes and links. */
  rules: (Purchase & { rule: Rule })[];
  /** For the queues that matter most, of those whose traffic is captured. */
  captures?: CaptureDoubt[];
  /** Of a draft: by mean loads alone; found for the targets; confirmed; and dated, with only the rules to come. */
  stage?: 'loads' | 'found' | 'confirmed' | 'ordered';
}

const USUAL_BUNDLE = 8;

/** The least capacities that meet all targets and overload nothing. */
export async function plan(setup: Setup, options: PlanOptions, job: PlanningJob): Promise<Plan> {
  const { catalogue, downsize, outlook, failures = false } = options;
  const hasBundles = setup.scenario.links.some(({ members }) => members !== undefined);
  const bundle = catalogue ? (options.bundle ?? (hasBundles ? USUAL_BUNDLE : 1)) : 1;
  const [settings, rules] = [settingsOf(options), rulesOf(options)];
  const model = await modelOf(setup, { ...rules, bundle }, job);
  const sizing = { setup, model, market: { catalogue, bundle, downsize } };

  let dates = outlook && (await datesOfLoads(outlook, rules, job));
  let present: Check = {
    targets: [],
    overloads: overloadsOf(model, presentCapacities(model)),
    ...factsOf(model, options),
    warnings: model.warnings,
  };
  const answer = (purchase: Purchase, warnings = present.warnings): Plan => {
    // With nothing changed, two runs must not give two figures for one network.
    const { targets, overloads } = purchase.changes.length > 0 ? present : purchase;
    const order = orderOf(sizing, purchase.changes, present.targets, dates);
    const currency = catalogue && options.currency;
    return { ...present, ...purchase, order, currency, before: { targets, overloads }, rules: [], warnings };
  };
  const hasTargets = setup.scenario.targets.length > 0;
  const tell = (stage: Plan['stage'], draft: Plan) => hasTargets && options.onDraft?.({ ...draft, stage });

  const floors: Capacities = floorsOf(model, sizing.market);
  let found = { capacities: floors, purchase: purchaseOf(sizing, floors, []), warnings: model.warnings };
  tell('loads', answer(found.purchase));
  if (hasTargets) present = await check(setup, options, job, model);
  const unchanged = purchaseOf(sizing, presentCapacities(model), present.targets);
  if (hasTargets) {
    const onFound = (capacities: Capacities) => tell('found', answer(purchaseOf(sizing, capacities, [])));
    const standing = { capacities: presentCapacities(model), purchase: unchanged, warnings: present.warnings };
    found = (await leastPurchase(sizing, present, { settings, onFound }, job)) ?? standing;
  }

  const { capacities, purchase, warnings } = found;
  if (outlook && dates && hasTargets) {
    tell('confirmed', answer(purchase, warnings));
    const bought = { sizing, changes: purchase.changes, before: present.targets };
    dates = { ...dates, targets: await datesOfTargets(bought, outlook, { rules, settings }, job) };
  }
  const remedies = await remediesFor(sizing, { present, changes: purchase.changes }, options, job);
  const ordered = {
    ...answer(purchase, warnings),
    ...remedies,
    captures: await capturesOf(sizing, capacities, purchase, job),
  };
  if (options.rules === false) return ordered;
  tell('ordered', ordered);
  return { ...ordered, rules: await rulesOfThumb(sizing, [purchase, unchanged], { failures, settings }, job) };
}

async function capturesOf(sizing: Sizing, capacities: Capacities, { changes, targets }: Purchase, job: PlanningJob) {
  if (sizing.setup.traces.size === 0) return undefined;
  const { setup } = await candidateOf(sizing, capacities, job);
  const { bottlenecks } = await job.run('hardestCases', { model: sizing.model, capacities });
  const strained = targets.map(({ met, failure, period }, target) =>
    met === false ? {} : { queue: bottlenecks[target], failure: failure?.site, period },
  );
  const exactly = sizing.market.catalogue ? [] : changes.map(({ queue }) => queue);
  return job.run('captureDoubts', { setup, strained, exactly });
}
