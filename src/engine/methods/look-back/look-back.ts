import { recentResults } from '../../base/recent-results';
import { Random, streamKey } from '../../statistics/random';
import type { Method } from '../method';
import { outcomeOf } from '../outcomes';
import { conclude } from './conclusion';
import { designFor, MOST_PER_SAMPLE, NAME, type LookBackRun } from './design';
import { Draw } from './draw';
import { BySums } from './judges';
import { ByReplay } from './replay';
import { emptyTally, merged, type Tally } from './tally';

/** In packet-hops. Weighing a copy costs so much for each tilt, since they mostly differ in their windows. */
const COST = { sample: 60, drawing: 4, weighing: 0.5 };

const recentDraws = recentResults<Draw>(1);

function replicate({ scene, tilts, ladder, time, seed, batch, earlier }: LookBackRun, number: number): Tally {
  const { flows, sources, traces } = scene.network;
  const key = JSON.stringify([
    scene.streams,
    tilts,
    flows.map(({ source }) => sources[source]),
    [...traces.values()].map(({ hash }) => hash),
  ]);
  const draw = recentDraws(key, () => new Draw(scene, tilts));
  const judge = scene.plain ? new BySums(scene, draw, ladder, time) : new ByReplay(scene, draw, ladder);
  const random = new Random(streamKey([seed, NAME, number + (earlier?.replications ?? 0)]));
  const tally = emptyTally(ladder.rungs.length);
  // A batch that proves far too dear is cut short. Its figures are then not used.
  for (; tally.samples < batch && judge.work < 10 * batch * MOST_PER_SAMPLE; tally.samples++) {
    draw.next(random);
    const { rungs, weight: chosen } = judge.fate(random);
    if (rungs === 0 || chosen === 0) continue;
    const weight = chosen * draw.weight();
    if (rungs === undefined) {
      tally.absent += weight;
      continue;
    }
    tally.sums[rungs] += weight;
    tally.squares[rungs] += weight * weight;
    tally.largest[rungs] = Math.max(tally.largest[rungs], weight);
  }
  const copies = draw.copies.reduce((sum, each) => sum + (each?.offsets.length ?? 0), 0);
  return {
    ...tally,
    work: judge.work + tally.samples * (COST.sample + copies * (COST.drawing + COST.weighing * tilts.length)),
  };
}

/**
 * For traces. Each sample is one packet drawn from the steady state, with the other copies' offsets tilted so that their
 * bursts meet it, and weighted to undo that. It needs no warm-up, so a long memory does it no harm.
 */
export const lookBack: Method<LookBackRun, Tally, Tally> = {
  design: (brief) => outcomeOf(brief.questions.map((question) => designFor(brief, question))),
  setsOwnLength: true,
  sampler: { replicate, fold: merged, conclude },
};
