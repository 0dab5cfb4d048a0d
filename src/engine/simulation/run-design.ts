import { depthOf } from '../analysis/gaussian-queue';
import { NetworkView } from '../analysis/network-view';
import { TIMES } from '../analysis/time-grid';
import { maxOf, minOf, sumOf } from '../base/arrays';
import { showOdds, showSpan, showTime } from '../base/display';
import { quote } from '../base/input-error';
import type { Seconds } from '../base/units';
import { tcpOf } from '../network/closed-loop';
import { fillingOf, outlastsFilling } from '../network/filling';
import { hopsPerSecond } from '../network/load';
import { sourceOf } from '../network/network';
import { shareOf } from '../scenario/targets';
import type { RunSettings } from '../statistics/run-settings';
import { FOLLOWING, hasTransfers, horizonOf, simulatedFlows, type Model } from './kernel/run';
import { clockLimit, countEmitters, refuseImpossible, STORED, storedLimit, type Feeding } from './run-limits';
import { ENOUGH_SURGES, missedSurges } from './tail-context';
import { FEWEST_REPLICATIONS, TcpNeeds } from './tcp-design';

export interface RunDesign {
  settings: RunSettings;
  /** The expected cost, in packet-hops or their equal in other work. */
  work: number;
  /** Whether the run is long enough for its queues to forget that they started empty, and to meet their rare bursts. */
  settled: boolean;
  /** Whether a longer run would still fit the budget. */
  hasRoom: boolean;
  warnings: string[];
}

export interface RunRequest extends Partial<RunSettings> {
  /** The rarest probability that matters. */
  floor: number;
  /** Work to stay within, where the length is left open. */
  budget: number;
  /** Measured time wanted over all replications. */
  total?: Seconds;
}

const USUAL_REPLICATIONS = 20;
/** Periodic sources keep their phases through a run, so only more replications sample them. */
const PERIODIC_REPLICATIONS = 200;
const MOST_REPLICATIONS = 1000;
/** Costs beside that of a packet-hop. */
const COST = { storedValue: 4, emitterStart: 20, replication: 20_000 };

