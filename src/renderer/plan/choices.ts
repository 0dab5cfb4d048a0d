import { z } from 'zod';
import { parseWith } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import { readPriceList } from '../../engine/planning/catalogue';
import { readRate, spanOfYears } from '../../engine/scenario/growth-rates';
import { readSettings } from '../jobs/settings';

export const QUESTIONS = {
  check: {
    name: 'Check',
    looksAhead: true,
    action: 'Check the targets',
    asks: 'Is each target met?',
    how: 'Each is judged exactly where that can be done, and otherwise measured in the way that suits its traffic.',
  },
  capacity: {
    name: 'Capacity',
    looksAhead: true,
    action: 'Find what to buy',
    asks: 'What must be bought?',
    how: 'Tailplan finds the least capacities that meet all targets, confirms them by simulation, and sets them beside rules of thumb.',
  },
  buffers: {
    name: 'Buffers',
    looksAhead: false,
    action: 'Find the least buffers',
    asks: 'How much buffer is enough?',
    how: 'For each queue with a target, this is the least buffer that loses no more than the target allows.',
  },
  headroom: {
    name: 'Headroom',
    looksAhead: false,
    action: 'Find how many fit',
    asks: 'How many more fit?',
    how: 'Copies of the chosen flow’s source are added until a target is missed or a queue is full.',
  },
  growth: {
    name: 'Growth',
    looksAhead: false,
    action: 'Find the dates',
    asks: 'When is each target first missed?',
    how: 'Give a yearly growth for all flows, or for each.',
  },
  failures: {
    name: 'Failures',
    looksAhead: true,
    action: 'Judge the targets',
    asks: 'What if one link or node fails?',
    how: 'Each fails in turn, and the traffic is rerouted.',
  },
};
export type Question = keyof typeof QUESTIONS;

const typed = z.string().catch('');

/** As the planner typed them. They are remembered for each scenario. */
export const choicesSchema = z.object({
  question: z.enum(Object.keys(QUESTIONS) as Question[]).catch('check'),
  failures: z.boolean().catch(false),
  downsize: z.boolean().catch(false),
  catalogue: typed,
  flow: typed,
  growth: typed,
  flowGrowth: z.array(z.tuple([z.string(), z.string()])).catch([]),
  /** How far ahead to size, and how far to look for a missed target. */
  years: typed,
  horizon: typed,
  settings: z.record(z.string(), z.string()).catch({}),
});
export type Choices = z.output<typeof choicesSchema>;

/** In a field labelled with %, a bare number is a percentage. */
const asPercent = (text: string) => (text.includes('%') ? text : `${text.trim()}%`);

/** The choices as options of the commands. A field that cannot be read is left out, and named among the problems. */
export function readChoices(choices: Choices, flows: readonly string[]) {
  const problems: Partial<Record<'catalogue' | 'growth' | 'years' | 'horizon' | 'settings', string>> = {};
  function read<T>(
    key: keyof typeof problems,
    label: string,
    text: string,
    reader: (text: string) => T,
  ): T | undefined {
    try {
      return text.trim() === '' ? undefined : reader(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems[key] ??= `${label}: ${error.message}`;
      return undefined;
    }
  }
  const known = new Set(flows);
  const entries = [['', choices.growth], ...choices.flowGrowth.filter(([id]) => known.has(id))];
  const rates = entries.flatMap(([id, text]) =>
    read('growth', id ? `Growth of ${id}` : 'Growth', text, (each) => readRate(asPercent(each))) === undefined
      ? []
      : `${id}=${asPercent(text)}`,
  );
  const { values, problem } = readSettings(choices.settings);
  problems.settings = problem;
  const years = read('years', 'Years ahead', choices.years, (text) => parseWith(spanOfYears, text));
  if (years !== undefined && rates.length === 0) problems.years = 'To look ahead, give a yearly growth too.';
  const prices = read('catalogue', 'Price list', choices.catalogue, readPriceList);
  return {
    run: { seed: values.seed, duration: values.duration, warmup: values.warmup, replications: values.replications },
    prices,
    catalogue: prices?.speeds,
    growth: rates.length > 0 ? rates : undefined,
    years,
    horizon: read('horizon', 'Years to look', choices.horizon, (text) => parseWith(spanOfYears, text)),
    problems,
  };
}
