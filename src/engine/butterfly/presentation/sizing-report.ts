import { FIGURE_KEY } from '../../charts/figure-text';
import {
  bullets,
  callout,
  chart,
  facts,
  paragraph,
  section,
  table,
  tiles,
  type MaybeBlock,
} from '../../document/blocks';
import type { SectionChoice } from '../../document/choices';
import type { ReportDocument } from '../../document/document';
import { SCHEME_NAMES, SCHEMES } from '../model/model';
import type { Needs } from '../sizing/needs';
import type { PacketCheck } from '../sizing/packet-check';
import type { Places } from '../sizing/places';
import { questionOf } from '../sizing/question';
import { size } from '../sizing/sizing';
import { readStudy, type StudyDocument } from '../study/study';
import { floorPicture } from './floor-picture';
import { floorPlan } from './floor-plan';
import { copiesPlot } from './plots';
import { settingFacts } from './report';
import { needCell, packetCheckTable, placeTable, rateTable, sizingTable, streamTable } from './sizing-tables';
import * as words from './sizing-wording';
import { RELATIONS } from './wording';

export const SIZING_SECTIONS = [
  { id: 'summary', title: 'Summary' },
  { id: 'regions', title: 'How many streams fit' },
  { id: 'layout', title: 'Where to put the relay' },
  { id: 'simulation', title: 'Check by packet simulation', optional: true },
  { id: 'settings', title: 'Settings, and what is not covered' },
] as const satisfies SectionChoice[];

export interface SizingFindings {
  needs: Needs;
  places?: Places;
  check?: PacketCheck;
}

function checkBlocks(check: PacketCheck): MaybeBlock[] {
  const { tone, text } = words.describePacketCheck(check);
  return [
    callout(tone, text, check.warnings.join(' ') || undefined),
    table(packetCheckTable(check), { caption: `${words.PACKET_CHECK_KEY} ${FIGURE_KEY} Seed ${check.seed}.` }),
  ];
}

export function sizingReport(title: string, study: StudyDocument, findings: SizingFindings): ReportDocument {
  const { needs, places, check } = findings;
  const values = readStudy(study);
  const question = questionOf(study, values);
  const sizing = size(question, needs);
  const doubt = sizing.confirmed ? '' : ` ${words.RESTS_ON_DOUBT}`;
  const headlines = (['band', 'power'] as const).flatMap((goal) =>
    SCHEMES.map((scheme) => {
      const own = sizing[scheme];
      return [`${SCHEME_NAMES[scheme]}: least ${goal}`, needCell(own, goal, own.confirmed)] as const;
    }),
  );
  const parts: Record<(typeof SIZING_SECTIONS)[number]['id'], MaybeBlock[]> = {
    summary: [
      callout(undefined, words.sizingVerdict(question, sizing)),
      tiles(...headlines),
      paragraph(`Target: ${words.describeSizingTarget(question)}`),
      ...words.sizingWarnings(needs).map((warning) => callout('doubt', warning)),
      table(streamTable(question, needs)),
      table(rateTable(needs)),
      table(sizingTable(question, sizing)),
      bullets(words.sizingNotes(question, needs)),
    ],
    regions: [
      chart(
        copiesPlot(question, sizing),
        'What lies on or under a scheme’s line fits the given band at the given power. ' +
          `${RELATIONS[sizing.relation]} ${words.regionStanding(question)}${doubt}`,
      ),
    ],
    layout: [floorPicture(floorPlan(question.model), places?.map, doubt), places && table(placeTable(places, sizing))],
    simulation: check ? checkBlocks(check) : [],
    settings: [facts(...settingFacts(values)), bullets(words.NOT_COVERED)],
  };
  const sections = SIZING_SECTIONS.map((choice) => section(choice, parts[choice.id]));
  return { title, subtitle: 'The band and power that two streams need, coded or routed', sections };
}
