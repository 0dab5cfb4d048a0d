import type { Command } from 'commander';
import { InputError } from '../../engine/base/input-error';
import { BUTTERFLY_SECTIONS, butterflyReport, extrasFor } from '../../engine/butterfly/presentation/report';
import { EXTRAS, lacks, type Extra } from '../../engine/butterfly/study/findings';
import { modelOf, readStudy } from '../../engine/butterfly/study/study';
import { flagOf, studyFrom, withSettings } from './butterfly-flags';
import type { Flags } from './options';
import { printButterfly } from './print-butterfly';
import { reportFile, reporting, type ReportFlags } from './report-file';
import { printResult, withCommands } from './terminal';

const RUN_FLAGS = ['scheme', 'load', 'duration', 'warmup', 'replications', 'seed'] as const;
type ButterflyFlags = Flags<(typeof RUN_FLAGS)[number]> & ReportFlags & Partial<Record<Extra | 'simulate', boolean>>;

export function addButterfly(program: Command): void {
  const command = program
    .command('butterfly')
    .description('compare coding with routing at a relay, and split the band')
    .option('--json', 'print one JSON object, in bit/s, bytes and seconds')
    .option('--map', 'add the winner at each position of the relay')
    .option('--crossovers', 'add where the winner changes as one input varies')
    .option('--over-target', 'add the regions for looser and stricter targets')
    .option('--over-share', 'add the regions for several shares of the band')
    .option('--simulate', 'check the answer with a fluid simulation')
    .option('--scheme <name>', 'simulate coding or routing (default: the winner)')
    .option('--load <ratio>', 'simulate at this ratio of the largest peaks (default: 1)')
    .option('--duration <time>', 'measured time of each replication')
    .option('--warmup <time>', 'unmeasured time before it')
    .option('--replications <n>', 'independent replications (default: 20)')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)')
    .option('--threads <n>', 'worker threads (default: one for each core)');
  withSettings(reporting(command, BUTTERFLY_SECTIONS)).action(explore);
}

async function explore(flags: ButterflyFlags): Promise<void> {
  const document = studyFrom(flags);
  const values = readStudy(document);
  const model = modelOf(values);
  const asked = EXTRAS.filter((extra) => flags[extra]);
  for (const extra of asked) if (lacks(model, extra)) throw new InputError(`${flagOf(extra)} ${lacks(model, extra)}`);
  // What was asked for belongs in the report, unless its sections are named.
  const wanted = { simulation: flags.simulate, families: flags.overTarget ?? flags.overShare };
  const choices = BUTTERFLY_SECTIONS.map((choice) =>
    'optional' in choice ? { ...choice, optional: !wanted[choice.id] } : choice,
  );
  const file = reportFile(flags, choices);
  const simulates = flags.simulate ?? file?.sections.includes('simulation');
  const stray = RUN_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray && !simulates) throw new InputError(`--${stray} needs --simulate`);
  const options = Object.fromEntries(RUN_FLAGS.map((flag) => [flag, flags[flag]]));

  await withCommands(flags, async (call) => {
    const check = simulates ? await call('butterfly.check', { document, options, confirmed: true }) : undefined;
    const findings = await call('butterfly.explore', {
      document,
      extras: [...asked, ...extrasFor(model, file?.sections ?? [])],
    });
    await file?.write(call, butterflyReport('Wireless butterfly', values, findings, check));
    for (const extra of EXTRAS) if (!flags[extra]) delete findings[extra];
    const warnings = [...findings.warnings, ...(check?.warnings ?? [])];
    printResult({ ...findings, check, warnings }, flags.json, () => printButterfly(model, findings, check));
    if (check?.buffers.some(({ verdict }) => verdict === 'missed')) process.exitCode = 1;
  });
}
