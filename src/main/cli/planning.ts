import { Option, type Command } from 'commander';
import { METHOD_NAMES } from '../../engine/judging/methods';
import type { SiteChange } from '../../engine/network/setup';
import { admissionAnswer } from '../../engine/planning/answers/admission';
import { bufferAnswer } from '../../engine/planning/answers/buffers';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { checkAnswer } from '../../engine/planning/answers/check';
import { failureAnswer } from '../../engine/planning/answers/failures';
import { growthAnswer } from '../../engine/planning/answers/growth';
import type { Answer } from '../../engine/planning/answers/wording';
import { bufferChanges } from '../../engine/planning/buffers';
import { fallsShort } from '../../engine/planning/check';
import { refuseOutput, replicating, onFile, type Flags } from './options';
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
  | 'effort'
> &
  Partial<Record<'failures' | 'downsize' | 'buffers' | 'targets', boolean>>;

const TARGET_MISSED = 1;
const GROWTH = ['--growth <rates>', 'yearly growth of all flows, or of some, such as 20% or 10%,video=45%'] as const;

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
const aheadOf = (flags: PlanFlags) => ({ ...runOf(flags), growth: ratesOf(flags), years: flags.years });
const checkOptionsOf = (flags: PlanFlags) => ({ ...aheadOf(flags), failures: flags.failures });

export async function planOptionsOf(flags: PlanFlags, call: Call) {
  const catalogue =
    flags.catalogue === undefined ? undefined : await call('file.readCatalogue', { file: flags.catalogue });
  return { ...checkOptionsOf(flags), catalogue, downsize: flags.downsize };
}

const judging = (command: Command) =>
  replicating(command)
    .option('--effort <times>', 'allow so many times the usual work, to settle a close call')
    .option('--method <name>', `for comparison, use only this method: ${METHOD_NAMES.join(', ')}`);

const lookingAhead = (command: Command) =>
  judging(command)
    .option(...GROWTH)
    .option('--years <n>', 'with --growth: for the traffic so many years from now');

const checking = (command: Command) =>
  lookingAhead(command).option('--failures', 'under any single failure of a link or node');

export function sizing(command: Command): Command {
  return checking(command)
    .option('--catalogue <file>', 'the speeds that can be bought, a line each with its cost')
    .option('--downsize', 'lower capacities too, where a target is measured');
}

/** An action that asks one question about the file, and prints its answer. */
function asking(
  work: (ask: { scenario: { file: string }; confirmed: true }, flags: PlanFlags, call: Call) => Promise<void>,
) {
  return (file: string, flags: PlanFlags) =>
    withCommands(flags, (call) => work({ scenario: { file }, confirmed: true }, flags, call));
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

const runPlan = asking(async (ask, flags, call) => {
  const { file } = ask.scenario;
  const { out, fit } = flags;
  if (fit !== undefined) {
    const result = await call('plan.admit', { ...ask, options: { ...runOf(flags), flow: fit } });
    return tell(result, flags, admissionAnswer, result.more < 0);
  }
  if (out !== undefined) refuseOutput(file, out);
  const write = async (changes: SiteChange[]) => {
    if (out === undefined) return;
    await call('file.writePlanned', { file, out, changes });
    say(`Wrote ${out}.`);
  };
  if (flags.buffers) {
    const result = await call('plan.buffers', { ...ask, options: runOf(flags) });
    tell(result, flags, bufferAnswer, fallsShort(result) || result.buffers.some(({ buffer }) => buffer === null));
    return write(bufferChanges(result));
  }
  const result = await call('plan.capacities', { ...ask, options: await planOptionsOf(flags, call) });
  tell(result, flags, planAnswer, fallsShort(result));
  return write(result.changes);
});

export function addPlanning(program: Command): void {
  checking(onFile(program, 'check', 'say whether each target is met, and by what margin')).action(
    asking(async (ask, flags, call) => {
      const result = await call('plan.check', { ...ask, options: checkOptionsOf(flags) });
      tell(result, flags, checkAnswer, fallsShort(result));
    }),
  );

  const ofCapacities = ['failures', 'growth', 'years', 'catalogue', 'downsize'];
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
    .action(runPlan);

  judging(onFile(program, 'growth', 'say when and where each target is first missed as traffic grows'))
    .requiredOption(...GROWTH)
    .option('--years <n>', 'how far to look (default: 10)')
    .action(
      asking(async (ask, flags, call) => {
        const result = await call('plan.growth', { ...ask, options: aheadOf(flags) });
        tell(
          result,
          flags,
          growthAnswer,
          result.targets.some(({ now }) => now.met === false),
        );
      }),
    );

  lookingAhead(onFile(program, 'failures', 'fail each link and node in turn, and show the worst cases'))
    .option('--no-targets', 'give mean loads only, with no simulation')
    .action(
      asking(async (ask, flags, call) => {
        const result = await call('plan.failures', { ...ask, options: { ...aheadOf(flags), targets: flags.targets } });
        tell(result, flags, failureAnswer, failureAnswer(result).tone === 'bad');
      }),
    );
}
