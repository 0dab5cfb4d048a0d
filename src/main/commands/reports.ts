import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { FORMATS, keysOf, LONGEST_TITLE, PAPERS } from '../../engine/document/choices';
import { reportDocument } from '../../engine/document/document';
import { command } from './command';

const rendering = z.strictObject({
  document: reportDocument,
  format: z.enum(keysOf(FORMATS)),
  paper: z.enum(keysOf(PAPERS)).default('a4'),
  /** Instead of the document's own. */
  title: z.string().trim().max(LONGEST_TITLE, `may have at most ${LONGEST_TITLE} characters`).optional(),
  /** The ids of those to keep. */
  sections: z.array(z.string()).optional(),
});

function chosen({ document, title, sections: ids, format, paper }: z.output<typeof rendering>) {
  const sections = document.sections.filter(({ id, blocks }) => blocks.length > 0 && (ids?.includes(id) ?? true));
  if (sections.length === 0) throw new InputError('The chosen sections have nothing to show.');
  return { document: { ...document, title: title || document.title, sections }, format, paper };
}

export const reportCommands = {
  'report.render': command(rendering, (input, context) => context.run('renderReport', chosen(input))),

  'file.writeReport': {
    ...command(rendering.extend({ out: z.string() }), (input, context) =>
      context.run('writeReport', { ...chosen(input), out: input.out }),
    ),
    terminalOnly: true,
  },
};
