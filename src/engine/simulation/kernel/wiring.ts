import { obtain, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { propagationOf, secondsPerByte, sourceOf, type Flow, type Network, type Route } from '../../network/network';
import { Binner, type LevelGrid } from '../../statistics/level-grid';
import { Random, streamKey, type StreamKey } from '../../statistics/random';
import { Emissions, hasOneSize } from '../../traffic/core/source';
import { AddBack } from './add-back';
import { Backlog, backlogMargin } from './backlog';
import { FairQueueing, StrictPriority } from './disciplines';
import { Feed, type Entrance, type MeasuringWindow } from './feed';
import { Grids } from './grids';
import { PacketLine } from './packets';
import { clockSlack, simulatedFlows, type Model } from './run';
import { Sink, type FlowMeter } from './sink';
import { FifoStation, ScheduledStation, type Station } from './station';
import { Switchboard } from './switchboard';
import type { Stop } from './windowed-kernel';

export interface WiredFlow {
  feed: Feed;
  meter: FlowMeter;
  /** Its steps are those from `firstStep` up to `endStep`. */
  firstStep: number;
  endStep: number;
}

export interface Hop {
  queue: number;
  delay: Seconds;
}

/** A route's kept queues, each with the propagation since the one before. Removed queues are wires. */
export function keptHops({ queues }: Network, route: Route): Hop[] {
  let delay = 0;
  return route.queues.flatMap((queue, hop) => {
    delay += route.delays[hop];
    if (queues[queue].removed) return [];
    const kept = { queue, delay };
    delay = 0;
    return [kept];
  });
}

/** The moving parts of one replication, joined up. Queues and flows that are not simulated have none. */
export class Wiring {
  readonly stops = new Map<number, Stop>();
  readonly flows = new Map<number, WiredFlow>();
  /** New packets, and the line that they join once sorted. */
  readonly doors = new Map<Stop | Sink, { staged: Emissions; line: PacketLine }>();
  readonly switchboard: Switchboard;
  readonly sink: Sink;
  /** Working space for the entrances that have a line of their own. */
  private readonly unsent = new Emissions();
  private readonly grids: Grids;
  private readonly slack: Seconds;
  private readonly binners = new Map<LevelGrid, Map<number, Binner>>();
  private readonly wires = new Map<string, number>();
  private readonly classOfStep: Int32Array;
  /** By queue: how many routes begin there. */
  private readonly entering = new Map<number, number>();
  private steps = 0;

  constructor(
    private readonly model: Model,
    private readonly key: StreamKey,
    private readonly window: MeasuringWindow,
  ) {
    const { network } = model;
    const simulated = simulatedFlows(model);
    const hops = network.flows.map((flow, i) =>
      simulated[i] ? flow.routes.map((route) => keptHops(network, route)) : [],
    );
    const steps = sumOf(hops.flat(), (route) => route.length + 1);
    this.grids = new Grids(model);
    this.slack = clockSlack(window.horizon);
    this.sink = new Sink(steps, this.binner(this.grids.delayLadder(), this.slack));
    this.switchboard = new Switchboard(steps, this.sink);
    this.classOfStep = new Int32Array(steps);

    const visitors = new Map<number, Set<Flow>>();
    hops.forEach((routes, i) =>
      routes.flat().forEach(({ queue }) => obtain(visitors, queue, () => new Set()).add(network.flows[i])),
    );
    for (const route of hops.flat())
      if (route.length > 0) this.entering.set(route[0].queue, (this.entering.get(route[0].queue) ?? 0) + 1);
    const classes = new Map<number, Map<Flow, number>>();
    for (const [queue, flows] of visitors) classes.set(queue, this.addStop(queue, [...flows]));
    hops.forEach((routes, i) => simulated[i] && this.addFlow(i, routes, classes));
    this.sink.open();
  }

  /** Returns the class of each flow at the queue. */
  private addStop(index: number, flows: Flow[]): Map<Flow, number> {
    const queue = this.model.network.queues[index];
    const margin = backlogMargin(queue, this.slack);
    const backlog = new Backlog(queue, margin, this.binner(this.grids.backlog(index), margin));
    const priorities = [...new Set(flows.map((flow) => flow.priority))].sort((a, b) => a - b);
    let station: Station;
    if (queue.scheduler === 'fifo') {
      station = new FifoStation(backlog, this.switchboard, queue);
    } else {
      const discipline =
        queue.scheduler === 'priority'
          ? new StrictPriority(this.classOfStep, priorities.length)
          : new FairQueueing(
              this.classOfStep,
              flows.map((flow) => flow.weight),
              queue.capacity,
            );
      station = new ScheduledStation(backlog, this.switchboard, queue.bufferPackets, discipline);
    }
    this.stops.set(index, { station, inputs: [], feeds: new Map() });
    return new Map(
      flows.map((flow, i) => [flow, queue.scheduler === 'priority' ? priorities.indexOf(flow.priority) : i]),
    );
  }

  private addFlow(index: number, routes: Hop[][], classes: Map<number, Map<Flow, number>>): void {
    const { network, addedWaits } = this.model;
    const flow = network.flows[index];
    const source = sourceOf(network, flow);
    const key = streamKey([flow.id], this.key);
    const meter = this.sink.addMeter(
      this.binner(this.grids.delay(flow), this.slack),
      routes.length === 1 && hasOneSize(source.sizes),
    );
    const least = this.grids.leastDelay(flow);
    const firstStep = this.steps;

    const firstSteps = routes.map((hops, r) => {
      const first = this.steps;
      hops.forEach(({ queue }, hop) => {
        const next = hops.at(hop + 1);
        const step = this.steps++;
        this.classOfStep[step] = classes.get(queue)?.get(flow) ?? 0;
        if (next) this.switchboard.connect(step, this.wire(queue, next.queue, next.delay, source.sizes.smallest));
      });
      const route = flow.routes[r];
      const shortened = hops.length < route.queues.length;
      const added =
        addedWaits && shortened
          ? new AddBack(network, route, addedWaits[index][r], new Random(streamKey(['added', r], key)))
          : undefined;
      this.sink.addExit(this.steps++, {
        meter,
        fixed: propagationOf(route) - least,
        secondsPerByte: secondsPerByte(network, route),
        added,
      });
      return first;
    });
    const entranceOf = (r: number, inOrder: boolean) => this.entrance(routes[r].at(0), firstSteps[r], inOrder);
    this.flows.set(index, {
      feed: new Feed(flow, source, key, entranceOf, this.window),
      meter,
      firstStep,
      endStep: this.steps,
    });
  }

  /** Merging a few lines is quicker than sorting their packets, and merging many is not. */
  private entrance(hop: Hop | undefined, step: number, inOrder: boolean): Entrance {
    const lead = hop?.delay ?? 0;
    if (hop && inOrder && (this.entering.get(hop.queue) ?? 0) <= 2)
      return { staged: this.unsent, line: addInput(this.stop(hop.queue)), lead, step };
    return { staged: this.door(hop?.queue), line: undefined, lead, step };
  }

  private door(queue: number | undefined): Emissions {
    const stop = queue === undefined ? undefined : this.stop(queue);
    return obtain(this.doors, stop ?? this.sink, () => ({
      staged: new Emissions(),
      line: stop ? addInput(stop) : this.sink.line,
    })).staged;
  }

  /** One line for each propagation delay between two queues, so that every line stays in time order. */
  private wire(from: number, to: number, delay: Seconds, smallestPacket: Bytes): number {
    const { feeds } = this.stop(from);
    const crossing = delay + smallestPacket / this.model.network.queues[from].capacity;
    feeds.set(this.stop(to), Math.min(crossing, feeds.get(this.stop(to)) ?? Infinity));
    return obtain(this.wires, `${from} ${to} ${delay}`, () => this.switchboard.addWire(addInput(this.stop(to)), delay));
  }

  private stop(queue: number): Stop {
    const stop = this.stops.get(queue);
    if (!stop) throw new Error(`queue ${queue} is not simulated`);
    return stop;
  }

  private binner(grid: LevelGrid, margin: number): Binner {
    return obtain(
      obtain(this.binners, grid, () => new Map<number, Binner>()),
      margin,
      () => new Binner(grid, margin),
    );
  }
}

function addInput(stop: Stop): PacketLine {
  const line = new PacketLine();
  stop.inputs.push(line);
  return line;
}
