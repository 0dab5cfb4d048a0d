import { Option, type Command } from 'commander';
import { InputError } from '../../engine/base/input-error';
import { METHOD_NAMES } from '../../engine/judging/methods';
import type { SiteChange } from '../../engine/network/setup';
import { admissionAnswer } from '../../engine/planning/answers/admission';
import { bufferAnswer } from '../../engine/planning/answers/buffers';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { checkAnswer } from '../../engine/planning/answers/check';
import { failureAnswer } from '../../engine/planning/answers/failures';
import { growthAnswer } from '../../engine/planning/answers/growth';
import { tuneAnswer } from '../../engine/planning/answers/tune';
import type { Answer } from '../../engine/planning/answers/wording';
import { bufferChanges } from '../../engine/planning/buffers';
import { fallsShort } from '../../engine/planning/check';
import { REMEDY_KINDS } from '../../engine/remedies/configuration';
import { refuseOutput, replicating, onFile, PERIOD, type Flags } from './options';
import { orderWriter, remedyWriter, tellDraft } from './plan-output';
import { printAnswer } from './print-answer';
import { printResult, say, withCommands, type Call } from './terminal';

export type PlanFlags = Flags<
  | 'duration'
  | 'warmup'
  | 'replications'
  | 'seed'
  | 'cluster'
  | 'growth'
  | 'years'
  | 'catalogue'
  | 'fit'
  | 'out'
  | 'method'
  | 'maxLoad'
  | 'bundle'
  | 'order'
  | 'period'
  | 'changes'
  | 'effort'
  | 'remedy'
> &
  Partial<Record<'failures' | 'downsize' | 'buffers' | 'targets' | 'rules', boolean>>;

const TARGET_MISSED = 1;
const YEARS = ['--years <n>', 'with growth: for the traffic so many years from now (default: 1)'] as const;

const runOf = ({ duration, warmup, replications, seed, method, effort }: PlanFlags) => ({
  duration,
  warmup,
  replications,
  seed,
  method,
  effort,
});
/** A comma between digits is a decimal mark. */
const ratesOf = ({ growth }: PlanFlags) => growth?.split(/(?<!\d),|,(?!\d)|;/).filter((entry) => entry.trim());
const checkOptionsOf = (flags: PlanFlags) => {
  const { years, failures, maxLoad } = flags;
  return { ...runOf(flags), growth: ratesOf(flags), years, failures, maxLoad };
};

export async function planOptionsOf(flags: PlanFlags, call: Call) {
  const { catalogue: file, bundle, downsize } = flags;
  const prices = file === undefined ? {} : await call('file.readPrices', { file });
  return { ...checkOptionsOf(flags), ...prices, bundle, downsize };
}

const judging = (command: Command) =>
  replicating(command)
    .option('--effort <times>', 'allow so many times the usual work, to settle a close call')
    .option('--method <name>', `for comparison, use only this method: ${METHOD_NAMES.join(', ')}`);

/** Each overrides its key in the scenario's requirements. */
const requiring = (command: Command) =>
  command
    .option('--growth <rates>', 'yearly growth of all flows, or of some, such as 20% or 10%,video=45%')
    .option('--failures', 'under any single failure of a link, node, shared risk or bundle member')
    .option('--no-failures', 'with nothing failed, whatever the requirements say')
    .option('--max-load <ratio>', 'the highest mean load allowed, such as 80%, with or without a failure');

const checking = (command: Command) => requiring(judging(command)).option(...YEARS);

export function sizing(command: Command): Command {
  return checking(command)
    .option('--catalogue <file>', 'the speeds that can be bought, a line each with its cost')
    .option('--bundle <n>', 'with a catalogue: the most members of a link (default: 8 if any has members, else 1)')
    .option('--downsize', 'lower capacities too, where a target is measured');
}

/** An action that asks one question about the file, and prints its answer. */
function asking(
  work: (ask: { scenario: { file: string }; confirmed: true }, flags: PlanFlags, call: Call) => Promise<void>,
) {
  return (file: string, flags: PlanFlags) =>
    withCommands({ ...flags, onDraft: tellDraft }, (call) =>
      work({ scenario: { file }, confirmed: true }, flags, call),
    );
}

function tell<Result extends { warnings: string[] }>(
  result: Result,
  flags: PlanFlags,
  answerOf: (result: Result) => Answer,
  missed: boolean,
): void {
  printResult(result, flags.json, (each) => printAnswer(answerOf(each)));
  if (missed) process.exitCode = TARGET_MISSED;
}

