import { sumOf } from '../../base/arrays';
import { listIds } from '../../charts/figure-text';
import { whyTargetNotOpenLoop } from '../../network/closed-loop';
import { isKind, isLeast, subjectOf } from '../../scenario/targets';
import { Summary, type Figures, type TargetFigures } from '../../simulation/figures';
import { Replication, type Tally } from '../../simulation/kernel/replication';
import { describeGap } from '../../simulation/target-figures';
import { tcpCautions } from '../../simulation/tcp-cautions';
import { foldInto, type Totals } from '../../simulation/totals';
import { sampled, type Figure } from '../figure';
import type { Method } from '../method';
import { lostNotLate, outcomeOf } from '../outcomes';
import { design, type PacketRun } from './design';
import { vouched } from './long-memory';

/** Simulates the queues that matter to each target, packet by packet. It takes any traffic, policy and target. */
export const packets: Method<PacketRun, Tally, Totals> = {
  design,
  general: true,
  sampler: {
    replicate: ({ model, settings }, number, onProgress) =>
      new Replication(model, settings, number, { onProgress }).run(),
    fold: foldInto,
    conclude(run, totals) {
      const figures = new Summary(run.model, run.settings, totals, run.vouchedDownTo !== undefined).figures();
      const measured = new Map(figures.targets.map((each) => [each.target, each]));
      return outcomeOf<never>(
        run.members.map(({ place }, k) => {
          const own = measured.get(run.model.network.targets[k]);
          return own
            ? { place, figure: figureOf(run, k, own, figures) }
            : { place, reason: 'The run had nothing to measure.', notable: true };
        }),
      );
    },
  },
};

function figureOf(
  { model, settings, members, standIns, vouchedDownTo, thorough, hasty, warnings }: PacketRun,
  k: number,
  own: TargetFigures,
  figures: Figures,
): Figure {
  const measured = isLeast(own.target) ? own : vouched(own, vouchedDownTo, own.limit);
  const { leftOut, outOfReach } = members[k];
  const predictedError = sumOf(leftOut, ({ score }) => score);
  const doubt = standIns.length > 0 ? 'estimate' : hasty && own.bias ? 'unreliable' : 'simulated';
  const standing = measured.standing === 'simulated' ? doubt : measured.standing;
  const subject = subjectOf(measured.target);
  const isSubject = ({ id }: { id: string }) => id === subject.id;
  const flow = subject.kind === 'flow' ? figures.flows.find(isSubject) : undefined;
  const ofDelay = isKind(measured.target, 'delay') ? flow : undefined;
  const tail = flow
    ? isKind(own.target, 'completion')
      ? flow.completionTail
      : ofDelay?.delayTail
    : figures.queues.find(isSubject)?.overflow;
  const lossy = ofDelay && ofDelay.loss.value > measured.limit && lostNotLate(ofDelay.loss.value);
  const shedding =
    standIns.length > 0 &&
    `It was measured while ${listIds(standIns, 3)} sheds its overload, and will change once that is mended.`;
  const bias = { low: (1 + predictedError) * (own.bias?.low ?? 1), high: (1 + predictedError) * (own.bias?.high ?? 1) };
  const gap = describeGap(model.network, own);
  const kept = model.network.queues.filter((queue) => !queue.removed).map(({ id }) => id);
  return {
    ...sampled({ ...measured, standing }, 'simulation', bias),
    withheld: measured.met === null,
    outOfReach,
    ...(own.byGap && { byGap: true }),
    unaided: whyTargetNotOpenLoop(model.network, measured.target) !== undefined,
    reason: [shedding || lossy, own.byGap && gap].filter(Boolean).join(' ') || undefined,
    model: { kept, leftOut, predictedError, run: settings },
    tail: thorough ? tail?.map((point) => vouched(point, vouchedDownTo)) : undefined,
    warnings: [...warnings, ...(gap ? [...tcpCautions(model.network, figures), gap] : [])],
  };
}
