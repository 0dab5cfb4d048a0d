import { maxOf, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { carriesTcp } from '../../network/closed-loop';
import type { Network } from '../../network/network';
import type { Wiring } from './wiring';

export interface Series {
  id: string;
  values: Bytes[];
}

/** A stretch of one replication, to be plotted. */
export interface Timeline {
  /** From the end of the warm-up. */
  times: Seconds[];
  /** For the TCP flows with the largest: the windows of all their connections together. */
  windows: Series[];
  /** At the fullest queues that TCP passes. */
  backlogs: Series[];
}

const SAMPLES = 400;
const MOST_SERIES = 6;

/** Stops the run now and then to look at it, which changes no packet. */
export function recordTimeline(
  network: Network,
  { flows, stops }: Wiring,
  span: Seconds,
  advanceBy: (time: Seconds) => Seconds,
): Timeline {
  const windows = [...flows].flatMap(([index, { hosts }]) =>
    hosts.length > 0 ? gauge(network.flows[index].id, () => sumOf(hosts, (host) => host.windowBytes())) : [],
  );
  const backlogs = [...stops].flatMap(([index, { station }]) => {
    const { id, capacity } = network.queues[index];
    return carriesTcp(network, index) ? gauge(id, (now) => Math.max(0, station.backlog.clearAt - now) * capacity) : [];
  });
  const times = Array.from({ length: SAMPLES }, (_, i) => {
    const time = (i * span) / SAMPLES;
    const now = advanceBy(time);
    for (const { values, read } of [...windows, ...backlogs]) values.push(Math.round(read(now)));
    return time;
  });
  return { times, windows: largest(windows), backlogs: largest(backlogs) };
}

const gauge = (id: string, read: (now: Seconds) => Bytes) => ({ id, read, values: [] as Bytes[] });

function largest(all: Series[]): Series[] {
  const peaks = all.map(({ id, values }) => ({ id, values, peak: maxOf(values, (value) => value) }));
  return peaks
    .sort((a, b) => b.peak - a.peak)
    .slice(0, MOST_SERIES)
    .map(({ id, values }) => ({ id, values }));
}
