import type { Bytes, Seconds } from '../../../base/units';
import type { Random } from '../../../statistics/random';
import { Emissions } from '../../../traffic/core/source';
import type { RateLaw, Request } from '../rates/rate-law';
import { Edges, UNTILTED, type Tilt } from '../rates/windows';
import { cutLogMgf, cutterOf, type Cutter } from './cutters';
import { FluidSender } from './fluid-sender';
import type { Law, Sender } from './law';
import type { SizeLaw } from './size-law';

/** Under this, copies × (θL)² is too little to be worth tilting each copy's phase. */
const WORTH_PHASES = 0.3;

/** A fluid cut into packets, each of which leaves once the fluid has earned its size. */
export function pacedLaw(rate: RateLaw, sizes: SizeLaw): Law {
  return {
    meanRate: rate.mean,
    sizes,
    tiltsSizes: false,
    tiltsCopies: true,
    workPerSecond: rate.changesPerSecond,
    logMgf: (theta, length, tagged) => rate.logMgf(fluidTilt(rate, sizes, theta, length, tagged), length, tagged),
    sender: (request) => new PacedSender(rate, sizes, request),
  };
}

/** What θ for each byte of packets comes to for each byte of fluid, in a copy that sends all through the window. */
function fluidTilt({ top }: RateLaw, sizes: SizeLaw, theta: number, length: Seconds, tagged: boolean): number {
  const [fluid, size] = [top * length, sizes.plain.mean];
  return (tagged ? theta * size * Math.floor(fluid / size) : cutLogMgf(sizes, theta, fluid)) / fluid;
}

class PacedSender implements Sender {
  readonly packets = new Emissions();
  tagged = -1;
  work = 0;
  private readonly fluid: FluidSender;
  private readonly cutter: Cutter;
  /** The numbers of the tilts that move phases too. */
  private readonly phased: number[];
  private readonly edges: Edges;
  private readonly totals: Float64Array;
  private readonly products: Float64Array;

  constructor(
    rate: RateLaw,
    private readonly sizes: SizeLaw,
    private readonly request: Request,
  ) {
    const { tilts, copies, tagged } = request;
    const ofFluid = (tilt: Tilt) =>
      tagged || this.movesPhases(tilt)
        ? { ...tilt, theta: fluidTilt(rate, sizes, tilt.theta, tilt.to - tilt.from, tagged) }
        : tilt;
    this.fluid = new FluidSender(rate, { ...request, tilts: tilts.map(ofFluid) });
    this.phased = [...tilts.keys()].filter((k) => this.movesPhases(tilts[k]));
    const thetas = tilts.map(({ theta }) => theta);
    this.cutter = cutterOf(sizes, copies, thetas);
    this.edges = new Edges(this.phased.map((k) => tilts[k]));
    this.totals = this.edges.totals();
    this.products = new Float64Array(this.phased.length);
  }

  draw(random: Random, number: number, taggedSize: Bytes): number {
    const { cutter, packets } = this;
    const { copies, tagged, tilts } = this.request;
    const { paths } = this.fluid;
    const factor = this.fluid.draw(random, number);
    const tilt = number >= 0 && this.movesPhases(tilts[number]) ? tilts[number] : UNTILTED;
    packets.length = cutter.marks.length = 0;
    for (let copy = 0; copy < copies; copy++) {
      const whole = { from: 0, to: 0 };
      for (let i = paths.starts[copy]; i < paths.starts[copy + 1]; i++) {
        if (paths.totals[i] < whole.from) whole.from = paths.totals[i];
        if (paths.totals[i] > whole.to) whole.to = paths.totals[i];
      }
      const window = { from: paths.totalAt(copy, tilt.from), to: paths.totalAt(copy, tilt.to) };
      const first = cutter.marks.length;
      if (tagged) cutter.cutAround(random, whole, window.to, taggedSize);
      else cutter.cut(random, copy, whole, window, tilt.theta);
      this.emit(copy, first);
    }
    this.work = this.fluid.work + copies * (1 + (this.phased.length * this.sizes.mix.length ** 0.5) / 4);
    this.tagged = tagged ? packets.length : -1;
    if (tagged) packets.push(0, taggedSize);
    return factor;
  }

  logRatios(): Float64Array {
    const { phased, edges, totals, products, cutter } = this;
    const ratios = this.fluid.logRatios();
    if (phased.length === 0) return ratios;
    // Copies are multiplied together, since a logarithm for each copy and tilt would be most of a sample's cost.
    products.fill(1);
    for (let copy = 0; copy < this.request.copies; copy++) {
      this.fluid.paths.fillCopy(copy, edges, totals);
      for (let k = 0; k < phased.length; k++) {
        const from = totals[edges.from[k]];
        const to = totals[edges.to[k]];
        if (from === to) continue;
        const product = (products[k] *= cutter.ratio(copy, phased[k], from, to));
        if (product > 1e-200 && product < 1e200) continue;
        ratios[phased[k]] += Math.log(product);
        products[k] = 1;
      }
    }
    for (let k = 0; k < phased.length; k++) ratios[phased[k]] += Math.log(products[k]);
    return ratios;
  }

  private movesPhases({ theta }: Tilt): boolean {
    const { copies, tagged } = this.request;
    return !tagged && copies * (theta * this.sizes.plain.largest) ** 2 >= WORTH_PHASES;
  }

  /** A packet leaves when the fluid first reaches its mark. */
  private emit(copy: number, mark: number): void {
    const { times, rates, totals, starts } = this.fluid.paths;
    const { times: points, sizes, length } = this.cutter.marks;
    while (mark < length && points[mark] <= 0) mark++;
    for (let i = starts[copy]; i < starts[copy + 1] - 1; i++) {
      const perByte = 1 / rates[i];
      for (; mark < length && points[mark] <= totals[i + 1]; mark++)
        this.packets.push(times[i] + (points[mark] - totals[i]) * perByte, sizes[mark]);
    }
  }
}
