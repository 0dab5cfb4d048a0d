import { depthOf } from '../analysis/gaussian-queue';
import { NetworkView } from '../analysis/network-view';
import { maxOf, minOf, obtain, range } from '../base/arrays';
import { InputError } from '../base/input-error';
import type { Bytes, Seconds } from '../base/units';
import type { Finding } from '../judging/finding';
import { settingsOf, type JudgeSettings } from '../judging/settings';
import { carriesTcp } from '../network/closed-loop';
import { buildNetwork, queueIndex } from '../network/network';
import { siteOf, withSites, type Setup, type SiteChange } from '../network/setup';
import { keyOf, type Site } from '../network/topology';
import type { BufferSpec } from '../scenario/schema';
import { limitOf, subjectOf } from '../scenario/targets';
import { check, listed, type Check } from './check';
import { roundUp } from './search/market';
import { Search } from './search/search';
import type { PlanningJob } from './tasks';

export interface LeastBuffer {
  queue: string;
  site: Site;
  /** Null for an unlimited one. */
  from: BufferSpec | null;
  /** In packets if the present one is. Null where none was found to do, as under an overload. */
  buffer: BufferSpec | null;
  /** How long it takes to send when full. */
  drainTime: Seconds | null;
  loss: Finding;
}

/** The scenario's own targets are judged with the new buffers. */
export interface BufferPlan extends Check {
  buffers: LeastBuffer[];
}

export const bufferChanges = ({ buffers }: BufferPlan): SiteChange[] =>
  buffers.flatMap(({ site, buffer }) => (buffer === null ? [] : { site, buffer }));

const MOST = { bytes: 1e12, packets: 1e7 };

/** Each queue that has a target, with the least probability asked of it, and a first guess at its buffer. */
export function bufferedQueues({ scenario, traces }: Setup) {
  const view = new NetworkView(buildNetwork(scenario, traces));
  const limits = new Map<number, number[]>();
  for (const target of scenario.targets) {
    const { kind, id } = subjectOf(target);
    if (kind === 'queue') obtain(limits, queueIndex(view.network, id), () => []).push(limitOf(target));
  }
  return [...limits]
    .filter(([queue]) => view.loads[queue].offered > 0 || carriesTcp(view.network, queue))
    .map(([queue, all]) => {
      const { id, site, capacity, bufferPackets } = view.network.queues[queue];
      const { offered, packetsPerSecond, ratio } = view.loads[queue];
      const loss = minOf(all, Number);
      const { largestPacket } = view.traffic.at(queue);
      const tcp = carriesTcp(view.network, queue);
      const unit: Bytes = Number.isFinite(bufferPackets) ? (tcp ? largestPacket : offered / packetsPerSecond) : 1;
      const least = unit === 1 ? largestPacket : 1;
      const guess = ratio < 0.99 && !tcp ? least + view.gaussian(queue).reach(depthOf(loss)).level / unit : 20 * least;
      // An overload loses its excess whatever the buffer.
      return {
        id,
        site: siteOf(site),
        capacity,
        loss,
        unit,
        least,
        guess,
        inPackets: Number.isFinite(bufferPackets),
        feasible: loss > 1 - 1 / ratio,
      };
    });
}

/** For each queue with a target, the least buffer that loses no more than the target's probability. */
export async function leastBuffers(setup: Setup, options: JudgeSettings, job: PlanningJob): Promise<BufferPlan> {
  const queues = await job.run('bufferedQueues', setup);
  if (queues.length === 0)
    throw new InputError('No queue with traffic has a target. Add a loss target to each queue whose buffer is wanted.');
  const present = (site: Site) => setup.scenario[site.list][site.index].buffer;
  const asked: Setup = {
    ...setup,
    scenario: { ...setup.scenario, targets: queues.map(({ id, loss }) => ({ queue: id, loss })) },
  };
  const specOf = (i: number, size: number): BufferSpec => (queues[i].inPackets ? { packets: size } : size);
  const changesOf = (sizes: (number | null)[]) =>
    queues.flatMap(({ site }, i) => (sizes[i] === null ? [] : { site, buffer: specOf(i, sizes[i]) }));

  const propose = (allowed: number[]) => {
    const wanted = queues.map(({ least, inPackets }, i) =>
      Math.min(inPackets ? MOST.packets : MOST.bytes, Math.ceil(roundUp(Math.max(least, 1 / allowed[i])))),
    );
    // Both directions of a link have one buffer.
    const sizes = queues.map(({ site, feasible }) =>
      feasible
        ? maxOf(range(queues.length), (i) =>
            queues[i].feasible && keyOf(queues[i].site) === keyOf(site) ? wanted[i] : 0,
          )
        : null,
    );
    const trials = [{ targets: range(queues.length) }];
    return Promise.resolve({
      choice: sizes,
      amounts: sizes.map((size) => size ?? 1),
      setup: withSites(asked, changesOf(sizes)),
      trials,
      strains: sizes.map((size) => (size ? 1 / size : 0)),
    });
  };
  const found = await new Search(
    { propose, start: queues.map(({ guess }) => 1 / guess) },
    settingsOf(options),
    job,
  ).run();
  const losses = listed(found);
  const sizes = found.choice.map((size, i) =>
    losses[i].met === false || losses[i].standing === 'unknown' ? null : size,
  );
  const buffers = queues.map(({ id, site, capacity, unit }, i): LeastBuffer => {
    const size = sizes[i];
    return {
      queue: id,
      site,
      from: present(site) ?? null,
      buffer: size === null ? null : specOf(i, size),
      drainTime: size === null ? null : (size * unit) / capacity,
      loss: { ...losses[i], tail: undefined, formulaTail: undefined },
    };
  });
  const after = await check(withSites(setup, changesOf(sizes)), settingsOf(options), job);
  return { buffers, ...after, warnings: [...new Set([...after.warnings, ...found.warnings])] };
}
