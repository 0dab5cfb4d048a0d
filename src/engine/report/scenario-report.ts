import { plural, showPercent, showRate } from '../base/display';
import { numberCell } from '../charts/table';
import {
  bullets,
  callout,
  chart,
  facts,
  heading,
  paragraph,
  section,
  smallPrint,
  table,
  type MaybeBlock,
} from '../document/blocks';
import type { ReportDocument } from '../document/document';
import { Names } from '../editing/names';
import { buildNetwork } from '../network/network';
import type { Setup } from '../network/setup';
import { aheadNote, labelOf, whenOf, withNames, type Based, type Basis } from '../planning/answers/basis';
import { bufferAnswer } from '../planning/answers/buffers';
import { captureNotes } from '../planning/answers/captures';
import { cutOffNote, type WithCuts } from '../planning/answers/cuts';
import { failureAnswer, type FailureResult } from '../planning/answers/failures';
import { growthAnswer } from '../planning/answers/growth';
import { findingsTable, overloadsTable, SHARES } from '../planning/answers/tables';
import { tailPlot } from '../planning/answers/tail-plot';
import { capitalised, notesOn, sentences, showCost, type Answer } from '../planning/answers/wording';
import type { BufferPlan } from '../planning/buffers';
import { changesTable } from '../planning/answers/order';
import { demandsOf } from '../planning/failures';
import type { Growth } from '../planning/growth';
import type { Plan, PlanOptions } from '../planning/plan';
import { MOST_LOAD } from '../planning/search/floors';
import type { ScenarioDocument } from '../scenario/schema';
import { decisionBlocks, rowsOnPageOne } from './decision';
import { networkPicture } from './network-picture';
import { SCENARIO_SECTIONS, type ScenarioSection } from './scenario-choices';
import { leftOutBlocks, methodsTable, queueBlocks, trafficBlocks } from './scenario-sections';

export interface ReportParts {
  document: ScenarioDocument;
  /** With the traffic that is planned for, and the account of that. */
  setup: Setup;
  basis: Basis;
  options: PlanOptions;
  /** Each is there if a chosen section needs it. */
  plan?: Based<Plan & WithCuts>;
  /** With no change, and then with the plan if that buys anything. */
  failures: Based<FailureResult>[];
  growth?: Based<Growth>;
  buffers?: Based<BufferPlan>;
  origin: { version: string; date: string; command: string };
}

const MOST_CHARTS = 12;

function answerBlocks({ tone, title, label, text, tables, notes }: Answer, most: number): MaybeBlock[] {
  return [
    callout(tone, title, sentences(label, text)),
    ...tables.map((each) => table(each, { caption: each.caption, most })),
    bullets(notes),
  ];
}

/** Its tables are told apart by name, since a spreadsheet has both states in one place. */
function failureBlocks(result: Based<FailureResult>): MaybeBlock[] {
  const answer = failureAnswer(result);
  const tables = answer.tables.map((each) =>
    result.basis.planned ? { ...each, name: `${each.name}, with the plan` } : each,
  );
  return [heading(capitalised(whenOf(result.basis).state)), ...answerBlocks({ ...answer, tables }, 15)];
}

function tails(plan: Based<Plan & WithCuts>): MaybeBlock[] {
  const { state } = whenOf(plan.basis);
  const { before, targets, changes } = plan;
  const changed = changes.length > 0;
  const plots = before.targets
    .map((now, i) => ({
      margin: now.margin,
      plot: tailPlot(capitalised(state), now, changed ? targets[i] : undefined),
    }))
    .sort((a, b) => a.margin - b.margin || 0)
    .flatMap(({ plot }) => plot ?? []);
  return [
    paragraph(labelOf(plan.basis)),
    table(findingsTable(capitalised(state), before.targets), { caption: SHARES }),
    table(overloadsTable(`Overloads ${state}`, before.overloads)),
    changes.length > rowsOnPageOne(plan).changes && table({ ...changesTable(plan), name: 'All changes' }),
    changed && table(findingsTable('With the plan', targets)),
    bullets([...notesOn([...before.targets, ...targets]), ...captureNotes(plan.captures), ...cutOffNote(plan)]),
    ...plots
      .slice(0, MOST_CHARTS)
      .map((plot) =>
        chart(plot, 'The target is met if the curve passes under the point where the dotted lines cross.'),
      ),
    plots.length > MOST_CHARTS && smallPrint(`Charts are drawn for the ${MOST_CHARTS} targets with the least margin.`),
  ];
}

