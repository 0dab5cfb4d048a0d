import type { CommandName } from '../../main/commands/table';

/** The commands that add to the library each time. All others are safe to send twice as they are. */
const ADDING = new Set<CommandName>([
  'butterfly.toScenario',
  'library.addExample',
  'library.create',
  'library.importFile',
  'runs.restore',
  'studies.create',
  'trace.keep',
]);

const sent = new Map<string, { answer: Promise<unknown>; ended: boolean }>();
let repeating = false;

/** Told of each click, key or menu choice. It repeats the last if it is a double click's second half, or a held key. */
export function noteGesture(repeats: boolean): void {
  repeating = repeats;
  if (!repeats) for (const [key, { ended }] of sent) if (ended) sent.delete(key);
}

/** An addition that is under way, or that the same gesture has already made, is not made again: it has the first one's answer. */
export function once<Output>(name: CommandName, input: unknown, send: () => Promise<Output>): Promise<Output> {
  if (!ADDING.has(name)) return send();
  const key = JSON.stringify([name, input]);
  const earlier = sent.get(key);
  if (earlier && (repeating || !earlier.ended)) return earlier.answer as Promise<Output>;
  const entry = { answer: send(), ended: false };
  sent.set(key, entry);
  entry.answer.then(
    () => (entry.ended = true),
    () => sent.delete(key),
  );
  return entry.answer;
}
