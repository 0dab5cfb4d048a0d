import { describeRun, FIGURE_KEY } from '../../charts/figure-text';
import {
  bullets,
  callout,
  chart,
  facts,
  paragraph,
  section,
  smallPrint,
  table,
  tiles,
  type MaybeBlock,
} from '../../document/blocks';
import type { SectionChoice } from '../../document/choices';
import type { ReportDocument } from '../../document/document';
import type { FluidCheck } from '../check/check-figures';
import { SCHEME_NAMES, SCHEMES, type Butterfly } from '../model/model';
import { lacks, type Extra, type Findings } from '../study/findings';
import { applies, SETTING_NAMES, settingOf, type Values } from '../study/settings';
import { modelOf } from '../study/study';
import { floorPicture } from './floor-picture';
import { floorPlan } from './floor-plan';
import { checkPlot, familyPlots, regionPlot } from './plots';
import { checkTable, crossoverTable, limitTable, linkTable, peakCell, queueTable } from './tables';
import { ASSUMPTIONS, CHECK_KEY, describeCheck, describeTarget, RELATIONS, STANDINGS } from './wording';

export const BUTTERFLY_SECTIONS = [
  { id: 'summary', title: 'Summary' },
  { id: 'regions', title: 'What each scheme carries' },
  { id: 'layout', title: 'Layout and links' },
  { id: 'families', title: 'Families of regions', optional: true },
  { id: 'simulation', title: 'Check by simulation', optional: true },
  { id: 'settings', title: 'Settings and assumptions' },
] as const satisfies SectionChoice[];

const NEEDS: Partial<Record<string, Extra[]>> = {
  layout: ['map', 'crossovers'],
  families: ['overTarget', 'overShare'],
};

export const extrasFor = (model: Butterfly, sections: readonly string[]) =>
  sections.flatMap((id) => NEEDS[id] ?? []).filter((extra) => !lacks(model, extra));

function checkBlocks(check: FluidCheck): MaybeBlock[] {
  const { tone, text } = describeCheck(check);
  return [
    callout(tone, text, check.warnings.join(' ') || undefined),
    chart(checkPlot(check), `${describeRun(check.run)}.`),
    table(checkTable(check), { caption: `${FIGURE_KEY} ${CHECK_KEY}` }),
  ];
}

export const settingFacts = (values: Values) =>
  SETTING_NAMES.filter((name) => name !== 'question' && applies(name, values)).map((name) => {
    const setting = settingOf(name);
    return [setting.label, setting.spell(values[name])] as const;
  });

export function butterflyReport(title: string, values: Values, findings: Findings, check?: FluidCheck): ReportDocument {
  const model = modelOf(values);
  const { verdict, relation, warnings, notes, map, crossovers } = findings;
  const parts: Record<(typeof BUTTERFLY_SECTIONS)[number]['id'], MaybeBlock[]> = {
    summary: [
      callout(undefined, verdict, RELATIONS[relation]),
      tiles(
        ...SCHEMES.map(
          (scheme) =>
            [`${SCHEME_NAMES[scheme]}: largest peak`, peakCell(findings[scheme], findings[scheme].peak)] as const,
        ),
      ),
      paragraph(`Target: ${describeTarget(model)}`),
      ...warnings.map((warning) => callout('doubt', warning)),
      table(limitTable(findings)),
      ...[...new Set(SCHEMES.map((scheme) => STANDINGS[findings[scheme].standing]))].map(({ meaning }) =>
        smallPrint(`${meaning}.`),
      ),
      bullets(notes),
    ],
    regions: [
      chart(
        regionPlot(findings),
        'A scheme’s region is the pairs of peak rates under its line. Shares that are not fixed are the best for each mix.',
      ),
    ],
    layout: [
      floorPicture(floorPlan(model), map),
      table(linkTable(model, findings)),
      table(queueTable(model, findings)),
      crossovers && table(crossoverTable(crossovers)),
    ],
    families: [...familyPlots(findings, 'overTarget'), ...familyPlots(findings, 'overShare')].map((plot) =>
      chart(plot),
    ),
    simulation: check ? checkBlocks(check) : [],
    settings: [facts(...settingFacts(values)), bullets(ASSUMPTIONS)],
  };
  const sections = BUTTERFLY_SECTIONS.map((choice) => section(choice, parts[choice.id]));
  return { title, subtitle: 'Coding against routing on a butterfly network', sections };
}
