import { toBytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { MarkovChain } from '../core/markov-chain';
import { packetSizes } from '../core/packet-sizes';
import { RateDrivenEmitter } from '../core/rate-driven';
import { hasOneSize, type Source } from '../core/source';
import { OnOffGroup } from './on-off-group';

/** Evenly spaced packets while on, with exponential on and off periods. */
export function onOff({ peak, on, off, packet }: SourceSpec<'on-off'>): Source {
  const peakRate = toBytesPerSecond(peak);
  const chain = new MarkovChain([peakRate, 0], [on, off]);
  const sizes = packetSizes(packet);
  const share = on / (on + off);
  return {
    meanRate: chain.meanRate,
    peakRate,
    sizes,
    paced: true,
    heavyTailed: false,
    burstTime: (on * off) / (on + off),
    burst: { rate: peakRate, share, length: on },
    variance: (t) => chain.variance(t),
    logMgf: (theta, t) => chain.logMgf(theta, t),
    emitter: (random) => new RateDrivenEmitter('paced', chain.process(random), sizes, random),
    group: {
      // Joining and leaving cost a step for each copy that is on, so a burst must have enough packets to pay for that.
      suits: (copies) => hasOneSize(sizes) && copies > 1 && 8 + (copies * share) / 2 < (on * peakRate) / sizes.mean,
      emitter(randoms) {
        const copies = randoms.map((random) => ({
          process: chain.process(random),
          owed: sizes.drawInProgress(random) * random.uniform(),
        }));
        return new OnOffGroup(copies, peakRate, sizes.smallest);
      },
    },
  };
}
