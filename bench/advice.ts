// advice [FIRST COUNT]         the instant screen against paired simulation, on random networks of model traffic
// advice video [FIRST COUNT]   the same, on random networks that carry video
// advice reference | trials    the screen, or the window's short runs, against an independent simulator
import { obtain, sumOf } from '../src/engine/base/arrays';
import { DEFAULTS } from '../src/engine/base/defaults';
import { showError } from '../src/engine/base/display';
import { inOrder } from '../src/engine/base/job';
import { screen } from '../src/engine/decomposition/screen';
import { table } from '../src/main/cli/table';
import { pooledJob } from '../test/support/jobs';
import { benchReference, benchTrials } from './advice-traces';
import { randomCase, randomVideoCase } from './random-networks';

const OUTCOMES = ['removable', 'undecided, error within', 'undecided, error beyond', 'keep'];
/** Packet-hops for each model. */
const BUDGET = 2e7;

/** Returns a function that judges removals from one network, and simulates the full model only once. */
function simulatedJudge({ network, focus, run }, criterion, seed, job) {
  let settings, full;
  const sample = async (comparison, model) => {
    const samples = [];
    const alone = { ...comparison, full: model, reduced: undefined };
    await inOrder(
      job,
      '',
      settings.replications,
      (number) => job.run('replicatePair', { comparison: alone, settings, number }),
      ([one]) => samples.push(one),
    );
    return samples;
  };
  return async (removed) => {
    const comparison = await job.run('prepareComparison', { network, focus, removed, criterion, addBack: true });
    settings ??= (
      await job.run('designRun', {
        model: comparison.full,
        request: { seed, floor: criterion.floor, budget: BUDGET, total: 1e9, ...run },
      })
    ).settings;
    full ??= await sample(comparison, comparison.full);
    return job.run('removalVerdict', {
      comparison,
      criterion,
      settings,
      full,
      reduced: await sample(comparison, comparison.reduced),
    });
  };
}

function kindsOf(network, focus, index) {
  const queue = network.queues[index];
  const feedsTarget = (route) => route.queues.includes(index) && route.queues.indexOf(index) < route.queues.indexOf(0);
  const shared = network.flows.flatMap((flow) => flow.routes).filter(feedsTarget);
  const adjacent = shared.some((route) => route.queues.indexOf(0) === route.queues.indexOf(index) + 1);
  return [
    focus.kind === 'flow'
      ? 'flow target'
      : adjacent
        ? 'feeds the target'
        : shared.length > 0
          ? 'earlier in a chain'
          : 'indirect only',
    ...(queue.scheduler === 'fifo' ? [] : ['priority or WFQ']),
    ...(Number.isFinite(queue.bufferBytes) ? ['finite buffer'] : []),
  ];
}

export function benchAdvice(...args) {
  if (args[0] === 'reference') return benchReference();
  if (args[0] === 'trials') return benchTrials();
  return args[0] === 'video' ? benchRandom(randomVideoCase, args[1], args[2] ?? 80) : benchRandom(randomCase, ...args);
}

async function benchRandom(makeCase, first = 1, count = 120) {
  const job = pooledJob();
  const rows = new Map();
  const note = (row, { verdict, worstError }) => {
    const side = Math.abs(worstError.value) <= DEFAULTS.tolerance ? 'within' : 'beyond';
    obtain(rows, row, () => OUTCOMES.map(() => 0))[
      OUTCOMES.indexOf(verdict === 'undecided' ? `undecided, error ${side}` : verdict)
    ]++;
  };
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const made = await makeCase(seed);
    const { network, focus, floor = DEFAULTS.floor } = made;
    const criterion = { tolerance: DEFAULTS.tolerance, floor };
    const { queues, chosen } = screen(network, focus, criterion);
    const judge = simulatedJudge(made, criterion, seed, job);
    const predicted = [...queues.keys()].filter((i) => queues[i].eligible && queues[i].basis === 'predicted');
    const report = (what, { verdict, worstError }) =>
      verdict === 'keep' &&
      console.log(`network ${seed}: ${what} wrongly passed, error ${showError(worstError.value)}`);

    const findings = new Map();
    for (const queue of predicted) {
      const finding = findings.set(queue, await judge([queue])).get(queue);
      note(`advised ${queues[queue].verdict}`, finding);
      if (queues[queue].verdict !== 'removable') continue;
      for (const kind of kindsOf(network, focus, queue)) note(`advised removable: ${kind}`, finding);
      report(`queue ${queues[queue].id}`, finding);
    }
    const set = chosen.filter((queue) => predicted.includes(queue));
    if (set.length === 0) continue;
    const finding = set.length === 1 ? findings.get(set[0]) : await judge(set);
    note('chosen set', finding);
    report('the chosen set', finding);
  }
  await job.close();
  console.log(
    table(
      ['Simulation says', ...OUTCOMES],
      [...rows].sort().map(([row, counts]) => [row, ...counts.map(String)]),
    ),
  );
  const passed = rows.get('advised removable');
  return passed.at(-1) <= 0.02 * sumOf(passed, (count) => count);
}
