import { BUDGET, DEFAULTS } from '../base/defaults';
import { showPercent, showProbability } from '../base/display';
import { quote } from '../base/input-error';
import { announce, inOrder } from '../base/job';
import type { Bytes } from '../base/units';
import type { Network } from '../network/network';
import { isKind, subjectIds } from '../scenario/targets';
import type { RunSettings } from '../statistics/run-settings';
import { mostlyEstimated, type Figures } from './figures';
import type { Model } from './kernel/run';
import { precisionOf, type Precision } from './precision';
import type { SimulationJob } from './tasks';
import { describeGap } from './target-figures';
import { tcpCautions } from './tcp-cautions';
import { emptyTotals, fold } from './totals';

export interface SimulateOptions extends Partial<RunSettings> {
  levels?: Bytes[];
  precision?: number;
  floor?: number;
  /** Whether a flow's delay includes an estimate of its waiting at removed queues. */
  addBack?: boolean;
}

export interface Simulation extends Figures {
  run: RunSettings;
  precision: Precision;
  warnings: string[];
}

/** Keeps a pilot's streams apart from those of any seed that a user would try next. */
const PILOT_SEEDS = 2 ** 40;

export async function simulate(network: Network, options: SimulateOptions, job: SimulationJob): Promise<Simulation> {
  const {
    levels,
    precision: wanted = DEFAULTS.precision,
    floor = DEFAULTS.floor,
    addBack = true,
    ...settings
  } = options;
  const addedWaits =
    addBack && network.queues.some((queue) => queue.removed) ? await job.run('removedWaits', network) : undefined;
  const model = { network, levels, addedWaits };
  const request = { ...settings, floor, budget: BUDGET };

  let design = await job.run('designRun', { model, request });
  if (settings.duration === undefined && design.hasRoom) {
    // The pilot only sets the length. Reporting it whenever it looked precise would favour quiet runs.
    const pilot = (await job.run('designRun', { model, request: { ...request, budget: BUDGET / 10 } })).settings;
    const { achieved } = precisionOf(
      await measure(model, { ...pilot, seed: pilot.seed + PILOT_SEEDS }, job, 'Choosing the run length'),
      wanted,
      floor,
    );
    const total = 4 * pilot.duration * pilot.replications * (achieved / wanted) ** 2;
    design = await job.run('designRun', { model, request: { ...request, total } });
  }
  await announce(job, design.work);

  let figures = await measure(model, design.settings, job, 'Simulating');
  // A starved class can take far longer to settle than the backlog as a whole, and only a run shows it.
  const unsettled = figures.queues.some((queue) => queue.drifting);
  if (unsettled && settings.duration === undefined && settings.warmup === undefined && design.work < BUDGET / 3) {
    const { warmup, duration, replications } = design.settings;
    design = await job.run('designRun', {
      model,
      request: { ...request, warmup: Math.ceil(warmup + duration), duration, replications },
    });
    figures = await measure(model, design.settings, job, 'Simulating with a longer warm-up');
  }
  const precision = precisionOf(figures, wanted, floor);
  precision.reached &&= design.settled && !figures.queues.some((queue) => queue.drifting);
  const warnings = [
    ...network.warnings,
    ...design.warnings,
    ...cautions(network, figures),
    ...tcpCautions(network, figures),
    ...new Set(figures.targets.flatMap((each) => describeGap(network, each) ?? [])),
  ];
  return { ...figures, run: design.settings, precision, warnings };
}

export async function measure(
  model: Model,
  settings: RunSettings,
  job: SimulationJob,
  stage: string,
): Promise<Figures> {
  const totals = emptyTotals();
  await inOrder(
    job,
    stage,
    settings.replications,
    (number, onProgress) => job.run('replicate', { model, settings, number }, onProgress),
    (tally) => fold(totals, tally),
  );
  return job.run('summarize', { model, settings, totals });
}

function cautions({ queues, targets }: Network, figures: Figures): string[] {
  const removed = new Set(queues.filter((queue) => queue.removed).map((queue) => queue.id));
  const unmeasured = subjectIds(targets, 'queue')
    .filter((id) => removed.has(id))
    .map((id) => `The target for ${quote(id)} is not measured: that queue is removed.`);
  const lostNotLate = figures.targets.flatMap(({ target, limit }) => {
    const flow = isKind(target, 'delay') ? figures.flows.find(({ id }) => id === target.flow) : undefined;
    if (!flow || flow.loss.value <= limit) return [];
    return `Flow ${quote(flow.id)} loses ${showPercent(flow.loss.value)} of its packets. Its delay target of ${showProbability(limit)} counts only those that arrive.`;
  });
  const drifting = figures.queues
    .filter((queue) => queue.drifting)
    .map(({ id, utilization }) => {
      const cause =
        utilization > 0.99 ? 'It may be overloaded, or need a much longer warm-up' : 'It needs a longer warm-up';
      return `Waits at ${quote(id)} were still changing during the run, so its figures are not those of a steady state. ${cause}.`;
    });
  const targeted = new Set(subjectIds(targets, 'flow'));
  const guessed = figures.flows
    .filter((flow) => targeted.has(flow.id) && mostlyEstimated(flow))
    .map(
      ({ id }) =>
        `Flow ${quote(id)} does much of its waiting at removed queues, which is only estimated. Put them back to judge its target.`,
    );
  return [...drifting, ...unmeasured, ...guessed, ...lostNotLate];
}