/** Chooses whatever of warm-up, duration and replications the request leaves open, from the traffic's time scales. */
export function designRun(model: Model, request: RunRequest): RunDesign {
  const { network } = model;
  const whole = new NetworkView(network);
  const view = whole.openLoop;
  const simulated = simulatedFlows(model);
  const flows = network.flows.filter((_, i) => simulated[i]);
  const feeds = flows.flatMap((flow) => (tcpOf(network, flow) ? [] : { flow, source: sourceOf(network, flow) }));
  const tcp = new TcpNeeds(network, new Set(flows), view.loads);
  const emitters = countEmitters(network, flows, feeds);
  const hops = hopsPerSecond(network, whole.loads);
  const workPerSecond = Math.max(1e-9, hops + sumOf(feeds, sourceWork) + tcp.workPerSecond);
  const inReach = tcp.isAffordable(workPerSecond);
  if (!inReach && request.duration === undefined) throw tcp.tooFast(hops);
  const least = inReach ? tcp.least : { warmup: 0, duration: 0 };
  const workPerStart =
    COST.replication +
    COST.emitterStart * emitters +
    sumOf(feeds, (feed) => (feed.source.leadIn ?? 0) * sourceWork(feed));

  const scale = timeScale(view, request.floor);
  const surges = view
    .activeQueues()
    .flatMap((queue) => view.surges(queue).map((surge) => ({ queue, ...surge })))
    .filter(({ probability }) => probability > rarest(model, request.floor) / 10);
  // Enough packets for the slowest flow, as long as that is cheap.
  const forPackets = Math.min(
    1000 / slowestPacketRate(view, feeds),
    request.budget / 10 / USUAL_REPLICATIONS / workPerSecond,
  );
  const wanted = {
    warmup: Math.max(10 * scale, 3 * maxOf(surges, ({ duration }) => duration), tcp.wanted.warmup),
    duration: Math.max(100 * scale, feeds.length > 0 || flows.length === 0 ? forPackets : 0, tcp.wanted.duration),
  };
  const period = minOf(feeds, ({ source }) => source.period ?? Infinity);
  const following = hasTransfers(network) ? FOLLOWING.durations : 0;
  const longest = Math.min(
    Math.max(wanted.duration, period),
    storedLimit(feeds, STORED.comfortable) / (1.5 + following),
    clockLimit(whole) / (2 + following),
  );

  const total = Math.max(request.total ?? 0, 3 * ENOUGH_SURGES * maxOf(surges, ({ interval }) => interval));
  const fitting =
    request.budget / (workPerSecond * (wanted.warmup + Math.min(longest, wanted.duration)) + workPerStart);
  const periodic = feeds.some(({ flow }) => network.sources[flow.source].type === 'cbr');
  const helpful = Math.max(periodic ? PERIODIC_REPLICATIONS : 0, request.duration === undefined ? total / longest : 0);
  // Each replication must let TCP settle, so where that is dear there are fewer.
  const settling = request.duration === undefined ? workPerSecond * (least.warmup + least.duration) : 0;
  const usual = Math.max(FEWEST_REPLICATIONS, Math.min(USUAL_REPLICATIONS, Math.floor(request.budget / settling)));
  const replications =
    request.replications ?? Math.ceil(Math.max(usual, Math.min(helpful, fitting, MOST_REPLICATIONS)));

  // The budget gives way, up to fivefold, rather than cut a run shorter than its commonest backlogs.
  const budgeted = request.budget / replications / workPerSecond;
  const affordable = Math.max(budgeted, Math.min(5 * budgeted, 15 * timeScale(view, 0.1)));
  const filling = fillingOf(network);
  const afterFilling = (time: Seconds) => (outlastsFilling(time, filling) ? time : round(1.05 * (filling + time)));
  const warmup =
    request.warmup ??
    afterFilling(
      round(
        Math.min(
          wanted.warmup,
          Math.max(affordable / 5, (request.duration ?? 0) / 2, least.warmup),
          Math.max(longest / 4, (request.duration ?? 0) / 4, least.warmup),
        ),
      ),
    );
  const room = Math.min(
    longest,
    Math.max(least.duration, affordable - Math.min(warmup, Math.max(affordable / 5, least.warmup))),
  );
  const duration = request.duration ?? round(Math.min(room, Math.max(wanted.duration, total / replications)));

  const settings = { seed: request.seed ?? 1, warmup, duration, replications };
  refuseImpossible(whole, feeds, horizonOf(network, settings));
  const work = replications * ((warmup + duration) * workPerSecond + workPerStart);
  // At the end of the time grid, the true scale is longer still.
  const longEnough = warmup + duration / 10 >= 2 * scale && scale < TIMES[TIMES.length - 1];
  const shortfall = tcp.shortfallOf(settings);
  const warnings = [...repeatedTraces(model, feeds, duration), ...(shortfall ? [shortfall] : [])];
  const unfilled = filling > warmup + duration / 100;
  if (unfilled) {
    warnings.push(
      `Traffic takes ${showTime(filling, 2)} to reach the furthest queue, which is longer than the warm-up. ` +
        `The run begins with part of it missing, so its figures may be too low.`,
    );
  }
  if (!longEnough) {
    warnings.push(
      `Rare backlogs here take ${scale < TIMES[TIMES.length - 1] ? 'about' : 'over'} ${showTime(scale, 2)} to build, ` +
        `which is long for this run. Deep tails may come out too low; a longer warm-up and duration would show.`,
    );
  }
  const missed = surges.find(({ queue }) => missedSurges(view, queue, settings) > 0);
  if (missed) {
    const [name, interval] = [quote(network.queues[missed.queue].id), showSpan(missed.interval)];
    warnings.push(
      `A burst fills ${name} about every ${interval}, and touches ${showOdds(missed.probability)} packets. This run is too short to sample that, so its figures leave it out.`,
    );
  }
  if (replications < 2) warnings.push('One replication gives no intervals.');
  return {
    settings,
    work,
    settled: longEnough && !unfilled && !missed && !shortfall,
    hasRoom: work < 0.7 * request.budget,
    warnings,
  };
}

const rarest = ({ network }: Model, floor: number) => minOf(network.targets, shareOf, floor);

const round = (time: Seconds) => Number(time.toPrecision(2));

/** The longest that any queue takes to build the backlog it exceeds with this probability. */
function timeScale(view: NetworkView, probability: number): Seconds {
  return maxOf(view.activeQueues(), (queue) => {
    const packetTime = view.traffic.at(queue).largestPacket / view.network.queues[queue].capacity;
    return Math.max(packetTime, view.gaussian(queue).reach(depthOf(probability), view.buffer(queue)).time);
  });
}

function slowestPacketRate(view: NetworkView, feeds: Feeding[]): number {
  return minOf(
    feeds,
    ({ flow, source }) => (flow.copies * source.meanRate) / source.sizes.mean,
    maxOf(view.loads, (load) => load.packetsPerSecond, 1),
  );
}

/** Changes of rate, and packets that meet no kept queue, cost time too. */
function sourceWork({ flow, source }: Feeding): number {
  const changes = source.burstTime > 0 ? 1 / source.burstTime : 0;
  return (
    flow.copies * (changes + COST.storedValue * (source.storedPerSecond ?? 0) + source.meanRate / source.sizes.mean / 2)
  );
}

function repeatedTraces({ network }: Model, feeds: Feeding[], duration: Seconds): Set<string> {
  const warnings = new Set<string>();
  for (const { flow, source } of feeds) {
    const spec = network.sources[flow.source];
    if (spec.type === 'trace' && source.period !== undefined && duration > 1.05 * source.period) {
      warnings.add(
        `The run outlasts the trace ${quote(spec.file)} (${showTime(source.period)}), which repeats: the extra time adds no new traffic.`,
      );
    }
  }
  return warnings;
}
