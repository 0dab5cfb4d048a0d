import { obtain } from '../../engine/base/arrays';
import type { Point } from '../../engine/editing/entries';
import { overlap, type Box } from './geometry';

const CELL = 128;

/** Boxes by the squares that they touch, so that a large drawing needs no look at every pair. */
class Ground {
  private readonly squares = new Map<number, Box[]>();

  private keysOf({ x, y, width, height }: Box): number[] {
    const keys: number[] = [];
    const [left, top] = [Math.floor((x - width / 2) / CELL), Math.floor((y - height / 2) / CELL)];
    for (let across = 0; across <= width / CELL + 1 && (left + across) * CELL <= x + width / 2; across++)
      for (let down = 0; down <= 1 && (top + down) * CELL <= y + height / 2; down++)
        keys.push((left + across) * 65_537 + top + down);
    return keys;
  }

  take(box: Box): void {
    for (const key of this.keysOf(box)) obtain(this.squares, key, () => []).push(box);
  }

  isFree = (box: Box) => !this.keysOf(box).some((key) => this.squares.get(key)?.some((other) => overlap(box, other)));
}

export interface WantedTag extends Pick<Box, 'width' | 'height'> {
  /** The higher, the sooner it is placed. */
  urgency: number;
  /** Best first. */
  spots: Point[];
}

/** No tag covers another, since the one on top would be read for both. One that finds no room is left out. */
export function placeTags(wanted: readonly (WantedTag | undefined)[], nodes: readonly Box[]): (Box | undefined)[] {
  const [underNodes, underTags] = [new Ground(), new Ground()];
  for (const node of nodes) underNodes.take(node);
  const placed = wanted.map((): Box | undefined => undefined);
  const queue = wanted.flatMap((tag, index) => (tag ? { ...tag, index } : [])).sort((a, b) => b.urgency - a.urgency);
  for (const { width, height, spots, index } of queue) {
    const boxes = spots.map(({ x, y }) => ({ x, y, width, height }));
    const box = boxes.find((each) => underTags.isFree(each) && underNodes.isFree(each)) ?? boxes.find(underTags.isFree);
    if (box) underTags.take(box);
    placed[index] = box;
  }
  return placed;
}
