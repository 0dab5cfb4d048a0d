import { plural } from '../base/display';
import { numberCell } from '../charts/table';
import { facts, heading, paragraph, section, smallPrint, type MaybeBlock } from '../document/blocks';
import type { ReportDocument } from '../document/document';
import { buildNetwork } from '../network/network';
import type { Setup } from '../network/setup';
import { aheadNote, labelOf, whenOf, withNames, type Based, type Basis } from '../planning/answers/basis';
import { bufferAnswer } from '../planning/answers/buffers';
import type { WithCuts } from '../planning/answers/cuts';
import type { FailureResult } from '../planning/answers/failures';
import { growthAnswer } from '../planning/answers/growth';
import { capitalised } from '../planning/answers/wording';
import type { BufferPlan } from '../planning/buffers';
import { demandsOf } from '../planning/failures';
import type { Growth } from '../planning/growth';
import type { Plan, PlanOptions } from '../planning/plan';
import { limitsOf } from '../planning/search/limits';
import type { ScenarioDocument } from '../scenario/schema';
import { answerBlocks, failureBlocks, orderBlocks, tailBlocks } from './answer-blocks';
import { assumptionBlocks } from './assumptions';
import { decisionBlocks, type Decision } from './decision';
import { requirementBlocks } from './requirements';
import { SCENARIO_SECTIONS, type ScenarioSection } from './scenario-choices';
import { ScenarioMaps } from './scenario-maps';
import { leftOutBlocks, methodsTable, queueBlocks } from './scenario-sections';
import { trafficBlocks } from './traffic';

export interface ReportParts {
  document: ScenarioDocument;
  /** With the traffic that is planned for, and the account of that. */
  setup: Setup;
  basis: Basis;
  /** If that traffic is a later year's. */
  today?: Setup;
  options: PlanOptions;
  /** Each is there if a chosen section needs it. */
  plan?: Based<Plan & WithCuts>;
  loads?: Decision['loads'];
  /** With no change, and then with the plan if that buys anything. */
  failures: Based<FailureResult>[];
  growth?: Based<Growth>;
  buffers?: Based<BufferPlan>;
  origin: { version: string; date: string; command: string };
}

function pageOne(decision: Decision, maps: ScenarioMaps): MaybeBlock[] {
  const { plan, loads } = decision;
  const { queues, limits, basis, cuts } = loads.then;
  const name = `${cuts ? 'Worst loads under single failures' : 'Loads'} ${whenOf(basis).time}`;
  return decisionBlocks(decision, (listed, tallest) =>
    plan.changes.length > 0
      ? maps.purchases(plan, listed, tallest)
      : maps.loads(name, queues, { limit: cuts ? limits.failure : limits.normal, tallest }),
  );
}

/** Page one is the decision. The rest is an appendix on what it rests on. */
export async function scenarioReport(parts: ReportParts): Promise<ReportDocument> {
  const { document, setup, today, basis, options, loads, failures, growth, buffers, origin } = parts;
  const plan = parts.plan && withNames(parts.plan);
  const { scenario } = setup;
  const maps = await ScenarioMaps.of(document);
  const network = buildNetwork(scenario, setup.traces);
  const demands = demandsOf(setup);
  const limit = limitsOf(options).normal;
  const blocks: Record<ScenarioSection, MaybeBlock[] | undefined> = {
    decision: parts.plan && loads && pageOne({ plan: parts.plan, loads }, maps),
    order: parts.plan && orderBlocks(parts.plan),
    requirements: requirementBlocks(setup, basis, options),
    topology: [
      maps.loads('The network today, with nothing failed', today ? demandsOf(today) : demands, { limit }),
      paragraph(scenario.description ?? ''),
      today && maps.loads(`The network ${whenOf(basis).state}`, demands, { limit }),
      paragraph(labelOf(basis)),
      ...queueBlocks(scenario, network, demands, basis),
    ],
    traffic: [paragraph(aheadNote(basis) ?? ''), ...trafficBlocks(setup, basis)],
    tails: plan && tailBlocks(plan),
    failures: failures.flatMap((result) => {
      const { state } = whenOf(result.basis);
      const view = { limit: result.limits.failure, changes: result.basis.planned && plan?.changes };
      const map = maps.loads(`Each circuit in its worst failure, ${state}`, result.queues, view);
      return [heading(capitalised(state)), map, ...failureBlocks(result)];
    }),
    growth: growth && answerBlocks(growthAnswer(growth), () => 20),
    buffers: buffers && answerBlocks(bufferAnswer(buffers), () => 30),
    'left-out': plan && leftOutBlocks(plan.targets, network, demands, basis),
    assumptions: assumptionBlocks(parts),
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
  const size = [plural(scenario.nodes.length, 'node'), plural(scenario.links.length, 'link')];
  return {
    title: basis.scenario,
    subtitle: `Capacity plan  ·  ${size.join(', ')}  ·  ${origin.date}`,
    sections: SCENARIO_SECTIONS.map((choice) => ({
      ...section(choice, blocks[choice.id] ?? []),
      ownPage: choice.id === 'decision',
      appendix: choice.id !== 'decision',
    })),
  };
}
