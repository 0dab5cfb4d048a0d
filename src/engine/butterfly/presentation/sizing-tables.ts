import { showCount, showPercent, showProbability, showRate } from '../../base/display';
import { figureCell, numberCell, verdictCell, type Cell, type Table } from '../../charts/table';
import { describeTarget } from '../../scenario/targets';
import { SCHEME_NAMES, SCHEMES } from '../model/model';
import type { Needs } from '../sizing/needs';
import type { PacketCheck } from '../sizing/packet-check';
import type { BestPlace, Places } from '../sizing/places';
import type { Goal, SizingQuestion } from '../sizing/question';
import type { SchemeSizing, Sizing } from '../sizing/sizing';
import { showBand, showPower } from '../study/quantities';
import { NODE_NAMES } from './floor-plan';
import { describePlace, describeStream, givenFor, NOT_CONFIRMED, showNeed } from './sizing-wording';

const LINKS = [NODE_NAMES[1], NODE_NAMES[2], NODE_NAMES[3]];

/** Marks a figure that rests on a rate that is not confirmed. */
function resting(cell: Cell, confirmed: boolean): Cell {
  if (confirmed || !Number.isFinite(cell.order)) return cell;
  return { ...cell, text: `≈ ${cell.text}`, detail: NOT_CONFIRMED, amount: { ...cell.amount, standing: 'estimate' } };
}

export function needCell(needed: SchemeSizing | BestPlace, goal: Goal, confirmed: boolean): Cell {
  const cell =
    goal === 'band' ? numberCell(needed.bandwidth, showBand, 'Hz') : numberCell(needed.power, showPower, 'W');
  return resting({ ...cell, text: showNeed(needed, goal) }, confirmed);
}

export function sizingTable(question: SizingQuestion, sizing: Sizing): Table {
  const row = (text: string, cell: (own: SchemeSizing) => Cell) => [
    { text },
    ...SCHEMES.map((scheme) => cell(sizing[scheme])),
  ];
  const shareRows = (of: string, key: 'shares' | 'sharesAtPower') =>
    LINKS.map((name, link) =>
      row(`${name}: share of ${of}`, (own) => resting(numberCell(own[key]?.[link], showPercent), own.confirmed)),
    );
  const threshold = row('Power above which some band is enough', (own) =>
    resting(numberCell(own.powerThreshold, showPower, 'W'), own.confirmed),
  );
  const rows = [
    row(`Least band, ${givenFor(question, 'band')}`, (own) => needCell(own, 'band', own.confirmed)),
    ...(SCHEMES.some((scheme) => sizing[scheme].shares) ? shareRows('that band', 'shares') : []),
    ...(SCHEMES.some((scheme) => !sizing[scheme].shares) ? [threshold] : []),
    row(`Least power, ${givenFor(question, 'power')}`, (own) => needCell(own, 'power', own.confirmed)),
    ...shareRows('the band at that power', 'sharesAtPower'),
  ];
  return { name: 'Band and power', columns: ['Figure', 'Coding', 'Routing'], rows };
}

export function rateTable({ links }: Needs): Table {
  const traced = links.routing.some(({ longerCapture }) => longerCapture !== undefined);
  const rows = SCHEMES.flatMap((scheme) =>
    links[scheme].map(({ rate, confirmed, method, verdict, longerCapture }, link): Cell[] => [
      { text: `${SCHEME_NAMES[scheme]}: ${LINKS[link].toLowerCase()}` },
      resting(numberCell(rate, showRate), confirmed),
      { text: verdict, tone: confirmed ? 'good' : 'doubt' },
      { text: method },
      ...(traced ? [numberCell(longerCapture, (value) => `about ${showRate(value, 2)}`, 'bit/s')] : []),
    ]),
  );
  const columns = ['Link', 'Rate', 'Target there', 'Found by', ...(traced ? ['A longer capture could ask for'] : [])];
  return { name: 'Rates', columns, rows };
}

export function streamTable({ streams }: SizingQuestion, { means }: Needs): Table {
  const rows = streams.map((stream, side) => [
    { text: LINKS[side] },
    { text: describeStream(stream) },
    numberCell(stream.copies, showCount),
    numberCell(means[side], showRate),
  ]);
  return { name: 'Traffic', columns: ['From', 'Each copy', 'Copies', 'Mean of all'], rows };
}

export function placeTable({ best }: Places, sizing: Sizing): Table {
  const rows = SCHEMES.map((scheme) => [
    { text: SCHEME_NAMES[scheme] },
    { text: describePlace(best[scheme]) },
    ...(['band', 'power'] as const).map((goal) => needCell(best[scheme], goal, sizing[scheme].confirmed)),
  ]);
  const columns = ['Scheme', 'Best place for the relay', 'Least band there', 'Least power there'];
  return { name: 'Best places', columns, rows };
}

export function packetCheckTable({ schemes }: PacketCheck): Table {
  const rows = schemes.flatMap(({ scheme, targets }) =>
    targets.map((finding) => [
      { text: `${SCHEME_NAMES[scheme]}: ${describeTarget(finding.target)}` },
      numberCell(finding.limit, showProbability),
      figureCell(finding, showProbability),
      verdictCell(finding),
      { text: finding.method },
    ]),
  );
  return { name: 'Simulated targets', columns: ['Target', 'Allowed', 'Found', 'Verdict', 'Found by'], rows };
}
