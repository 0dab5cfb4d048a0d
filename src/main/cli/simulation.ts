import type { Command } from 'commander';
import { DEFAULTS } from '../../engine/base/defaults';
import { InputError } from '../../engine/base/input-error';
import { LEVELS, PERIOD, refuseOutput, simulating, split, onFile, type Flags, type RunFlags } from './options';
import { printAdvice } from './print-advice';
import { printEstimate } from './print-estimate';
import { printSimulation } from './print-simulation';
import { printResult, say, withCommands } from './terminal';

export function addSimulations(program: Command): void {
  simulating(onFile(program, 'simulate', 'measure overflow, loss and delay by packet simulation'))
    .option(...LEVELS)
    .option('--precision <ratio>', `wanted half-width of intervals (default: ${DEFAULTS.precision})`)
    .action(
      async (file: string, { json, threads, cluster, levels, period, ...flags }: RunFlags<'levels' | 'precision'>) => {
        const options = { ...flags, levels: split(levels) };
        const { result } = await withCommands({ threads, cluster }, (call) =>
          call('study.simulate', { scenario: { file, period }, confirmed: true, options }),
        );
        printResult(result, json, printSimulation);
      },
    );

  onFile(program, 'estimate', 'estimate overflow from formulas, down to 1e-12')
    .option(...LEVELS)
    .option(...PERIOD)
    .action(async (file: string, { json, levels, period }: Flags<'levels' | 'period'>) => {
      const result = await withCommands({ threads: '1' }, (call) =>
        call('study.estimate', { scenario: { file, period }, options: { levels: split(levels) } }),
      );
      printResult(result, json, printEstimate);
    });

  simulating(onFile(program, 'advise', 'say which queues can be left out of the model'))
    .option('--target <queue>', 'the queue whose backlog must stay right')
    .option('--flow <id>', 'or the flow whose waiting must')
    .option('--tolerance <ratio>', `the relative error allowed (default: ${DEFAULTS.tolerance})`)
    .option('--verify', 'check the advice by paired simulation')
    .option('--remove <queues>', 'judge this set, such as core,A->B')
    .option('--out <file>', 'write the reduced scenario')
    .action(runAdvise);
}

async function runAdvise(
  file: string,
  flags: RunFlags<'target' | 'flow' | 'tolerance' | 'remove' | 'out'> & { verify?: boolean },
): Promise<void> {
  const { json, threads, cluster, target, flow, remove, out, period, ...rest } = flags;
  if ((target === undefined) === (flow === undefined)) throw new InputError('give either --target QUEUE or --flow ID');
  if (out !== undefined) refuseOutput(file, out);
  const focus = target === undefined ? ({ kind: 'flow', id: flow } as const) : ({ kind: 'queue', id: target } as const);

  await withCommands({ threads, cluster }, async (call) => {
    const { result } = await call('study.advise', {
      scenario: { file, period },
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
