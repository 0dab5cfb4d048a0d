import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { field, parseWith, readChoice, record } from '../../engine/base/fields';
import { InputError, quote } from '../../engine/base/input-error';
import {
  FORMATS,
  keysOf,
  LARGEST_LOGO,
  LOGO_TOO_LARGE,
  LONGEST_AUTHOR,
  LONGEST_TITLE,
  PAPERS,
  usualSections,
  type SectionChoice,
} from '../../engine/document/choices';
import type { ReportDocument } from '../../engine/document/document';
import { readLogo } from '../files/report/logo';
import { refuseOutput, split } from './options';
import { say, type Call } from './terminal';

const NEED_OUT = ['title', 'author', 'logo', 'paper', 'sections'] as const;
export type ReportFlags = Partial<Record<'out' | (typeof NEED_OUT)[number], string>>;

export function reporting(command: Command, choices: readonly SectionChoice[]): Command {
  return command
    .option('--out <file>', 'write a report: NAME.pdf, .html, .xlsx or .csv')
    .option('--title <text>', 'its title')
    .option('--author <name>', 'who prepared it')
    .option('--logo <file>', 'a PNG or JPEG for its first page')
    .option('--paper <size>', `${keysOf(PAPERS).join(', ')} (default: a4)`)
    .option('--sections <ids>', `some of ${choices.map(({ id }) => id).join(', ')}`);
}

function logoAt(file: string): { name: string; base64: string } {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new InputError(`${file}: ${found ? 'this is not a file' : 'there is no such file'}`);
  if (found.size > LARGEST_LOGO) throw new InputError(`${file}: ${LOGO_TOO_LARGE}`);
  const bytes = readFileSync(file);
  readLogo(bytes, file);
  return { name: file, base64: bytes.toString('base64') };
}

/** Checks the flags before the work is done, so that a slip costs no time. Nothing without `--out`. */
export function reportFile(flags: ReportFlags, choices: readonly SectionChoice[], source = '') {
  const { out, title, author } = flags;
  if (out === undefined) {
    const stray = NEED_OUT.find((flag) => flags[flag] !== undefined);
    if (stray) throw new InputError(`--${stray} needs --out`);
    return undefined;
  }
  const extension = path.extname(out).slice(1).toLowerCase();
  const format = keysOf(FORMATS).find((key) => key === (extension === 'htm' ? 'html' : extension));
  if (!format) throw new InputError(`--out: ${quote(path.basename(out))} must end in .pdf, .html, .xlsx or .csv`);
  for (const [flag, longest] of [
    ['title', LONGEST_TITLE],
    ['author', LONGEST_AUTHOR],
  ] as const)
    if ((flags[flag] ?? '').length > longest) throw new InputError(`--${flag}: may have at most ${longest} characters`);
  const logo = flags.logo === undefined ? undefined : logoAt(flags.logo);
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
      const { warnings } = await call('file.writeReport', {
        document,
        format,
        paper,
        title,
        author,
        logo,
        sections,
        out,
      });
      for (const warning of warnings) say(`Warning: ${warning}`);
      say(`Wrote ${out}.`);
    },
  };
}
