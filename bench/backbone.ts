// The backbone example in full and as the advisor reduces it, on the same packets.
import path from 'node:path';
import { showCount, showError, showNumber, showTime } from '../src/engine/base/display';
import { advise } from '../src/engine/decomposition/advise';
import { withoutQueues } from '../src/engine/network/network';
import { simulate } from '../src/engine/simulation/simulate';
import { loadScenarioFile } from '../src/main/files/scenario-file';
import { pooledJob, root } from '../test/support/jobs';

const RUN = { replications: 20, warmup: 0.5, duration: 10 };
const TARGET = 'atlanta->customer';

export async function benchBackbone() {
  const job = pooledJob();
  const { network } = await loadScenarioFile(path.join(root, 'resources/examples/backbone.yaml'));
  const { removed } = await advise(network, { kind: 'queue', id: TARGET }, {}, job);
  const gone = [...network.queues.keys()].filter((i) => removed.includes(network.queues[i].id));
  const [full, reduced] = [await simulate(network, RUN, job), await simulate(withoutQueues(network, gone), RUN, job)];
  await job.close();

  const saving = full.packetHops / reduced.packetHops;
  console.log(
    `packet-hops: ${showCount(full.packetHops)} in full, ${showCount(reduced.packetHops)} reduced: ${showNumber(saving)} times fewer`,
  );
  const errors = ['customer-data', 'customer-video'].flatMap((flow) =>
    [99, 99.9].map((wanted) => {
      const [a, b] = [full, reduced].map(
        ({ flows }) =>
          flows.find(({ id }) => id === flow).waitPercentiles.find(({ percent }) => percent === wanted).value,
      );
      console.log(
        `${wanted}th percentile of waiting for ${flow}: ${showTime(a, 4)} in full, ${showTime(b, 4)} reduced (${showError(b / a - 1)})`,
      );
      return Math.abs(b / a - 1);
    }),
  );
  return saving >= 100 && errors.every((error) => error <= 0.05);
}