async function writeChanged(file: string, out: string | undefined, changes: SiteChange[], call: Call) {
  if (out === undefined) return;
  await call('file.writePlanned', { file, out, changes });
  say(`Wrote ${out}.`);
}

const runTune = asking(async (ask, flags, call) => {
  const [{ file }, { out, changes }] = [ask.scenario, flags];
  if (out !== undefined) refuseOutput(file, out);
  const result = await call('plan.tune', { ...ask, options: { ...checkOptionsOf(flags), changes } });
  tell(result, flags, tuneAnswer, false);
  await writeChanged(file, out, result.changes, call);
});

const runPlan = asking(async (ask, flags, call) => {
  const { file } = ask.scenario;
  const { out, fit, period } = flags;
  if (fit !== undefined) {
    const result = await call('plan.admit', { ...ask, options: { ...runOf(flags), flow: fit, period } });
    return tell(result, flags, admissionAnswer, result.more < 0);
  }
  if (out !== undefined) refuseOutput(file, out);
  const write = (changes: SiteChange[]) => writeChanged(file, out, changes, call);
  if (flags.buffers) {
    const result = await call('plan.buffers', { ...ask, options: { ...runOf(flags), period } });
    tell(result, flags, bufferAnswer, fallsShort(result) || result.buffers.some(({ buffer }) => buffer === null));
    return write(bufferChanges(result));
  }
  if (period !== undefined)
    throw new InputError('--period: a plan covers every period. It goes with --buffers or --fit');
  const writeRemedy = remedyWriter(file, flags);
  const writeOrder = orderWriter(flags.order, [file, flags.catalogue]);
  const options = { ...(await planOptionsOf(flags, call)), rules: flags.rules };
  const result = await call('plan.capacities', { ...ask, options });
  tell(result, flags, planAnswer, !writeRemedy && fallsShort(result));
  await writeOrder?.(result, call);
  return writeRemedy ? writeRemedy(result, call) : write(result.changes);
});

export function addPlanning(program: Command): void {
  checking(onFile(program, 'check', 'say whether each target is met, and by what margin')).action(
    asking(async (ask, flags, call) => {
      const result = await call('plan.check', { ...ask, options: checkOptionsOf(flags) });
      tell(result, flags, checkAnswer, fallsShort(result));
    }),
  );

  const ofCapacities = ['failures', 'growth', 'years', 'catalogue', 'downsize', 'maxLoad', 'bundle', 'order', 'remedy'];
  sizing(onFile(program, 'plan', 'find the least capacities that meet all targets'))
    .addOption(new Option('--buffers', 'find the least buffers instead').conflicts(ofCapacities))
    .addOption(
      new Option('--fit <flow>', 'find how many copies of this flow fit instead').conflicts([
        ...ofCapacities,
        'buffers',
        'out',
      ]),
    )
    .option('--out <file>', 'write the scenario with the changes made')
    .option('--remedy <name>', `with --out: write this in place of the purchase: ${REMEDY_KINDS.join(', ')}`)
    .option('--order <file>', 'write what to buy as NAME.csv or NAME.xlsx')
    .option('--no-rules', 'leave out the comparison with rules of thumb')
    .option(PERIOD[0], `with --buffers or --fit: ${PERIOD[1]}`)
    .action(runPlan);

  requiring(onFile(program, 'tune', 'find a few metrics that lower the highest load'))
    .option(...YEARS)
    .option('--changes <n>', 'the most links whose metrics may change (default: 5)')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)')
    .option('--threads <n>', 'worker threads; the search uses one')
    .option('--out <file>', 'write the scenario with the new metrics')
    .action(runTune);

  requiring(judging(onFile(program, 'growth', 'say when and where each target is first missed as traffic grows')))
    .option('--years <n>', 'how far to look (default: as in the requirements, or 10)')
    .action(
      asking(async (ask, flags, call) => {
        const result = await call('plan.growth', { ...ask, options: checkOptionsOf(flags) });
        tell(
          result,
          flags,
          growthAnswer,
          result.targets.some(({ now }) => now.met === false) ||
            (result.limits !== undefined && result.overloads[0]?.years === 0),
        );
      }),
    );

  checking(
    onFile(
      program,
      'failures',
      'fail each link, node, shared risk and bundle member in turn, and show the worst cases',
    ),
  )
    .option('--no-targets', 'give mean loads only, with no simulation')
    .action(
      asking(async (ask, flags, call) => {
        const result = await call('plan.failures', {
          ...ask,
          options: { ...checkOptionsOf(flags), targets: flags.targets },
        });
        tell(result, flags, failureAnswer, failureAnswer(result).tone === 'bad');
      }),
    );
}
