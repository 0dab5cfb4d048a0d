import { maxOf, range } from '../base/arrays';
import type { Point } from '../editing/entries';
import { textWidth } from './captions';
import type { DrawnArrow, DrawnNode } from './drawing';
import { distance, encloses, holds, padded, type Box } from './geometry';
import { Ground } from './ground';
import { along, TEXT_SIZES, type Label, type Spots } from './spots';

export type Text = Omit<Label['lines'][number], 'y'>[];

export interface Room {
  /** In pixels, to keep clear of other labels. */
  air: number;
  /** The same for other nodes' dots. Without it they may be covered. */
  dots?: number;
  /** The node that the label belongs to. */
  own?: Point;
  /** Whether to keep off the lines that are spared. */
  spares?: boolean;
}

const [LINE, PADDING] = [14, 2.5];
const square = ({ x, y }: Point, side: number): Box => ({ x, y, width: side, height: side });

/** Gives out room, first come first served. No label covers another, since the one on top would be read for both. */
export class Labeller {
  readonly labels = new Map<string, Label>();
  private readonly underLabels = new Ground();
  private readonly underDots = new Ground();
  private readonly underLines = new Ground();

  constructor(
    private readonly frame: Box,
    nodes: readonly DrawnNode[],
  ) {
    for (const node of nodes) this.underDots.take(square(node, 1.4 * node.radius));
  }

  /** Takes the first text that has room at one of the spots, unless the part has a label already. */
  place(key: string, texts: Text[], spots: Spots, room: Room): void {
    for (const text of texts) {
      if (this.labels.has(key)) return;
      const width = 2 * PADDING + maxOf(text, (line) => textWidth(line.text, TEXT_SIZES[line.kind]), LINE - 3);
      const size = { width, height: 2 + LINE * text.length };
      const spot = spots(size).find(({ x, y }) => this.fits({ x, y, ...size }, room));
      if (!spot) continue;
      const textX = spot.x + { start: -1, middle: 0, end: 1 }[spot.anchor] * (width / 2 - PADDING);
      const lines = text.map((line, i) => ({ ...line, y: spot.y + LINE * (i - (text.length - 1) / 2) }));
      const label = { ...spot, ...size, textX, lines };
      this.labels.set(key, label);
      this.underLabels.take(label);
      // Later labels must not hide what this one names.
      for (const point of [room.own, spot.leader]) if (point) this.underLabels.take(square(point, 4));
    }
  }

  /** Asks labels to keep off a line that the reader must see. */
  spare(arrow: DrawnArrow): void {
    const steps = Math.min(200, Math.ceil(distance(...arrow.line) / 8));
    for (const step of range(steps).slice(1)) this.underLines.take(square(along(arrow, step / steps), 2));
  }

  isHidden = (point: Point) => !holds(this.frame, point) || !this.underLabels.isFree(square(point, 0));

  private fits(box: Box, { air, dots, own, spares }: Room): boolean {
    return (
      encloses(this.frame, box) &&
      this.underLabels.isFree(padded(box, air)) &&
      (dots === undefined || this.underDots.isFree(padded(box, dots), own)) &&
      (!spares || this.underLines.isFree(box))
    );
  }
}
