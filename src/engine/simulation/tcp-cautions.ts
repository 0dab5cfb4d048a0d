import { showCount, showPercent, showTime } from '../base/display';
import { quote } from '../base/input-error';
import { toBitsPerSecond } from '../base/units';
import { listIds } from '../charts/figure-text';
import type { Network } from '../network/network';
import { LEAST_TIMEOUT } from '../traffic/tcp/connection';
import type { Figures } from './figures';

/** From this load on, a queue that TCP crosses would hold it back. */
const BUSY = 0.8;
/** The most loss at which the model has been compared with other TCPs, rounded up. */
const COMPARED_LOSS = 0.1;

const names = (flows: Figures['flows']) =>
  listIds(
    flows.map(({ id }) => quote(id)),
    3,
  );

/** What a run shows about how far its TCP figures can be trusted. */
export function tcpCautions(network: Network, { flows }: Figures): string[] {
  const slow = flows.filter(
    ({ transfers, waitPercentiles }) =>
      transfers && waitPercentiles.some(({ percent, value }) => percent === 99 && value > LEAST_TIMEOUT),
  );
  const unchecked =
    `Packets of ${names(slow)} wait over ${showTime(LEAST_TIMEOUT)}. Real TCP may then ` +
    'time out needlessly, which is not modelled, so completion times are unchecked and could be far longer.';
  const unfinished = flows
    .filter((flow) => flow.unfinished)
    .map(
      ({ id, unfinished: count = 0, transfers = 0 }) =>
        `Flow ${quote(id)}: ${showCount(count)} of ${showCount(transfers)} transfers had not ended long after ` +
        'the run. They count with the time taken so far, so completion times are too low. ' +
        'It may be starved, or need a longer run.',
    );
  const piling = flows
    .filter(({ pilingUp }) => pilingUp)
    .map(
      ({ id }) =>
        `Transfers of ${quote(id)} begin faster than they end, so their times grow with the length of the run. ` +
        'Other traffic may leave their class less than they offer.',
    );
  const lossy = flows.filter(({ tcp, loss }) => tcp && loss.low > COMPARED_LOSS);
  const uncompared =
    `Over ${showPercent(COMPARED_LOSS)} of the packets of ${names(lossy)} are lost. TCP then lives by its timers, ` +
    'where stacks differ and the model is unchecked.';
  return [
    ...(slow.length > 0 ? [unchecked] : []),
    ...(lossy.length > 0 ? [uncompared] : []),
    ...piling,
    ...unfinished,
    ...removedBottlenecks(network, flows),
  ];
}

function removedBottlenecks(network: Network, flows: Figures['flows']): string[] {
  const carried = network.queues.map(() => 0);
  const crossed = new Set<number>();
  network.flows.forEach((flow, i) => {
    for (const { share, queues } of flow.routes) {
      for (const queue of queues) {
        carried[queue] += share * (flows[i].throughput?.value ?? 0);
        if (flows[i].tcp) crossed.add(queue);
      }
    }
  });
  return [...crossed].flatMap((index) => {
    const { id, capacity, removed } = network.queues[index];
    const load = carried[index] / toBitsPerSecond(capacity);
    if (!removed || load < BUSY) return [];
    const share = `${showPercent(load)} of its capacity`;
    return `The removed queue ${quote(id)} would carry ${share}, and would slow TCP down. Put it back.`;
  });
}
