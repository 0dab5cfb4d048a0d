import { sumOf } from '../../../engine/base/arrays';
import { escapeMarkup, unescapeMarkup } from '../../../engine/document/pages';
import type { Typesetter } from './fonts';

const ANCHORS: Record<string, number> = { start: 0, middle: 0.5, end: 1 };

/** The PDF library sets each text of a drawing in one font. So a text is cut into runs, each with its own font and place. */
export function withFonts(svg: string, typesetter: Typesetter): string {
  return svg.replace(/<text\b([^>]*)>([^<]*)<\/text>/g, (_, attributes: string, markup: string) => {
    const read = (pattern: RegExp, otherwise: string) => pattern.exec(attributes)?.[1] ?? otherwise;
    const size = Number(read(/font-size[:="]+([\d.]+)/, '12'));
    const bold = /font-weight[:="]+bold/.test(attributes);
    const runs = typesetter.runs(unescapeMarkup(markup));
    const widths = runs.map(({ text }) => typesetter.width(text, size, bold));
    const rest = attributes.replace(/ (x|text-anchor|font-family|font-size|style|xml:space)="[^"]*"/g, '');
    let x = Number(read(/ x="([^"]*)"/, '0')) - ANCHORS[read(/text-anchor="(\w+)"/, 'start')] * sumOf(widths, Number);
    return runs
      .map(({ text, font }, i) => {
        // Its parser trims the text.
        const left = x + widths[i] - typesetter.width(text.trimStart(), size, bold);
        const start = `<text${rest} x="${left.toFixed(2)}" font-family="${font}" font-size="${size}" xml:space="preserve">`;
        x += widths[i];
        return `${start}${escapeMarkup(text)}</text>`;
      })
      .join('');
  });
}
