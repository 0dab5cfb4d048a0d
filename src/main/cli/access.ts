import type { Command } from 'commander';
import { FULLEST_SIMULATED } from '../../engine/access/curves';
import { ACCESS_SECTIONS, accessReport } from '../../engine/access/presentation/report';
import { ALL_SETTINGS, MODELS, readStudy, USUAL, type Settings } from '../../engine/access/study';
import { showPercent } from '../../engine/base/display';
import { InputError } from '../../engine/base/input-error';
import type { Flags } from './options';
import { printAccess, type AccessResult } from './print-access';
import { reportFile, reporting, type ReportFlags } from './report-file';
import { table } from './table';
import { printResult, withCommands } from './terminal';

type AccessFlags = Flags<never> & ReportFlags & Settings & { curves?: true; simulate?: true; selfTest?: true };

const FAULT = 70;

export function addAccess(program: Command): void {
  const command = program
    .command('access')
    .description('find the capacity and delay of a shared-access channel')
    .option('--model <name>', `${Object.keys(MODELS).join(', ')} (default: stack)`)
    .option('--length <slots>', 'of a message (default: 1)')
    .option('--split <p>', `the chance of retrying first after a collision (default: ${USUAL.split})`)
    .option('--load <load>', 'packets per slot, or a rate such as "600 kbit/s"')
    .option('--rate <rate>', "the channel's bit rate, to have answers in bit/s and seconds too")
    .option('--slot <time>', 'with --rate: the length of a slot')
    .option('--packet <size>', 'in place of --slot: what a slot holds')
    .option('--message <size>', 'with --rate, in place of --length')
    .option('--channels <n>', 'estimate the delay where this many channels share one link')
    .option('--high-share <share>', `two-class: the share of messages with high priority (default: ${USUAL.highShare})`)
    .option('--high-split <p>', `two-class: their split (default: ${USUAL.highSplit})`)
    .option('--low-split <p>', `two-class: the others' split (default: ${USUAL.lowSplit})`)
    .option('--shares <list>', "priority: each class's share of the load, highest first")
    .option('--busy <chance>', 'station: that a slot is taken upstream (default: 0)')
    .option('--requests <chance>', 'station: that a slot brings a request (default: 0)')
    .option('--curves', 'add delay against load, and capacity against message length')
    .option('--simulate', 'also run the protocol slot by slot')
    .option('--seed <n>', `the same seed gives the same simulation (default: ${USUAL.seed})`)
    .option('--threads <n>', 'worker threads (default: one for each core)')
    .option('--self-test', 'check the solver against known results')
    .option('--json', 'print one JSON object, in slots and packets per slot');
  reporting(command, ACCESS_SECTIONS).action((flags: AccessFlags) =>
    flags.selfTest ? testSolver(flags) : analyse(flags),
  );
}

async function analyse(flags: AccessFlags): Promise<void> {
  const settings = Object.fromEntries(ALL_SETTINGS.flatMap((key) => (key in flags ? [[key, flags[key]]] : [])));
  const study = readStudy(settings);
  const report = reportFile(flags, ACCESS_SECTIONS);
  if (flags.simulate && !flags.curves && study.load === undefined)
    throw new InputError('--simulate needs --load or --curves');

  const result = await withCommands(flags, async (call): Promise<AccessResult> => {
    const simulate = (alongCurve: boolean) => call('access.simulate', { settings, alongCurve });
    const [answer, curves, simulation] = await Promise.all([
      call('access.answer', { settings }),
      flags.curves || report ? call('access.curves', { settings }) : undefined,
      flags.simulate && simulate(flags.curves === true),
    ]);
    if (report && curves) {
      const simulated = (flags.curves && simulation) ?? (await simulate(true));
      await report.write(call, accessReport('Shared-access channel', { study, answer, curves, simulated }));
    }
    return { ...answer, ...(flags.curves && curves), simulation };
  });
  if (result.stable && result.simulation?.every(({ load }) => load !== study.load))
    result.warnings.push(
      `A load of 0, or one that fills the channel beyond ${showPercent(FULLEST_SIMULATED)}, is not simulated.`,
    );
  printResult(result, flags.json, () => printAccess(study, result));
}

async function testSolver({ json }: AccessFlags): Promise<void> {
  const checks = await withCommands({ threads: '1' }, (call) => call('access.selfTest', {}));
  const rows = checks.map(({ name, value, expected, passed }) => [
    name,
    value.toFixed(6),
    expected.toFixed(6),
    passed ? 'passed' : 'FAILED',
  ]);
  printResult({ checks, warnings: [] }, json, () => table(['Check', 'Found', 'Expected', ''], rows));
  if (checks.some(({ passed }) => !passed)) process.exitCode = FAULT;
}
