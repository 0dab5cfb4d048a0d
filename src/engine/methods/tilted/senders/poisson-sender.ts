import type { Bytes, Seconds } from '../../../base/units';
import type { Random } from '../../../statistics/random';
import { Emissions } from '../../../traffic/core/source';
import { poissonTilt } from '../../../traffic/models/poisson';
import { Paths } from '../rates/paths';
import type { RateDrawer, RateLaw, Request } from '../rates/rate-law';
import { accumulate, Edges, UNTILTED } from '../rates/windows';
import type { Law, Sender } from './law';
import type { DrawSize, SizeLaw } from './size-law';

/** Poisson packets at a rate that may itself be random. */
export function poissonLaw(rate: RateLaw, sizes: SizeLaw): Law {
  return {
    meanRate: rate.mean,
    sizes,
    tiltsSizes: sizes.mix.length !== 1,
    workPerSecond: rate.changesPerSecond,
    logMgf: (theta, length, tagged) => rate.logMgf(poissonTilt(sizes.plain, theta), length, tagged),
    sender: (request) => new PoissonSender(rate, sizes, request),
  };
}

/** In the window packets come M = E exp(θL) times as often, with tilted sizes. */
class PoissonSender implements Sender {
  readonly packets = new Emissions();
  tagged = -1;
  work = 0;
  private readonly rates: Paths;
  private readonly drawer: RateDrawer;
  private readonly edges: Edges;
  private readonly logGains: Float64Array;
  private readonly plainSize: DrawSize;
  private readonly tiltedSizes: (DrawSize | undefined)[] = [];
  private readonly bytes: Float64Array;
  private readonly spared: Float64Array;
  private readonly ratios: Float64Array;
  private sparedSince: Seconds = Infinity;
  /** The exponential amount of intensity until the next packet. */
  private owed = 0.5;

  constructor(
    rate: RateLaw,
    private readonly sizes: SizeLaw,
    private readonly request: Request,
  ) {
    const { tilts, copies } = request;
    this.rates = new Paths(copies);
    this.drawer = rate.drawer({
      ...request,
      tilts: tilts.map((tilt) => ({ ...tilt, theta: poissonTilt(sizes.plain, tilt.theta) })),
    });
    this.edges = new Edges(tilts);
    this.logGains = Float64Array.from(tilts, ({ theta }) => sizes.plain.logMgf(theta));
    this.plainSize = sizes.drawerAt(0);
    this.bytes = this.edges.totals();
    this.spared = this.edges.totals();
    this.ratios = new Float64Array(tilts.length);
  }

  draw(random: Random, tilt: number, taggedSize: Bytes): number {
    const { rates: paths, packets, plainSize } = this;
    paths.clear();
    this.drawer.draw(random, tilt, paths);
    const { theta, from, to } = tilt < 0 ? UNTILTED : this.request.tilts[tilt];
    const gain = tilt < 0 ? 1 : Math.exp(this.logGains[tilt]);
    const tiltedSize = tilt < 0 ? plainSize : (this.tiltedSizes[tilt] ??= this.sizes.drawerAt(theta));
    packets.length = 0;
    this.owed = random.exponential();
    for (let i = 0; i < paths.length; i++) {
      const intensity = paths.rates[i] / this.sizes.plain.mean;
      if (intensity === 0) continue;
      const [start, end] = [paths.times[i], paths.times[i + 1]];
      this.emit(random, start, Math.min(end, from), intensity, plainSize);
      this.emit(random, Math.max(start, from), Math.min(end, to), intensity * gain, tiltedSize);
      this.emit(random, Math.max(start, to), end, intensity, plainSize);
    }
    this.sparedSince = Infinity;
    this.work = paths.length + this.ratios.length / 8;
    this.tagged = this.request.tagged ? packets.length : -1;
    if (this.request.tagged) packets.push(0, taggedSize);
    return 1;
  }

  spare(random: Random, since: Seconds): void {
    const { times, sizes, length } = this.packets;
    this.sparedSince = since;
    for (let i = 0; i < length; i++) if (times[i] > since && i !== this.tagged) sizes[i] = this.plainSize(random);
  }

  logRatios(): Float64Array {
    const { edges, bytes, spared, ratios, sparedSince } = this;
    const { times, sizes, length } = this.packets;
    const { tilts } = this.request;
    bytes.fill(0);
    spared.fill(0);
    for (let i = (this.tagged < 0 ? length : this.tagged) - 1; i >= 0; i--) {
      if (times[i] > sparedSince) spared[edges.before(times[i])]++;
      else bytes[edges.before(times[i])] += sizes[i];
    }
    accumulate(bytes);
    accumulate(spared);
    const norms = this.drawer.logNorms();
    for (let k = 0; k < ratios.length; k++)
      ratios[k] = tilts[k].theta * edges.within(bytes, k) + this.logGains[k] * edges.within(spared, k) - norms[k];
    return ratios;
  }

  private emit(random: Random, start: Seconds, end: Seconds, intensity: number, size: DrawSize): void {
    if (end <= start) return;
    const gap = 1 / intensity;
    let time = start + this.owed * gap;
    for (; time < end; time += gap * random.exponential()) this.packets.push(time, size(random));
    this.owed = (time - end) * intensity;
  }
}
