import type { Answer } from '../../engine/access/answer';
import type { Curves, SimulatedPoint } from '../../engine/access/curves';
import { furtherFigures, mainFigures, verdictOf } from '../../engine/access/presentation/figures';
import { measuresOf } from '../../engine/access/presentation/measures';
import { curveTables, figureTable, simulationTable } from '../../engine/access/presentation/tables';
import type { ChannelStudy } from '../../engine/access/study';
import { paragraphs, printTable } from './table';

export type AccessResult = Answer & Partial<Curves> & { simulation?: SimulatedPoint[] };

export function printAccess(study: ChannelStudy, result: AccessResult): string {
  const { delayCurve = [], capacityCurve = [], simulation = [] } = result;
  const measures = measuresOf(study);
  const verdict = verdictOf(result, measures);
  return paragraphs(
    verdict && `${verdict.title}. ${verdict.text}`,
    printTable(figureTable('Figures', [...mainFigures(result), ...furtherFigures(result)], study)),
    ...curveTables({ delayCurve, capacityCurve }, result, measures).map(printTable),
    printTable(simulationTable(simulation, result, measures)),
    simulation.length > 0 && 'A simulated mean is followed by its 95% interval.',
  );
}
