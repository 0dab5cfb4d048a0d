import { randomUUID } from 'node:crypto';

const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}(-?)"`, 'g');

/** JSON that keeps infinite interval ends: they are written as 1e999, which JSON.parse reads back as Infinity. */
export function toJson(value: unknown): string {
  const text = JSON.stringify(value, (_, item: unknown) =>
    item === Infinity ? MARK : item === -Infinity ? `${MARK}-` : item,
  );
  return text.replace(MARKED, (_, sign: string) => `${sign}1e999`);
}
