import { maxOf, sumOf } from '../base/arrays';
import type { MaybeBlock } from '../document/blocks';
import { textWidth } from '../map/captions';

/** In points, on the smallest paper, below a title and a subtitle of two lines each and the section's heading. */
const PAGE = { width: 500, height: 584 };

/** `textWidth` errs on the wide side by about this much, in running text. */
const SLACK = 1.12;
const linesOf = (text = '', size: number, width = PAGE.width) =>
  1.4 * size * Math.ceil(textWidth(text, size) / SLACK / width);

/** Roughly as the PDF sets it. */
function heightOf(block: MaybeBlock): number {
  if (!block) return 0;
  switch (block.kind) {
    case 'heading':
      return 23;
    case 'paragraph':
      return 7 + linesOf(block.text, block.soft ? 7.25 : 9);
    case 'bullets':
      return 6 + sumOf(block.items, (item) => 2.5 + linesOf(item, 9, PAGE.width - 12));
    case 'callout':
      return 21 + linesOf(block.title, 11.5, PAGE.width - 21) + linesOf(block.text, 9, PAGE.width - 21);
    case 'tiles':
      return 50 + maxOf(block.items, ({ cell }) => linesOf(cell.detail, 7.25, 100));
    case 'table':
      return 41 + sumOf(block.rows, ([first]) => 4.2 + linesOf(first.text, 8.25, 160));
    default:
      return PAGE.height;
  }
}

/** The points of height that these blocks leave on a first page. */
export const roomBeside = (blocks: MaybeBlock[]) => PAGE.height - sumOf(blocks, heightOf);
