import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { FORMATS, keysOf, LONGEST_AUTHOR, LONGEST_TITLE, PAPERS } from '../../engine/document/choices';
import { reportDocument } from '../../engine/document/document';
import { readLogo } from '../files/report/logo';
import { command } from './command';

const atMost = (length: number) => z.string().trim().max(length, `may have at most ${length} characters`);
const image = z.strictObject({ name: z.string(), base64: z.string() });
const logoOf = ({ name, base64 }: z.output<typeof image>) => readLogo(Buffer.from(base64, 'base64'), name);

const rendering = z.strictObject({
  document: reportDocument,
  format: z.enum(keysOf(FORMATS)),
  paper: z.enum(keysOf(PAPERS)).default('a4'),
  /** Instead of the document's own. */
  title: atMost(LONGEST_TITLE).optional(),
  author: atMost(LONGEST_AUTHOR).optional(),
  logo: image.optional(),
  /** The ids of those to keep. */
  sections: z.array(z.string()).optional(),
});

function chosen({ document, title, author, logo, sections: ids, format, paper }: z.output<typeof rendering>) {
  const sections = document.sections.filter(({ id, blocks }) => blocks.length > 0 && (ids?.includes(id) ?? true));
  if (sections.length === 0) throw new InputError('The chosen sections have nothing to show.');
  const subtitle = author
    ? [document.subtitle, `Prepared by ${author}`].filter(Boolean).join('  ·  ')
    : document.subtitle;
  const stationery = { paper, author, logo: logo && logoOf(logo) };
  return { document: { title: title || document.title, subtitle, sections }, format, ...stationery };
}

export const reportCommands = {
  'report.render': command(rendering, (input, context) => context.run('renderReport', chosen(input))),

  'report.checkLogo': command(image, (input) => Promise.resolve(void logoOf(input))),

  'file.writeReport': {
    ...command(rendering.extend({ out: z.string() }), (input, context) =>
      context.run('writeReport', { ...chosen(input), out: input.out }),
    ),
    terminalOnly: true,
  },
};
