import {
  plural,
  showCount,
  showError,
  showNumber,
  showPercent,
  showProbability,
  showSize,
  showTime,
} from '../../engine/base/display';
import type { Advice } from '../../engine/decomposition/advise';
import { isAlreadyRemoved } from '../../engine/decomposition/screen';
import type { RemovalCheck } from '../../engine/decomposition/verify';
import { printRun } from './print-simulation';
import { LEGEND, paragraphs, table, withInterval } from './table';

const list = (ids: string[]) =>
  ids.length > 20 ? `${ids.slice(0, 20).join(', ')} and ${ids.length - 20} more` : ids.join(', ');

export function printAdvice(advice: Advice): string {
  const { focus, queues, removed, speedUp, unneededFlows, removedNodes, predictedError, check, otherChecks } = advice;
  const busy = queues
    .filter((queue) => queue.load > 0 || queue.saving > 0)
    .sort((a, b) => (b.score ?? 1e9) - (a.score ?? 1e9));
  const gain = Number.isFinite(speedUp) ? `${showNumber(speedUp)} times fewer packet-hops` : 'nothing left to simulate';
  const summary = [
    speedUp === 1 ? 'No queue that carries traffic can be left out.' : `Without ${list(removed)}: ${gain}.`,
    !check &&
      speedUp > 1 &&
      predictedError !== null &&
      `Predicted error: ${showPercent(predictedError, 2)}. Add --verify to check by simulation.`,
    removedNodes.length > 0 && `Nodes left out whole: ${list(removedNodes)}.`,
    unneededFlows.length > 0 && `Flows that no longer need measuring: ${list(unneededFlows)}.`,
  ];
  return paragraphs(
    `Target: ${focus.kind} ${focus.id}, within ${showPercent(advice.tolerance)} down to probability ${showProbability(advice.floor)}`,
    table(
      ['Queue', 'Load', 'Score', 'Verdict', 'Basis', 'Reason'],
      busy.map((queue) => [
        queue.id,
        showPercent(queue.load, 2),
        ...(isAlreadyRemoved(queue)
          ? ['', 'left out', '']
          : [queue.score === null ? '' : showNumber(queue.score, 2), queue.verdict, queue.basis]),
        queue.reason,
      ]),
    ),
    busy.length < queues.length && `No traffic reaches ${plural(queues.length - busy.length, 'other queue')}.`,
    otherChecks.map((other) => `Tried without ${list(other.removed)}: ${other.verdict}.`).join('\n'),
    check && printCheck(check, focus.kind === 'queue'),
    summary.filter(Boolean).join('\n'),
  );
}

function printCheck(check: RemovalCheck, ofBacklog: boolean): string {
  const rows = check.levels
    .filter(({ judged }) => judged)
    .map(({ level, full, reduced, error }) => [
      (ofBacklog ? showSize : showTime)(level),
      withInterval(full, showProbability),
      withInterval(reduced, showProbability),
      Number.isFinite(error.low)
        ? `${showError(error.value)} (${showError(error.low)} to ${showError(error.high)})`
        : 'too rare to tell',
    ]);
  return paragraphs(
    `Checked without ${list(check.removed) || 'any queue'}: ${check.verdict}. ${check.reason}`,
    rows.length > 0 &&
      table(
        [ofBacklog ? 'Backlog over' : 'Wait over', 'Full model', 'Reduced model', 'Error (full / reduced − 1)'],
        rows,
        '  ',
      ),
    `${printRun(check.run)}: ${showCount(check.packetHops.full + check.packetHops.reduced)} packet-hops.\n${LEGEND}`,
  );
}
