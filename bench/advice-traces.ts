// The advisor on networks that carry public traces.
import { obtain } from '../src/engine/base/arrays';
import { DEFAULTS } from '../src/engine/base/defaults';
import { showPercent } from '../src/engine/base/display';
import { advise } from '../src/engine/decomposition/advise';
import { table } from '../src/main/cli/table';
import { multiHop, screenCases, tracedNetwork, twoQueues } from '../test/support/advice-cases';
import { pooledJob } from '../test/support/jobs';

const VERDICTS = ['removable', 'undecided', 'keep'];
const WANTED_SHARE = 0.85;

/** Prints [advised, true] pairs of verdicts, and returns a way to count them. */
function tally(title, pairs) {
  const counts = new Map(VERDICTS.map((advised) => [advised, new Map()]));
  const count = (advised, truth) => obtain(counts.get(advised), truth, () => 0);
  for (const [advised, truth] of pairs) counts.get(advised).set(truth, count(advised, truth) + 1);
  const rows = VERDICTS.map((advised) => [advised, ...VERDICTS.map((truth) => String(count(advised, truth)))]);
  console.log(`${table([title, ...VERDICTS.map((truth) => `truly ${truth}`)], rows)}\n`);
  return count;
}

const screened = async (cases) =>
  (await screenCases(cases)).map(({ advice, truth }) => [advice.verdict, truth.verdict]);

/** The instant screen against an independent simulator's verdicts. */
export async function benchReference() {
  const two = tally('Two queues', await screened(twoQueues));
  const pairs = await screened(multiHop);
  const many = tally('Many hops', pairs);
  const found = many('removable', 'removable') / pairs.filter(([, truth]) => truth === 'removable').length;
  console.log(`Over many hops, the screen finds ${showPercent(found)} of the removable queues.`);
  return two('removable', 'keep') + many('removable', 'keep') === 0 && found >= WANTED_SHARE;
}

/** The window's short runs, on each queue of the same cases that the screen leaves undecided. */
export async function benchTrials() {
  const job = pooledJob(1);
  const pairs = [];
  const began = process.cpuUsage();
  for (const entry of [...twoQueues, ...multiHop]) {
    const network = await tracedNetwork(entry.scenario);
    for (const { advice, truth } of await screenCases([entry])) {
      if (advice.verdict !== 'undecided') continue;
      const options = {
        tolerance: DEFAULTS.tolerance,
        floor: entry.floor,
        verify: false,
        remove: [advice.id],
        seed: 0,
      };
      const { trial } = await advise(network, { kind: 'queue', id: entry.target }, options, job);
      pairs.push([trial.verdict, truth.verdict]);
      if (trial.verdict !== 'undecided' && trial.verdict !== truth.verdict)
        console.log(`${entry.id}, queue ${advice.id}, true error ${truth.worstError}: ${trial.reason}`);
    }
  }
  await job.close();
  const count = tally('A short run', pairs);
  console.log(`${(process.cpuUsage(began).user / 1e6 / pairs.length).toFixed(1)} s of CPU for each.`);
  return count('removable', 'keep') + count('keep', 'removable') === 0;
}
