import { InputError } from '../../engine/base/input-error';
import { SIZING_SECTIONS, sizingReport } from '../../engine/butterfly/presentation/sizing-report';
import { sizingNotes, sizingVerdict, sizingWarnings } from '../../engine/butterfly/presentation/sizing-wording';
import { ratesOf } from '../../engine/butterfly/sizing/needs';
import { isMissed } from '../../engine/butterfly/sizing/packet-check';
import { readQuestion } from '../../engine/butterfly/sizing/question';
import { THETA_UNCHECKED } from '../../engine/butterfly/sizing/scenarios';
import { size } from '../../engine/butterfly/sizing/sizing';
import { EXTRAS } from '../../engine/butterfly/study/findings';
import type { StudyDocument } from '../../engine/butterfly/study/study';
import { checkFrom, type ButterflyFlags } from './butterfly-flags';
import { flagOf, refuseOutput } from './options';
import { printSizing } from './print-butterfly';
import { reportFile } from './report-file';
import { printResult, say, withCommands } from './terminal';

const TITLE = 'Wireless butterfly';

export async function sizeButterfly(document: StudyDocument, ignored: string[], flags: ButterflyFlags): Promise<void> {
  const question = readQuestion(document);
  const stray = EXTRAS.find((extra) => extra !== 'map' && flags[extra]);
  if (stray) throw new InputError(`${flagOf(stray)} has no effect with --size`);
  const placed = question.links.kind === 'path-loss';
  if (flags.map && !placed) throw new InputError('--map needs radio links with path loss');
  // What was asked for belongs in the report, unless its sections are named.
  const choices = SIZING_SECTIONS.map((each) => ('optional' in each ? { ...each, optional: !flags.simulate } : each));
  const file = reportFile(flags, choices);
  const options = checkFrom(flags, file?.sections);
  if (options && question.target.kind === 'theta') throw new InputError(`--simulate: ${THETA_UNCHECKED}`);
  const outputs = [flags.out, flags.scenario].filter((out) => out !== undefined);
  for (const out of outputs)
    for (const { source } of question.streams) refuseOutput(source.type === 'trace' ? source.file : '', out);

  await withCommands(flags, async (call) => {
    const running = { document, fromFiles: true, confirmed: true };
    const needs = await call('butterfly.needs', running);
    const sized = { document, rates: ratesOf(needs) };
    const check = options && (await call('butterfly.checkSized', { ...running, ...sized, options }));
    const places = placed ? await call('butterfly.places', sized) : undefined;
    await file?.write(call, sizingReport(TITLE, document, { needs, places, check }));
    if (flags.scenario !== undefined) {
      await call('file.writeButterfly', { ...sized, document: { ...document, name: TITLE }, out: flags.scenario });
      say(`Wrote ${flags.scenario}.`);
    }
    const sizing = size(question, needs);
    const result = {
      sizing: { ...sizing, verdict: sizingVerdict(question, sizing), means: needs.means, bestPlaces: places?.best },
      map: flags.map && places?.map,
      check,
      notes: sizingNotes(question, needs),
      warnings: [...ignored, ...sizingWarnings(needs), ...(check?.warnings ?? [])],
    };
    printResult(result, flags.json, () => printSizing(question, sizing, { needs, places, check }, flags.map));
    if (check && isMissed(check)) process.exitCode = 1;
  });
}
