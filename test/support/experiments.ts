import { advise } from '../../src/engine/decomposition/advise';
import { studentT } from '../../src/engine/statistics/distributions';
import { networkOf } from './networks';
import { scenarioFrom } from './reference';

/**
 * Runs a reference experiment, and measures in combined standard errors how far each of its levels is from the reference:
 * in the relative error, where both intervals are bounded, and in the two probabilities.
 */
export async function compareExperiment(
  experiment,
  trace,
  job,
  { ofDelay = false, replications = experiment.run.replications } = {},
) {
  const network = networkOf(scenarioFrom(experiment.model), new Map([['bellcore', trace]]));
  const focus = ofDelay ? { kind: 'flow', id: 'S1' } : { kind: 'queue', id: experiment.target };
  const { durationS: duration, warmupS: warmup } = experiment.run;
  const options = {
    verify: true,
    remove: experiment.remove,
    floor: experiment.pMin,
    duration,
    warmup,
    replications,
    addBack: false,
  };
  const { check } = await advise(network, focus, options, job);

  const reference = ofDelay ? experiment.delayResult : experiment.result;
  const [ours, theirs] = [studentT(replications), studentT(experiment.run.replications)];
  const distance = (estimate, value, halfWidth) =>
    Math.abs(estimate.value - value) / Math.hypot((estimate.high - estimate.low) / 2 / ours, halfWidth / theirs);
  const [errors, probabilities] = [[], []];
  for (const expected of reference.levels) {
    const found = check.levels.find(({ level }) => Math.abs(level / expected.level - 1) < 1e-3);
    if (!found) continue;
    probabilities.push(distance(found.full, expected.pOriginal, expected.pOriginalHalfWidth));
    probabilities.push(distance(found.reduced, expected.pSimplified, expected.pSimplifiedHalfWidth));
    const [low, high] = expected.ci95;
    if (low !== null && Number.isFinite(found.error.low))
      errors.push(distance(found.error, expected.relErr, (high - low) / 2));
  }
  return { check, reference, errors, probabilities };
}
