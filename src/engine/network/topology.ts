import { obtain } from '../base/arrays';
import { quote, ScenarioError, suggest, type Place } from '../base/input-error';
import { toBytesPerSecond, type Bytes, type BytesPerSecond, type Seconds } from '../base/units';
import type { PolicySpec } from '../scenario/policy-schema';
import type { LinkSpec, NodeSpec, Scenario, Scheduler } from '../scenario/schema';
import { flatten, type FlatGraph } from './arc-table';
import { classAt, classCanDrop, isLimited, portPolicy, roomOf, shapedRate, type PortPolicy } from './policies';

/** A node or a link, by its place in the scenario. */
export type Site = { list: 'nodes' | 'links'; index: number };
/** It tells apart the failures of one link too. */
export const keyOf = ({ list, index, member, risk }: Site & { member?: true; risk?: string }) =>
  `${list} ${index}${member ? ' member' : ''}${risk === undefined ? '' : ` risk ${risk}`}`;
/** Where a queue is written in the scenario. */
export type QueueSite = Site & { reverse: boolean };

export interface Queue {
  id: string;
  /** The node that it sits on, or whose output port it is. */
  node: string;
  site: QueueSite;
  /** The rate that it is served at, which a policy may shape to less than the line's. */
  capacity: BytesPerSecond;
  /** Infinity where there is no such limit. Under a policy each class has a buffer, by default of this size. */
  bufferBytes: Bytes;
  bufferPackets: number;
  /** Set if the buffer was given as a time, and so grows with the capacity. */
  bufferTime?: Seconds;
  scheduler: Scheduler;
  policy?: PortPolicy;
  removed: boolean;
}

/** One direction of a link, between nodes given by index. */
export interface Arc {
  /** Twice its link's, and one more for the reverse direction. */
  index: number;
  from: number;
  to: number;
  delay: Seconds;
  metric: number;
  /** Its far node passes traffic on. */
  transit: boolean;
  /** Its place in the scenario's links. */
  link: number;
  queue?: number;
}

export const hasFiniteBuffer = (queue: Queue) => isLimited(queue);

/** Whether it can drop any packet, or one of this flow. */
export function canDrop(queue: Queue, flow?: { class?: string }): boolean {
  const { policy } = queue;
  if (!policy) return isLimited(queue);
  return flow ? classCanDrop(policy, classAt(policy, flow)) : policy.classes.some((_, i) => classCanDrop(policy, i));
}

export function refuseRepeatedIds(list: string, items: readonly { id?: string }[]): void {
  const seen = new Map<string, number>();
  items.forEach(({ id }, i) => {
    if (id === undefined) return;
    const first = obtain(seen, id, () => i);
    if (first !== i) throw new ScenarioError([list, i, 'id'], `${quote(id)} is already the id of ${list}[${first}]`);
  });
}

/** The nodes and links of a scenario as a directed graph, with a queue wherever there is a capacity. */
export class Topology {
  readonly queues: Queue[] = [];
  readonly nodeIds: string[];
  readonly nodeQueues: (number | undefined)[];
  readonly arcsFrom: Arc[][];
  readonly arcsTo: Arc[][];
  readonly arcsOfLink: Arc[][];
  private readonly nodeIndex: Map<string, number>;
  private readonly policies: Map<string, PolicySpec>;
  private flattened?: FlatGraph;
  private readonly queueIds = new Set<string>();

  /**
   * Nothing is routed over the nodes and links that are `down`. Their queues stay, so that all keep their ids
   * and places.
   */
  constructor(
    { nodes, links, policies }: Scenario,
    private readonly down: readonly Site[] = [],
  ) {
    refuseRepeatedIds('nodes', nodes);
    refuseRepeatedIds('links', links);
    refuseRepeatedIds('policies', policies);
    this.policies = new Map(policies.map((policy) => [policy.id, policy]));
    this.nodeIds = nodes.map(({ id }) => id);
    this.nodeIndex = new Map(nodes.map(({ id }, i) => [id, i]));
    this.nodeQueues = nodes.map((node, index) =>
      this.addQueue(node.id, node.id, node, { list: 'nodes', index, reverse: false }),
    );
    this.arcsFrom = nodes.map(() => []);
    this.arcsTo = nodes.map(() => []);
    this.arcsOfLink = links.map(() => []);
    this.addLinks(links, nodes);
  }

