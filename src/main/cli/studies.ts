import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { DEFAULTS } from '../../engine/defaults';
import { showCount, showRate, showSize, showTime } from '../../engine/display';
import { InputError } from '../../engine/input-error';
import { aboutFile } from '../files/text';
import { printAdvice } from './print-advice';
import { printEstimate } from './print-estimate';
import { printSimulation } from './print-simulation';
import { table } from './table';
import { printResult, say, withCommands } from './terminal';

type Flags<Valued extends string> = Partial<Record<Valued | 'threads', string>> & { json?: boolean };
type RunFlags<Valued extends string> = Flags<Valued | 'duration' | 'warmup' | 'replications' | 'seed' | 'floor'> & {
  addBack: boolean;
};

const split = (list: string | undefined) =>
  list
    ?.split(',')
    .map((item) => item.trim())
    .filter(Boolean);
const LEVELS = ['--levels <sizes>', 'backlog levels, such as 1000,8kB,64KiB'] as const;

function study(program: Command, name: string, description: string): Command {
  return program
    .command(`${name} <file>`)
    .description(description)
    .option('--json', 'print one JSON object, in bit/s, bytes and seconds');
}

function simulating(command: Command): Command {
  return command
    .option('--duration <time>', 'measured time of each replication')
    .option('--warmup <time>', 'unmeasured time before it')
    .option('--replications <n>', 'independent replications')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)')
    .option('--threads <n>', 'worker threads (default: one for each core)')
    .option('--floor <probability>', `the rarest probability that matters (default: ${DEFAULTS.floor})`)
    .option('--no-add-back', "leave waiting at removed queues out of a flow's delay");
}

export function addStudies(program: Command): void {
  simulating(study(program, 'simulate', 'measure overflow, loss and delay by packet simulation'))
    .option(...LEVELS)
    .option('--precision <ratio>', `wanted half-width of intervals (default: ${DEFAULTS.precision})`)
    .action(async (file: string, { json, threads, levels, ...flags }: RunFlags<'levels' | 'precision'>) => {
      const options = { ...flags, levels: split(levels) };
      const { result } = await withCommands(threads, (call) =>
        call('study.simulate', { scenario: { file }, confirmed: true, options }),
      );
      printResult(result, json, printSimulation);
    });

  study(program, 'estimate', 'estimate overflow from formulas, down to 1e-12')
    .option(...LEVELS)
    .action(async (file: string, { json, levels }: Flags<'levels'>) => {
      const result = await withCommands('1', (call) =>
        call('study.estimate', { scenario: { file }, options: { levels: split(levels) } }),
      );
      printResult(result, json, printEstimate);
    });

  simulating(study(program, 'advise', 'say which queues can be left out of the model'))
    .option('--target <queue>', 'the queue whose backlog must stay right')
    .option('--flow <id>', 'or the flow whose waiting must')
    .option('--tolerance <ratio>', `the relative error allowed (default: ${DEFAULTS.tolerance})`)
    .option('--verify', 'check the advice by paired simulation')
    .option('--remove <queues>', 'judge this set, such as core,A->B')
    .option('--out <file>', 'write the reduced scenario')
    .action(runAdvise);

  study(program, 'trace', 'describe a packet trace').action(async (file: string, { json }: Flags<never>) => {
    const summary = await withCommands('1', (call) => call('trace.describe', { file }));
    printResult(summary, json, ({ format, records, bytes, duration, meanRate }) =>
      table(
        ['Format', 'Records', 'Size', 'Duration', 'Mean rate'],
        [
          [
            format,
            showCount(records),
            showSize(bytes),
            showTime(duration),
            meanRate === null ? 'undefined' : showRate(meanRate),
          ],
        ],
      ),
    );
  });
}

async function runAdvise(
  file: string,
  flags: RunFlags<'target' | 'flow' | 'tolerance' | 'remove' | 'out'> & { verify?: boolean },
): Promise<void> {
  const { json, threads, target, flow, remove, out, ...rest } = flags;
  if ((target === undefined) === (flow === undefined)) throw new InputError('give either --target QUEUE or --flow ID');
  if (out !== undefined) refuseOutput(file, out);
  const focus = target === undefined ? ({ kind: 'flow', id: flow } as const) : ({ kind: 'queue', id: target } as const);

  await withCommands(threads, async (call) => {
    const { result } = await call('study.advise', {
      scenario: { file },
      confirmed: true,
      focus,
      options: { ...rest, remove: split(remove) },
    });
    printResult(result, json, printAdvice);
    if (out === undefined) return;
    await call('file.writeReduced', { file, removed: result.removed, out });
    const failed = remove !== undefined && result.check?.verdict === 'keep';
    say(failed ? `Warning: wrote ${out}, although this set failed its check.` : `Wrote ${out}.`);
  });
}

/** Asked before the run, so that a slip costs no time. */
function refuseOutput(file: string, out: string): void {
  if (existsSync(out) && existsSync(file) && realpathSync(out) === realpathSync(file)) {
    throw new InputError(`--out would overwrite ${file}, the scenario being read`);
  }
  try {
    accessSync(path.dirname(out), constants.W_OK);
  } catch (error) {
    throw aboutFile(error, path.dirname(out));
  }
}
