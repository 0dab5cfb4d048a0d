import { streamKey } from '../../statistics/random';
import { addReplication, emptySums, type RatioSums } from '../../statistics/ratio-sums';
import type { Method } from '../method';
import { conclude } from './conclude';
import { design } from './design';
import { probesOf, type FluidRun } from './fluid-run';
import { Kernel } from './kernel';

/** For each probe: the packets that it counted, and those of them above each level. */
type Tally = { packets: number; above: Float64Array }[];

/** Simulates bytes in slots of time, so its cost does not depend on the line rate or the number of copies. */
export const fluid: Method<FluidRun, Tally, RatioSums[]> = {
  design: (brief) => design(brief, false),
  preempt: (brief) => design(brief, true),
  setsOwnLength: true,
  sampler: {
    replicate(run, number, onProgress) {
      const { layout, settings, members, round } = run;
      const [warmup, slots] = [settings.warmup, settings.duration].map((time) => Math.ceil(time / layout.slot));
      const kernel = new Kernel(layout, streamKey(['fluid', settings.seed, round, number]));
      const perSlot = members.flatMap(({ packets, plain }) => (plain ? [packets, packets] : packets));
      return kernel
        .run(probesOf(run), warmup, slots, onProgress)
        .map((above, i) => ({ packets: slots * perSlot[i], above: above.map((count) => count * perSlot[i]) }));
    },
    fold(totals, tally) {
      const sums = totals ?? tally.map(emptySums);
      tally.forEach(({ packets, above }, i) => addReplication(sums[i], above, packets));
      return sums;
    },
    conclude,
  },
};
