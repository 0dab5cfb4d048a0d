import { obtain, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { tcpOf } from '../../network/closed-loop';
import { propagationOf, secondsPerByte, sourceOf, type Flow } from '../../network/network';
import type { TcpSpec } from '../../scenario/tcp-schema';
import { Binner, type LevelGrid } from '../../statistics/level-grid';
import { Random, streamKey, type StreamKey } from '../../statistics/random';
import { Emissions, hasOneSize } from '../../traffic/core/source';
import { AddBack } from './add-back';
import { Backlog, backlogMargin } from './backlog';
import { CompletionMeter } from './completions';
import { Feed, type Entrance, type MeasuringWindow } from './feed';
import { Grids } from './grids';
import { connectionsByRoute, keptHops, partsOf, type Hop } from './hops';
import { PacketLine } from './packets';
import { clockSlack, simulatedFlows, type Model } from './run';
import { Sink, type FlowMeter } from './sink';
import { stationFor } from './stations';
import { Switchboard } from './switchboard';
import { TcpHost } from './tcp-host';
import { tcpPath } from './tcp-path';
import type { Session } from './tcp-session';
import { Tickets } from './tickets';
import type { Stop } from './windowed-kernel';

export interface WiredFlow {
  /** An open-loop flow has feeds, and TCP a host for each route. */
  feeds: Feed[];
  hosts: TcpHost[];
  completions: CompletionMeter[];
  meter: FlowMeter;
  /** Its steps are those from `firstStep` up to `endStep`. */
  firstStep: number;
  endStep: number;
}

/** Counted packets so far. */
export const sentBy = ({ feeds, hosts }: WiredFlow) => sumOf([...feeds, ...hosts], ({ sent }) => sent);

/** The moving parts of one replication, joined up. Queues and flows that are not simulated have none. */
export class Wiring {
  readonly stops = new Map<number, Stop>();
  readonly flows = new Map<number, WiredFlow>();
  /** New packets, and the line that they join once sorted. */
  readonly doors = new Map<Stop | Sink, { staged: Emissions; line: PacketLine }>();
  readonly switchboard: Switchboard;
  readonly sink: Sink;
  private readonly tickets = new Tickets<Session>();
  /** Working space for the entrances that have a line of their own. */
  private readonly unsent = new Emissions();
  private readonly grids: Grids;
  private readonly slack: Seconds;
  private readonly binners = new Map<LevelGrid, Map<number, Binner>>();
  private readonly wires = new Map<string, number>();
  /** By queue: the class of each flow there. */
  private readonly classes = new Map<number, Map<Flow, number>>();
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
    const parts = network.flows.map((flow) => partsOf(network, flow));
    const steps = sumOf(hops.keys(), (i) => parts[i].length * sumOf(hops[i], (route) => route.length + 1));
    this.grids = new Grids(model);
    this.slack = clockSlack(window.horizon);
    this.sink = new Sink(steps, this.binner(this.grids.delayLadder(), this.slack));
    this.switchboard = new Switchboard(steps, this.sink, this.tickets);
    this.classOfStep = new Int32Array(steps);

    const visitors = new Map<number, Set<Flow>>();
    hops.forEach((routes, i) => {
      for (const { queue } of routes.flat()) obtain(visitors, queue, () => new Set()).add(network.flows[i]);
      for (const { queue } of routes.flatMap((route) => route.slice(0, 1)))
        this.entering.set(queue, (this.entering.get(queue) ?? 0) + parts[i].length);
    });
    for (const [queue, flows] of visitors) this.addStop(queue, [...flows]);
    hops.forEach((routes, i) => simulated[i] && this.addFlow(i, routes, parts[i]));
    this.sink.open();
  }

  private addStop(index: number, flows: Flow[]): void {
    const { classOfStep, window, tickets } = this;
    const queue = this.model.network.queues[index];
    const margin = backlogMargin(queue, this.slack);
    const backlog = new Backlog(queue, margin, this.binner(this.grids.backlog(index), margin));
    const plan = { classOfStep, window, tickets, key: streamKey([-1, queue.id], this.key) };
    const { station, classes } = stationFor(queue, flows, backlog, this.switchboard, plan);
    this.stops.set(index, { station, inputs: [], wires: [], feeds: new Map() });
    this.classes.set(index, new Map(classes.map((own, i) => [flows[i], own])));
  }

  private addFlow(index: number, routes: Hop[][], parts: Flow[]): void {
    const { network } = this.model;
    const flow = network.flows[index];
    const source = sourceOf(network, flow);
    const key = streamKey([flow.id], this.key);
    const meter = this.sink.addMeter(
      this.binner(this.grids.delay(flow), this.slack),
      routes.length === 1 && hasOneSize(source.sizes),
    );
    const wired: WiredFlow = { feeds: [], hosts: [], completions: [], meter, firstStep: this.steps, endStep: 0 };
    const tcp = tcpOf(network, flow);
    parts.forEach((part, copy) => {
      const firstSteps = routes.map((hops, r) =>
        this.addRoute(index, r, hops, meter, streamKey(['added', copy * routes.length + r], key)),
      );
      const entranceOf = (r: number, inOrder: boolean) => this.entrance(routes[r].at(0), firstSteps[r], inOrder);
      if (tcp) this.addHosts(wired, index, tcp, routes, firstSteps);
      else wired.feeds.push(new Feed(part, source, key, entranceOf, this.window, copy));
    });
    this.flows.set(index, { ...wired, endStep: this.steps });
  }

  /** Returns its first step. */
  private addRoute(index: number, r: number, hops: Hop[], meter: FlowMeter, key: StreamKey): number {
    const { network, addedWaits } = this.model;
    const flow = network.flows[index];
    const { smallest } = sourceOf(network, flow).sizes;
    const first = this.steps;
    hops.forEach(({ queue }, hop) => {
      const next = hops.at(hop + 1);
      const step = this.steps++;
      this.classOfStep[step] = this.classes.get(queue)?.get(flow) ?? 0;
      if (next) this.switchboard.connect(step, this.wire(queue, next.queue, next.delay, smallest));
    });
    const route = flow.routes[r];
    const shortened = hops.length < route.queues.length;
    this.sink.addExit(this.steps++, {
      meter,
      fixed: propagationOf(route) - this.grids.leastDelay(flow),
      secondsPerByte: secondsPerByte(network, route),
      added: addedWaits && shortened ? new AddBack(network, route, addedWaits[index][r], new Random(key)) : undefined,
    });
    return first;
  }

  private addHosts(wired: WiredFlow, index: number, spec: TcpSpec, routes: Hop[][], firstSteps: number[]): void {
    const { window, tickets, switchboard } = this;
    const { network, addedWaits } = this.model;
    const flow = network.flows[index];
    const key = streamKey([flow.id], this.key);
    const endless = spec.arrivals === undefined;
    const copies = endless ? connectionsByRoute(flow, new Random(key)) : flow.routes.map((r) => r.share * flow.copies);
    const binner = this.binner(this.grids.completion(flow), this.slack);
    const counts = new Float64Array(binner.bins);
    if (!endless) wired.completions = routes.map(() => new CompletionMeter(window, binner, counts));
    wired.hosts = routes.map((hops, r) => {
      const [entrance, last] = [hops.at(0), hops.at(-1)].map((hop) => hop && this.stop(hop.queue));
      const path = tcpPath(network, spec, flow.routes[r], hops, addedWaits?.[index][r]);
      const host = new TcpHost({
        spec,
        path,
        entrance,
        window,
        tickets,
        copies: copies[r],
        firstStep: firstSteps[r],
        exitStep: firstSteps[r] + hops.length,
        key: streamKey([r], key),
        exits: this.sink.line,
        completions: wired.completions.at(r),
      });
      switchboard.connect(
        firstSteps[r] + Math.max(0, hops.length - 1),
        switchboard.addWire(host.echoes, path.echoDelay),
      );
      // The loop is closed, so that its queues go to one kernel.
      if (entrance) last?.feeds.set(entrance, 0);
      return host;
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
    const { feeds, wires } = this.stop(from);
    const crossing = delay + smallestPacket / this.model.network.queues[from].capacity;
    feeds.set(this.stop(to), Math.min(crossing, feeds.get(this.stop(to)) ?? Infinity));
    return obtain(this.wires, `${from} ${to} ${delay}`, () => {
      const wire = this.switchboard.addWire(addInput(this.stop(to)), delay);
      wires.push(wire);
      return wire;
    });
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
