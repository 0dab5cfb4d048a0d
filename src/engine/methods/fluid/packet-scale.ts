import type { NetworkView } from '../../analysis/network-view';
import type { Bytes } from '../../base/units';
import type { Random } from '../../statistics/random';
import type { SizeMoments } from '../../traffic/core/source';
import { isRecorded } from './laws';
import type { PacketScale } from './layout';

/** Half of −ln 1e-4. */
const DEPTH = 4.6;

/** E L³, from the odd part of the moment generating function. */
function meanCube(sizes: SizeMoments): number {
  const theta = 0.02 / sizes.largest;
  const odd = (Math.expm1(sizes.logMgf(theta)) - Math.expm1(sizes.logMgf(-theta))) / 2;
  return (6 * (odd - theta * sizes.mean)) / theta ** 3;
}

export function packetScaleOf({ network, traffic, loads }: NetworkView, queue: number): PacketScale {
  const sums = { bytes: 0, random: 0, paced: 0, recorded: 0, senders: 0 };
  const packets = new Map<SizeMoments, number>();
  for (const { flow, route, source } of traffic.visits[queue]) {
    const { sizes, meanRate, burst } = source;
    const copies = flow.copies * route.share;
    const squares = (copies * meanRate * sizes.meanSquare) / sizes.mean;
    // Spraying picks packets at random.
    const sprayed = (flow.sprayed * route.sprayShare * (1 - route.sprayShare)) / copies;
    sums.bytes += copies * meanRate;
    packets.set(sizes, (packets.get(sizes) ?? 0) + (copies * meanRate) / sizes.mean);
    if (source.paced) {
      sums.paced += (1 - sprayed) * squares;
      sums.random += sprayed * squares;
      sums.senders += copies * (burst?.share ?? 1);
    } else sums[isRecorded(network.sources[flow.source]) ? 'recorded' : 'random'] += squares;
  }
  const squares = sums.random + sums.paced + sums.recorded;
  let cubes = 0;
  for (const [sizes, rate] of packets) cubes += rate * meanCube(sizes);
  const load = Math.min(0.99, loads[queue].ratio);
  const { senders } = sums;
  const crowd = sums.random + sums.recorded > 0.01 * squares ? Infinity : senders;
  return {
    random: sums.random / sums.bytes,
    paced: sums.paced / sums.bytes,
    skew: (cubes * sums.bytes) / squares ** 2,
    senders,
    load,
    reach: (squares / sums.bytes) * Math.min(DEPTH / (1 - load), Math.sqrt((DEPTH * crowd) / load)),
  };
}

/**
 * The backlog that packets meet, given the fluid's. Poisson packets make it a reflected Brownian motion, stepped exactly.
 * Paced ones add the wait of N·D/D/1 at the slot's load, drawn afresh.
 */
export class PacketBacklog {
  private walk = 0;
  private readonly variance: number;
  private readonly power: number;
  private readonly crowding: number;

  constructor(
    private readonly scale: PacketScale,
    private readonly perSlot: Bytes,
    private readonly buffer: Bytes,
    private readonly random: Random,
  ) {
    this.power = 1 - (2 * scale.skew) / 3;
    this.variance = scale.random * perSlot * scale.load ** this.power;
    this.crowding = (2 * scale.load) / (scale.senders * (scale.random + scale.paced) * scale.paced);
  }

  step(arrived: Bytes, backlog: Bytes): Bytes {
    const { variance, random, perSlot, buffer } = this;
    if (variance > 0) {
      const rise = arrived - perSlot + random.normal() * Math.sqrt(variance);
      const fromLowest = (rise + Math.sqrt(rise * rise + 2 * variance * random.exponential())) / 2;
      this.walk = Math.min(buffer, Math.max(this.walk + rise, fromLowest));
    } else this.walk = backlog;
    const load = backlog > 0 ? 1 : Math.min(1, arrived / perSlot);
    if (this.scale.paced === 0 || load <= 0) return this.walk;
    const linear = (2 * (1 - load)) / (this.scale.paced * load ** this.power);
    const depth = random.exponential();
    const square = this.crowding / load;
    return Math.min(buffer, this.walk + (2 * depth) / (linear + Math.sqrt(linear * linear + 4 * square * depth)));
  }
}