  get flat(): FlatGraph {
    return (this.flattened ??= flatten(this.arcsFrom, this.arcsTo, this.nodeQueues));
  }

  setMetric(arc: Arc, metric: number): void {
    arc.metric = metric;
    this.flat.out.update(arc);
    this.flat.into.update(arc);
  }

  node(id: string, place: Place): number {
    const index = this.nodeIndex.get(id);
    if (index === undefined) throw new ScenarioError(place, `unknown node ${quote(id)}. ${suggest(id, this.nodeIds)}`);
    return index;
  }

  private addLinks(links: LinkSpec[], nodes: NodeSpec[]): void {
    const directions = links.flatMap((link, index) => {
      const from = this.node(link.from, ['links', index, 'from']);
      const to = this.node(link.to, ['links', index, 'to']);
      if (from === to) throw new ScenarioError(['links', index], `joins ${quote(link.from)} to itself`);
      if (link.oneWay && link.reverseMetric !== undefined)
        throw new ScenarioError(['links', index, 'reverseMetric'], 'a one-way link has no reverse direction');
      const forward = { link, index, from, to, reverse: false };
      return link.oneWay ? [forward] : [forward, { link, index, from: to, to: from, reverse: true }];
    });
    const alongside = new Map<string, number[]>();
    for (const { from, to, index } of directions) obtain(alongside, `${from} ${to}`, () => []).push(index);
    const parallels = new Set([...alongside.values()].filter((group) => group.length > 1).flat());

    for (const { link, index, from, to, reverse } of directions) {
      const parallel = parallels.has(index);
      const id = `${parallel ? `${link.id ?? index + 1}:` : ''}${this.nodeIds[from]}->${this.nodeIds[to]}`;
      const queue = this.addQueue(id, this.nodeIds[from], link, { list: 'links', index, reverse });
      if (this.down.some((site) => (site.list === 'links' ? [index] : [from, to]).includes(site.index))) continue;
      const metric = reverse ? (link.reverseMetric ?? link.metric) : link.metric;
      const transit = nodes[to].transit !== false;
      const arc = {
        index: 2 * index + Number(reverse),
        from,
        to,
        delay: link.delay,
        metric,
        transit,
        link: index,
        queue,
      };
      this.arcsFrom[from].push(arc);
      this.arcsTo[to].push(arc);
      this.arcsOfLink[index].push(arc);
    }
  }

  private addQueue(id: string, node: string, spec: NodeSpec | LinkSpec, site: QueueSite): number | undefined {
    const { capacity, buffer, scheduler = 'fifo', removed } = spec;
    if (capacity === undefined) {
      const orphan = (['buffer', 'scheduler', 'policy'] as const).find((key) => spec[key] !== undefined);
      if (orphan)
        throw new ScenarioError([site.list, site.index, orphan], 'needs a capacity; without one nothing queues here');
      return undefined;
    }
    if (this.queueIds.has(id))
      throw new ScenarioError([site.list, site.index], `another queue already has the id ${quote(id)}`);
    this.queueIds.add(id);
    const [policy, lineRate] = [this.policyOf(spec, site), toBytesPerSecond(capacity)];
    const served = shapedRate(policy, lineRate);
    this.queues.push({
      id,
      node,
      site,
      capacity: served,
      ...roomOf(buffer, served),
      ...(typeof buffer === 'object' && 'time' in buffer && { bufferTime: buffer.time }),
      scheduler,
      ...(policy && { policy: portPolicy(policy, lineRate, buffer) }),
      removed: removed === true || removed === (site.reverse ? 'reverse' : 'forward'),
    });
    return this.queues.length - 1;
  }

  private policyOf({ policy: id, scheduler }: NodeSpec | LinkSpec, site: Site): PolicySpec | undefined {
    if (id === undefined) return undefined;
    const [policy, place] = [this.policies.get(id), [site.list, site.index, 'policy']];
    if (!policy)
      throw new ScenarioError(place, `unknown policy ${quote(id)}. ${suggest(id, [...this.policies.keys()])}`);
    if (scheduler) throw new ScenarioError(place, 'a port has a policy or a scheduler, not both');
    return policy;
  }
}
