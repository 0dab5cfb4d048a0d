import type { Plot } from '../../engine/charts/plot';
import type { Finding } from '../../engine/judging/finding';
import type { SiteChange } from '../../engine/network/setup';
import { admissionAnswer } from '../../engine/planning/answers/admission';
import { whenOf, withNames, type Based } from '../../engine/planning/answers/basis';
import { bufferAnswer } from '../../engine/planning/answers/buffers';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { checkAnswer } from '../../engine/planning/answers/check';
import { failureAnswer } from '../../engine/planning/answers/failures';
import { growthAnswer } from '../../engine/planning/answers/growth';
import { tailPlot } from '../../engine/planning/answers/tail-plot';
import { capitalised, type Answer } from '../../engine/planning/answers/wording';
import { bufferChanges } from '../../engine/planning/buffers';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { QUESTIONS, type Choices, type Question, type readChoices } from './choices';

export interface Shown {
  answer: Answer;
  warnings: string[];
  plots: Plot[];
  /** What applying it would write into the scenario. */
  changes: SiteChange[];
}

interface Study {
  scenario: { id: number; document: ScenarioDocument };
  confirmed: boolean;
}

export interface Ahead {
  growth?: string[];
  years?: number;
}

/** A question with all that its answer depends on, besides the scenario. */
export interface Asking {
  options: object;
  /** The part of them that says which year's traffic is meant. */
  ahead: Ahead;
  problem?: string;
  ask(study: Study, listener: Listener): Promise<Shown>;
}

type Read = ReturnType<typeof readChoices>;

type Result = Based<{
  warnings: string[];
  targets?: Finding[];
  before?: { targets: Finding[] };
  changes?: SiteChange[];
}>;

function plotsOf(result: Result, name = capitalised(whenOf(result.basis).state)): Plot[] {
  const { targets = [], before, changes = [] } = withNames(result);
  return (before?.targets ?? targets).flatMap(
    (now, i) => tailPlot(name, now, changes.length > 0 ? targets[i] : undefined) ?? [],
  );
}

function shown(
  answer: Answer,
  { basis, warnings }: Based<{ warnings: string[] }>,
  plots: Plot[] = [],
  changes: SiteChange[] = [],
): Shown {
  return { answer, warnings: withNames({ basis, warnings }).warnings, plots, changes };
}

export function planOptionsOf({ failures, downsize }: Choices, { run, catalogue, growth, years }: Read) {
  return { ...run, failures, downsize, catalogue, years, growth };
}

export function askingOf(
  question: Question,
  choices: Choices,
  read: Read,
  flow: string | undefined,
  { loadsOnly = false } = {},
): Asking {
  const { run, problems, growth, years } = read;
  const ahead = years === undefined ? {} : { growth, years };
  const aheadProblem = problems.years ?? (years === undefined ? undefined : problems.growth);
  const asking = <Options extends object>(
    options: Options,
    problem: string | undefined,
    ask: (input: Study & { options: Options }, listener: Listener) => Promise<Shown>,
  ): Asking => ({
    options,
    ahead: QUESTIONS[question].looksAhead ? ahead : {},
    problem: problem ?? problems.settings,
    ask: (study, listener) => ask({ ...study, options }, listener),
  });
  switch (question) {
    case 'check':
      return asking({ ...run, ...ahead, failures: choices.failures }, aheadProblem, async (input, listener) => {
        const result = await call('plan.check', input, listener);
        return shown(checkAnswer(result), result, plotsOf(result));
      });
    case 'capacity':
      return asking(
        { ...planOptionsOf(choices, read), growth: undefined, ...ahead },
        problems.catalogue ?? aheadProblem,
        async (input, listener) => {
          const result = await call('plan.capacities', input, listener);
          return shown(planAnswer(result), result, plotsOf(result), result.changes);
        },
      );
    case 'buffers':
      return asking(run, undefined, async (input, listener) => {
        const result = await call('plan.buffers', input, listener);
        return shown(bufferAnswer(result), result, [], bufferChanges(result));
      });
    case 'headroom':
      return asking({ ...run, flow }, flow === undefined ? 'Add a flow first.' : undefined, async (input, listener) => {
        const result = await call('plan.admit', input, listener);
        return shown(admissionAnswer(result), result, plotsOf(result, 'With as many as fit'));
      });
    case 'growth':
      return asking(
        { ...run, growth, years: read.horizon },
        problems.growth ?? problems.horizon,
        async (input, listener) => {
          const result = await call('plan.growth', input, listener);
          return shown(growthAnswer(result), result);
        },
      );
    case 'failures':
      return asking({ ...(loadsOnly ? { targets: false } : run), ...ahead }, aheadProblem, async (input, listener) => {
        const result = await call('plan.failures', input, listener);
        return shown(failureAnswer(result), result);
      });
  }
}
