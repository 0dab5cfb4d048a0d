import type { Random } from '../../../statistics/random';
import { Emissions } from '../../../traffic/core/source';
import { Paths } from '../rates/paths';
import type { RateDrawer, RateLaw, Request } from '../rates/rate-law';
import { Edges } from '../rates/windows';
import type { Law, Sender } from './law';

/** A source's rate with no packets, so that its cost does not grow with the rate. */
export function fluidLaw(rate: RateLaw): Law {
  return {
    meanRate: rate.mean,
    tiltsSizes: false,
    workPerSecond: rate.changesPerSecond,
    logMgf: (theta, length, tagged) => rate.logMgf(theta, length, tagged),
    sender: (request) => new FluidSender(rate, request),
  };
}

export class FluidSender implements Sender {
  readonly packets = new Emissions();
  readonly tagged = -1;
  readonly paths: Paths;
  work = 0;
  private readonly drawer: RateDrawer;
  private readonly edges: Edges;
  private readonly totals: Float64Array;
  private readonly ratios: Float64Array;

  constructor(
    rate: RateLaw,
    private readonly request: Request,
  ) {
    this.paths = new Paths(request.copies);
    this.drawer = rate.drawer(request);
    this.edges = new Edges(request.tilts);
    this.totals = this.edges.totals();
    this.ratios = new Float64Array(request.tilts.length);
  }

  draw(random: Random, tilt: number): number {
    this.paths.clear();
    const factor = this.drawer.draw(random, tilt, this.paths);
    this.work = this.paths.length + this.ratios.length / 8;
    return factor;
  }

  logRatios(): Float64Array {
    const { edges, totals, ratios } = this;
    const { tilts } = this.request;
    this.paths.fillAll(edges, totals);
    const norms = this.drawer.logNorms();
    for (let k = 0; k < ratios.length; k++) ratios[k] = tilts[k].theta * edges.within(totals, k) - norms[k];
    return ratios;
  }
}
