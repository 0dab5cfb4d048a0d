import { randomUUID } from 'node:crypto';
import { InputError } from '../engine/base/input-error';

const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}(-?)"`, 'g');

/** JSON that keeps infinite interval ends: they are written as 1e999, which JSON.parse reads back as Infinity. */
export function toJson(value: unknown): string {
  const text = JSON.stringify(value, (_, item: unknown) =>
    item === Infinity ? MARK : item === -Infinity ? `${MARK}-` : item,
  );
  return text.replace(MARKED, (_, sign: string) => `${sign}1e999`);
}

const DEEPEST = 64;

/** SQLite and JSON.stringify both give up on deep values. One that holds itself, as YAML allows, is refused too. */
export function refuseDeepNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= DEEPEST) throw new InputError(`values may nest at most ${DEEPEST} deep`);
  for (const item of Object.values(value)) refuseDeepNesting(item, depth + 1);
}
