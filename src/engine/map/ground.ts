import { obtain } from '../base/arrays';
import type { Point } from '../editing/entries';
import { overlap, type Box } from './geometry';

const SQUARE = 32;

/** Boxes by the squares that they touch, so that a large drawing needs no look at every pair. */
export class Ground {
  private readonly squares = new Map<number, Box[]>();

  take(box: Box): void {
    for (const key of keysOf(box)) obtain(this.squares, key, () => []).push(box);
  }

  /** A box that is centred on `own` does not count. */
  isFree(box: Box, own?: Point): boolean {
    const isInTheWay = (other: Box) => overlap(box, other) && (other.x !== own?.x || other.y !== own.y);
    return !keysOf(box).some((key) => this.squares.get(key)?.some(isInTheWay));
  }
}

function keysOf({ x, y, width, height }: Box): number[] {
  const [left, top] = [Math.floor((x - width / 2) / SQUARE), Math.floor((y - height / 2) / SQUARE)];
  const keys: number[] = [];
  // Counted from the corner, since far from the origin adding 1 may change nothing.
  for (let across = 0; across <= Math.ceil(width / SQUARE); across++)
    for (let down = 0; down <= Math.ceil(height / SQUARE); down++) keys.push((left + across) * 65_537 + top + down);
  return keys;
}
