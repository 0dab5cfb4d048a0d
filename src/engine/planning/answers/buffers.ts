import { plural, showProbability, showSize, showTime } from '../../base/display';
import { listIds } from '../../charts/figure-text';
import { numberCell, verdictCell, type Cell } from '../../charts/table';
import type { BufferSpec } from '../../scenario/schema';
import type { BufferPlan } from '../buffers';
import { answering } from './basis';
import { findingsTable, foundCell, overloadsTable } from './tables';
import { notesOn, sentences, showBuffer, stateOf, tally, type Answer } from './wording';

export function bufferCell(buffer: BufferSpec | null, otherwise: string): Cell {
  if (buffer === null) return { text: otherwise };
  if (typeof buffer === 'number') return numberCell(buffer, showSize);
  return 'time' in buffer
    ? numberCell(buffer.time, showTime)
    : numberCell(buffer.packets, () => showBuffer(buffer), 'packets');
}

function describe(result: BufferPlan): Answer {
  const { buffers } = result;
  const lacking = buffers.filter(({ buffer }) => buffer === null).map(({ queue }) => queue);
  const [{ queue, buffer }] = buffers;
  const then = stateOf(result);
  const losses = buffers.map(({ loss }) => loss);
  const table = {
    name: 'Least buffers',
    columns: ['Queue', 'Now', 'Least buffer', 'Drains in', 'Loss allowed', 'Loss found', 'Verdict'],
    rows: buffers.map((each) => [
      { text: each.queue },
      bufferCell(each.from, 'unlimited'),
      bufferCell(each.buffer, each.loss.standing === 'unknown' ? 'unknown' : 'none will do'),
      numberCell(each.drainTime ?? undefined, showTime),
      numberCell(each.loss.limit, showProbability),
      foundCell(each.loss),
      verdictCell(each.loss),
    ]),
    caption: sentences(
      'Where a queue has a backlog target, its probability is taken as the loss allowed.',
      buffers.some(({ site }) => site.list === 'links') &&
        'A link’s buffer is set in both directions, so give each busy direction a target.',
    ),
  };
  const found =
    buffers.length === 1 && buffer !== null
      ? `The least buffer at ${queue} is ${showBuffer(buffer)}`
      : `The least buffers of ${plural(buffers.length, 'queue')}`;
  return {
    tone: lacking.length > 0 ? 'bad' : then.tone === 'good' && tally(losses).open > 0 ? 'doubt' : then.tone,
    title:
      lacking.length > 0
        ? losses.some(({ standing }) => standing === 'unknown')
          ? `The least buffer at ${listIds(lacking, 3)} cannot be told`
          : `No buffer was found to be enough at ${listIds(lacking, 3)}: plan the capacity first`
        : found,
    text: `${lacking.length === buffers.length ? 'As things stand' : buffers.length === 1 ? 'With that buffer' : 'With these buffers'}, ${then.words}.`,
    tables: [
      table,
      findingsTable('Targets with these buffers', result.targets),
      overloadsTable('Overloads', result.overloads),
    ],
    notes: notesOn([...losses, ...result.targets]),
  };
}

export const bufferAnswer = answering(describe);
