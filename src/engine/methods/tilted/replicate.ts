import type { OnProgress } from '../../base/job';
import { Random, runningTotals, streamKey } from '../../statistics/random';
import type { Fate } from './queues/fate';
import type { Experiment, TiltedRun } from './run';
import { Scene } from './scene';
import type { Sums, Tally } from './tally';

/** A busy period this much of the history long might have begun before it. */
const NEARLY = 0.9;

/** The place of the layout's own level in the tail. */
export const ownLevel = ({ layout, levels }: Experiment) => Math.max(0, levels.indexOf(layout.level));

function count(sums: Sums, weight: number): void {
  sums.sum += weight;
  sums.squares += weight * weight;
}

export function replicate(run: TiltedRun, number: number, onProgress?: OnProgress): Tally {
  const { taggings, levels, capacities, samples, history, layout } = run;
  const random = new Random(streamKey(['tilted', run.seed, run.round, number]));
  const chances = runningTotals(taggings.map(({ chance }) => chance));
  const level = levels[ownLevel(run)];
  const scenes: (Scene | undefined)[] = [];
  const none = () => ({ sum: 0, squares: 0 });
  const tally: Tally = {
    samples,
    work: 0,
    byLevel: levels.map(none),
    byCapacity: capacities.map(none),
    heaviest: 0,
    cutShort: 0,
    found: taggings.map(({ mixture }) => mixture.strands.map(() => 0)),
  };
  for (let sample = 0; sample < samples; sample++) {
    if (sample % 64 === 0) onProgress?.(sample / samples);
    const which = random.pick(chances);
    const scene = (scenes[which] ??= new Scene(run, taggings[which]));
    const factor = (scene.draw(random) * scene.course.stream.share) / taggings[which].chance;
    tally.work += scene.work;
    if (factor === 0) continue;
    const serve = (capacity?: number): Fate => {
      const fate = scene.queues.serve(capacity);
      tally.work += scene.queues.work;
      return fate;
    };
    const fate = serve();
    const others = run.pilot ? [] : capacities.map(serve);
    if (fate.amount <= levels[0] && others.every(({ amount }) => amount <= level)) continue;

    const ratio = scene.ratio();
    const weight = (factor * fate.share) / ratio;
    for (let k = 0; k < levels.length && fate.amount > levels[k]; k++) count(tally.byLevel[k], weight);
    others.forEach(({ amount, share }, k) => amount > level && count(tally.byCapacity[k], (factor * share) / ratio));
    if (fate.amount <= level) continue;
    tally.heaviest = Math.max(tally.heaviest, weight);
    const outran = layout.kind !== 'delay' && scene.course.overtaken && fate.heldFor > scene.sequel;
    if (fate.busyFor > NEARLY * history || outran) tally.cutShort += weight;
    scene.mixer.terms.forEach((term, strand) => (tally.found[which][strand] += (weight * term) / ratio));
  }
  return tally;
}
