import { showPercent, showRate } from '../../engine/base/display';
import { sideBySide } from '../../engine/charts/side-by-side';
import { figureCell, numberCell, verdictCell, type Cell, type Table } from '../../engine/charts/table';
import { namesIn } from '../../engine/editing/names';
import { targetTitle } from '../../engine/planning/answers/wording';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { showFigureOf } from '../../engine/scenario/targets';
import type { NamedRun } from './tails';

type Run = NamedRun & { document: ScenarioDocument };

const verdictsOf = ({ simulation, document }: Run) =>
  simulation.targets.map((figures): [string, Cell] => [
    targetTitle(namesIn(document).inResult(figures.target)),
    { ...verdictCell(figures), detail: figureCell(figures, showFigureOf(figures.target)).text },
  ]);

const loadsOf = ({ simulation, document }: Run) =>
  simulation.queues
    .filter(({ packets }) => packets > 0)
    .sort((a, b) => b.utilization - a.utilization)
    .map(({ id, utilization, capacity }): [string, Cell] => [
      `Load of ${namesIn(document).queue(id)}`,
      { ...numberCell(utilization, showPercent), detail: `of ${showRate(capacity)}` },
    ]);

/** Each run's verdicts, and then its loads. */
export const sideBySideTable = (runs: Run[]): Table => ({
  name: 'Side by side',
  columns: ['Figure', ...runs.map(({ name }) => name)],
  rows: [...sideBySide(runs.map(verdictsOf)), ...sideBySide(runs.map(loadsOf))],
});
