import { statSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { field, parseWith, readChoice, record } from '../../engine/base/fields';
import { InputError, quote } from '../../engine/base/input-error';
import {
  FORMATS,
  keysOf,
  LONGEST_TITLE,
  PAPERS,
  usualSections,
  type SectionChoice,
} from '../../engine/document/choices';
import type { ReportDocument } from '../../engine/document/document';
import { refuseOutput, split } from './options';
import { say, type Call } from './terminal';

export type ReportFlags = Partial<Record<'out' | 'title' | 'paper' | 'sections', string>>;

export function reporting(command: Command, choices: readonly SectionChoice[]): Command {
  return command
    .option('--out <file>', 'write a report: NAME.pdf, .html, .xlsx or .csv')
    .option('--title <text>', 'its title')
    .option('--paper <size>', `${keysOf(PAPERS).join(', ')} (default: a4)`)
    .option('--sections <ids>', `some of ${choices.map(({ id }) => id).join(', ')}`);
}

/** Checks the flags before the work is done, so that a slip costs no time. Nothing without `--out`. */
export function reportFile(flags: ReportFlags, choices: readonly SectionChoice[], source = '') {
  const { out, title } = flags;
  if (out === undefined) {
    const stray = (['title', 'paper', 'sections'] as const).find((flag) => flags[flag] !== undefined);
    if (stray) throw new InputError(`--${stray} needs --out`);
    return undefined;
  }
  const extension = path.extname(out).slice(1).toLowerCase();
  const format = keysOf(FORMATS).find((key) => key === (extension === 'htm' ? 'html' : extension));
  if (!format) throw new InputError(`--out: ${quote(path.basename(out))} must end in .pdf, .html, .xlsx or .csv`);
  if (title !== undefined && title.length > LONGEST_TITLE)
    throw new InputError(`--title: may have at most ${LONGEST_TITLE} characters`);
  const ids = choices.map(({ id }) => id);
  const { paper, sections } = parseWith(
    record({
      paper: field((value) => readChoice(value, keysOf(PAPERS))),
      sections: field((value) => readChoice(value, ids))
        .array()
        .min(1, 'name at least one'),
    }),
    { paper: flags.paper ?? 'a4', sections: split(flags.sections) ?? usualSections(choices) },
  );
  refuseOutput(source, out);
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${out}: this is a folder, not a file`);

  return {
    sections,
    async write(call: Call, document: ReportDocument): Promise<void> {
      const { warnings } = await call('file.writeReport', { document, format, paper, title, sections, out });
      for (const warning of warnings) say(`Warning: ${warning}`);
      say(`Wrote ${out}.`);
    },
  };
}