function assumptions({ basis, options, plan, failures, growth, buffers }: ReportParts): MaybeBlock[] {
  const warnings = [plan, ...failures, growth, buffers].flatMap((part) => part?.warnings ?? []);
  const prices = (options.catalogue ?? []).map(({ capacity, cost }) => [
    numberCell(capacity, showRate),
    numberCell(cost, showCost),
  ]);
  return [
    bullets([
      'The traffic is as described here, all the time. Give it for the busy hour.',
      'Sources are independent, and do not slow down when packets are late or lost, as TCP would. Packet sizes include headers.',
      'Probabilities are shares of packets, not of time. Delay is one way, and counts only packets that arrive.',
      `A link has one capacity for both directions. An overloaded one gets enough for a load of ${showPercent(MOST_LOAD)}, or what its targets need.`,
      options.downsize
        ? 'Capacities where a target is measured may fall as well as rise.'
        : 'Capacities are only raised, never lowered.',
      options.failures
        ? 'The plan holds under any one failure of a link or node. Each target is simulated under the failures that a formula ranks worst for it.'
        : 'The plan is for a network with no failure.',
      ...(options.failures || failures.length > 0
        ? [
            'After a failure, flows take the shortest paths left, split evenly where costs are equal. The moments of rerouting are not modelled.',
          ]
        : []),
      'For sizing by peak rate, a source that states no peak counts at its mean plus three standard deviations over 100 ms.',
    ]),
    table(
      { name: 'Speeds that can be bought', columns: ['Speed', 'Cost'], rows: prices },
      { caption: 'A change costs the price of its new speed. What is there already costs nothing.' },
    ),
    heading('Warnings'),
    bullets([...new Set(warnings)].slice(0, 30).map(new Names(basis.names).inText)),
  ];
}

/** Page one is the decision. The rest is what it rests on. */
export function scenarioReport(parts: ReportParts): ReportDocument {
  const { document, setup, basis, options, failures, growth, buffers, origin } = parts;
  const plan = parts.plan && withNames(parts.plan);
  const { scenario } = setup;
  const network = buildNetwork(scenario, setup.traces);
  const demands = demandsOf(setup);
  const blocks: Record<ScenarioSection, MaybeBlock[] | undefined> = {
    decision: parts.plan && decisionBlocks(parts.plan),
    topology: [
      paragraph(scenario.description ?? ''),
      paragraph(labelOf(basis)),
      networkPicture(document, scenario, demands, plan?.changes ?? [], whenOf(basis)),
      ...queueBlocks(scenario, network, demands, basis),
    ],
    traffic: [paragraph(aheadNote(basis) ?? ''), ...trafficBlocks(scenario, network, basis)],
    tails: plan && tails(plan),
    failures: failures.flatMap(failureBlocks),
    growth: growth && answerBlocks(growthAnswer(growth), 20),
    buffers: buffers && answerBlocks(bufferAnswer(buffers), 30),
    'left-out': plan && leftOutBlocks(plan.targets, network, demands, basis),
    assumptions: assumptions(parts),
    reproduce: [
      facts(
        ['Tailplan version', origin.version],
        ['Seed', numberCell(options.seed ?? 1, String)],
        ['Scenario’s fingerprint', basis.fingerprint],
        ['Command', origin.command],
      ),
      smallPrint('The same version, scenario and seed give the same figures, on any number of threads.'),
      plan && methodsTable(plan.targets),
    ],
  };
  const size = [
    plural(scenario.nodes.length, 'node'),
    plural(scenario.links.length, 'link'),
    plural(scenario.flows.length, 'flow'),
  ];
  return {
    title: basis.scenario,
    subtitle: `Capacity plan  ·  ${size.join(', ')}  ·  ${origin.date}`,
    sections: SCENARIO_SECTIONS.map((choice) => ({
      ...section(choice, blocks[choice.id] ?? []),
      ownPage: choice.id === 'decision',
    })),
  };
}
