import { plural, showNumber, showPercent, showRate, showSize, showTime } from '../../base/display';
import { REPLICATIONS } from '../../channel/slot-simulation';
import { numberCell, type Table } from '../../charts/table';
import { bullets, callout, chart, facts, heading, paragraph, section, smallPrint, table } from '../../document/blocks';
import type { SectionChoice } from '../../document/choices';
import type { ReportDocument } from '../../document/document';
import type { Answer } from '../answer';
import type { Curves, SimulatedPoint } from '../curves';
import { MODELS, type Channel, type ChannelStudy } from '../study';
import { slotsOf, timelineOf, type Timeline } from '../timeline';
import { furtherFigures, mainFigures, verdictOf } from './figures';
import { measuresOf } from './measures';
import { capacityPlot, delayPlot } from './plots';
import { figureTable, outputTables, simulationTable } from './tables';
import { ASSUMPTIONS, CHAIN_CAVEAT, METHODS } from './wording';

const SECTIONS = {
  summary: { id: 'summary', title: 'Summary' },
  delay: { id: 'delay', title: 'Delay' },
  capacity: { id: 'capacity', title: 'Capacity' },
  collision: { id: 'collision', title: 'How a collision is resolved' },
  output: { id: 'output', title: "The channel's output" },
  method: { id: 'method', title: 'Method and assumptions' },
};
export const ACCESS_SECTIONS: SectionChoice[] = Object.values(SECTIONS);

/** Only the stack protocol has messages, collisions and an output. */
export const sectionsOf = (channel: Channel) =>
  'stack' in channel ? ACCESS_SECTIONS : [SECTIONS.summary, SECTIONS.delay, SECTIONS.method];

function settingsOf({ channel, length, units }: ChannelStudy) {
  const chance = (value: number) => numberCell(value, (x) => showNumber(x, 6), 'ratio');
  const classes = 'stack' in channel ? channel.stack.classes : [];
  return facts(
    ['Model', MODELS[channel.model]],
    units && ['Bit rate', numberCell(units.rate, showRate)],
    units && ['Slot', numberCell(units.slot, showTime)],
    units && ['Packet', numberCell(units.packet, showSize)],
    units && 'stack' in channel && ['Message size', numberCell(units.message, showSize)],
    'stack' in channel && ['Message length', numberCell(length, (slots) => plural(slots, 'slot'), 'slots')],
    classes.length === 1 && ['Split', chance(classes[0].split)],
    classes.length > 1 && ['High-priority share', numberCell(classes[0].share, showPercent)],
    classes.length > 1 && ['High split', chance(classes[0].split)],
    classes.length > 1 && ['Low split', chance(classes[1].split)],
    channel.model === 'priority' && ['Class shares', channel.shares.map((share) => showPercent(share)).join(', ')],
    channel.model === 'station' && ['Slots taken upstream', numberCell(channel.busy, showPercent)],
    channel.model === 'station' && ['Slots with a request', numberCell(channel.requests, showPercent)],
  );
}

function timelineTable({ steps }: Timeline): Table {
  return {
    name: 'One collision, slot by slot',
    columns: ['Slot', 'Heard', 'What happens'],
    rows: steps.map((step) => [slotsOf(step), step.heard, step.story].map((text) => ({ text }))),
  };
}

export interface Findings {
  study: ChannelStudy;
  answer: Answer;
  curves: Curves;
  simulated: SimulatedPoint[];
}

export function accessReport(title: string, { study, answer, curves, simulated }: Findings): ReportDocument {
  const { channel, seed } = study;
  const measures = measuresOf(study);
  const verdict = verdictOf(answer, measures);
  return {
    title,
    subtitle: MODELS[channel.model],
    sections: [
      section(
        SECTIONS.summary,
        verdict && callout(verdict.tone, verdict.title, verdict.text),
        table(figureTable('Figures', [...mainFigures(answer), ...furtherFigures(answer)], study)),
        smallPrint(
          '“Proven” marks a figure whose bounds agree to the digits shown, “≈” an estimate, and “?” a simulated mean of too few packets.',
        ),
        bullets(answer.warnings),
        heading('Settings'),
        settingsOf(study),
      ),
      section(
        SECTIONS.delay,
        chart(delayPlot(answer, curves, simulated, measures)),
        table(simulationTable(simulated, answer, measures), {
          caption: `Simulated slot by slot: ${REPLICATIONS} replications at each load, seed ${seed}, with 95% intervals.`,
        }),
      ),
      section(SECTIONS.capacity, chart(capacityPlot(answer, curves))),
      section(SECTIONS.collision, 'stack' in channel && table(timelineTable(timelineOf(channel.stack, seed)))),
      section(
        SECTIONS.output,
        answer.output ? [paragraph(CHAIN_CAVEAT), ...outputTables(answer.output).map((fit) => table(fit))] : [],
      ),
      section(SECTIONS.method, paragraph(METHODS[channel.model]), bullets(ASSUMPTIONS[channel.model])),
    ],
  };
}
