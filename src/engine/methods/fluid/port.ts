import type { Bytes, Seconds } from '../../base/units';
import type { Random } from '../../statistics/random';
import { Lane } from './lane';
import type { PortPlan } from './layout';
import { PacketBacklog } from './packet-scale';

/** A stream's passage through a port. */
export interface Entry {
  stream: number;
  lane: number;
  packet: Bytes;
  next?: { port: Port; entry: number };
}

/** Less than this share of a slot's service is rounding. */
const DUST = 1e-10;

/**
 * One queue of fluid. Earlier ports tell it only how their output differs from what the sources sent, so a slot in which
 * nothing queues needs no work, and round a cycle the difference simply arrives a slot late.
 */
export class Port {
  readonly perSlot: Bytes;
  readonly lanes: Lane[];
  /** What befell it in the last slot that it stepped. `met` is the backlog with what packets add. */
  backlog: Bytes = 0;
  met: Bytes = 0;
  lost: Bytes = 0;
  packets = 0;
  arrived: Bytes = 0;
  readonly leaving: Float64Array;
  /** It must step the next slot, whatever the sources send. */
  stirred = false;
  private readonly owed: Float64Array;
  private readonly arriving: Float64Array;
  private readonly served: Float64Array;
  private readonly noise?: PacketBacklog;
  /** Whether anything depends on whose bytes leave. */
  private tracks = false;

  constructor(
    readonly plan: PortPlan,
    readonly entries: Entry[],
    slot: Seconds,
    random: Random,
  ) {
    this.perSlot = plan.capacity * slot;
    [this.leaving, this.owed, this.arriving] = [0, 1, 2].map(() => new Float64Array(entries.length));
    const places = [...entries.keys()];
    this.lanes = plan.lanes.map(
      (weight, lane) =>
        new Lane(
          places.filter((k) => entries[k].lane === lane),
          weight,
        ),
    );
    this.served = new Float64Array(this.lanes.length);
    this.noise = plan.packets && new PacketBacklog(plan.packets, this.perSlot, plan.buffer, random);
    this.stirred = this.noise !== undefined;
    this.tracks = this.lanes.length > 1;
  }

  forward(entry: number, next: Entry['next']): void {
    this.entries[entry].next = next;
    this.tracks = true;
  }

  /** `sent` is what each stream's sources sent in the slot. */
  step(slot: number, sent: Float64Array): void {
    const { entries, arriving, owed, perSlot } = this;
    let arrived = 0;
    let packets = 0;
    let debt = 0;
    for (let k = 0; k < entries.length; k++) {
      const due = sent[entries[k].stream] + owed[k];
      arrived += arriving[k] = due > 0 ? due : 0;
      packets += arriving[k] / entries[k].packet;
      debt += owed[k] = due < -DUST * perSlot ? due : 0;
    }
    const left = this.backlog + arrived - perSlot;
    this.lost = Math.max(0, left - this.plan.buffer);
    this.backlog = left > DUST * perSlot ? left - this.lost : 0;
    this.arrived = arrived;
    this.packets = packets;
    this.met = this.noise ? this.noise.step(arrived, this.backlog) : this.backlog;
    this.stirred = this.backlog > 0 || this.lost > 0 || debt < 0 || this.noise !== undefined;
    if (this.tracks) this.pass(slot, sent);
  }

  private pass(slot: number, sent: Float64Array): void {
    const { entries, lanes, leaving, served } = this;
    const admitted = this.lost > 0 ? 1 - this.lost / this.arrived : 1;
    for (const lane of lanes) lane.admit(slot, this.arriving, admitted);
    if (this.backlog === 0 && this.lost === 0) served.fill(Infinity);
    else if (this.plan.scheduler === 'wfq') this.shareOut();
    else this.serveInTurn();
    leaving.fill(0);
    for (let lane = 0; lane < lanes.length; lane++) lanes[lane].serve(served[lane], leaving);
    for (let k = 0; k < entries.length; k++) {
      const { next, stream } = entries[k];
      const change = leaving[k] - sent[stream];
      if (!next || Math.abs(change) <= DUST * this.perSlot) continue;
      next.port.owed[next.entry] += change;
      next.port.stirred = true;
    }
  }

  private serveInTurn(): void {
    const { lanes, served } = this;
    for (let lane = 0, room = this.perSlot; lane < lanes.length; lane++)
      room -= served[lane] = Math.min(room, lanes[lane].backlog);
  }

  /** Water-filling: what a lane leaves of its share raises the level for the others. */
  private shareOut(): void {
    const { lanes, served } = this;
    let level = 0;
    for (let before = -1; level > before;) {
      let room = this.perSlot;
      let weights = 0;
      for (const { backlog, weight } of lanes) {
        if (backlog <= level * weight) room -= backlog;
        else weights += weight;
      }
      before = level;
      if (weights > 0) level = Math.max(level, room / weights);
    }
    for (let lane = 0; lane < lanes.length; lane++) served[lane] = level * lanes[lane].weight;
  }
}
