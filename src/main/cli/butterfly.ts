import type { Command } from 'commander';
import { InputError } from '../../engine/base/input-error';
import { BUTTERFLY_SECTIONS, butterflyReport, extrasFor } from '../../engine/butterfly/presentation/report';
import { EXTRAS, lacks } from '../../engine/butterfly/study/findings';
import { modelOf, readStudy, type StudyDocument } from '../../engine/butterfly/study/study';
import { checkFrom, studyFrom, withSettings, type ButterflyFlags } from './butterfly-flags';
import { sizeButterfly } from './butterfly-sizing';
import { withSources } from './butterfly-sources';
import { flagOf } from './options';
import { printButterfly } from './print-butterfly';
import { reportFile, reporting } from './report-file';
import { printResult, withCommands } from './terminal';

export function addButterfly(program: Command): void {
  const command = program
    .command('butterfly')
    .description('size the band and power of a relay, coded or routed, or find what it carries')
    .option('--json', 'print one JSON object, in bit/s, bytes and seconds')
    .option('--size', 'find the band and power that two given sources need, and not the peaks that fit');
  withSources(command)
    .option('--scenario <file>', 'with --size, write the routed butterfly as a scenario')
    .option('--map', 'add the winner at each position of the relay')
    .option('--crossovers', 'add where the winner changes as one input varies')
    .option('--over-target', 'add the regions for looser and stricter targets')
    .option('--over-share', 'add the regions for several shares of the band')
    .option('--simulate', 'check the answer by simulation: of packets with --size, and else of a fluid')
    .option('--scheme <name>', 'simulate coding or routing (default: the winner; with --size, both)')
    .option(
      '--load <ratio>',
      'simulate at this ratio of the largest peaks; with --size, divide the rates by it (default: 1)',
    )
    .option('--duration <time>', 'measured time of each replication')
    .option('--warmup <time>', 'unmeasured time before it')
    .option('--replications <n>', 'independent replications (default: 20)')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)')
    .option('--threads <n>', 'worker threads (default: one for each core)');
  withSettings(reporting(command, BUTTERFLY_SECTIONS)).action((flags: ButterflyFlags) => {
    const { document, warnings } = studyFrom(flags);
    return document.question === 'size' ? sizeButterfly(document, warnings, flags) : explore(document, flags);
  });
}

async function explore(document: StudyDocument, flags: ButterflyFlags): Promise<void> {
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
  const options = checkFrom(flags, file?.sections);

  await withCommands(flags, async (call) => {
    const check = options && (await call('butterfly.check', { document, options, confirmed: true }));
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
