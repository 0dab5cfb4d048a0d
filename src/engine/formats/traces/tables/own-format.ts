import { z } from 'zod';
import { InputError } from '../../../base/input-error';
import { allocateTrace, type Trace } from '../../../traffic/traces/trace-data';
import { MOST_LISTED } from '../records/counts';
import { tooManyRecords } from '../records/packet-list';
import { rateOver } from '../records/reading';
import type { TextFormat } from '../records/trace-format';

const TITLE = 'Tailplan trace ';
const LINES_AT_ONCE = 2 ** 16;
const span = z.number().min(1e-9).max(1e10).optional();
const shapeSchema = z.strictObject({
  kind: z.enum(['packets', 'frames', 'counts']),
  interval: span,
  group: z.int().positive().optional(),
  spread: span,
  period: span,
});

/** `seconds bytes` under a comment that says what the records are. With an exponent, a time is read back to the last bit. */
export function* traceText({ times, sizes, shape = { kind: 'packets' } }: Trace): Generator<string> {
  yield `# ${TITLE}${JSON.stringify(shape)}\n`;
  for (let first = 0; first < times.length; first += LINES_AT_ONCE) {
    const part = times.subarray(first, first + LINES_AT_ONCE);
    yield Array.from(part, (time, i) => `${time.toExponential()} ${sizes[first + i]}\n`).join('');
  }
}

function shapeIn(title: string): Trace['shape'] {
  try {
    const shape = shapeSchema.parse(JSON.parse(title.slice(TITLE.length)));
    return shape.kind === 'packets' ? undefined : shape;
  } catch {
    throw new InputError('its first line is damaged');
  }
}

/** Traces as an exported scenario holds them. */
export const ownFormat: TextFormat = {
  name: 'tailplan-trace',
  recognizes: ({ titles }) => titles.at(0)?.startsWith(`${TITLE}{`) ?? false,
  open({ titles, numbers }) {
    const shape = shapeIn(titles[0]);
    const [times, sizes] = [new Array<number>(), new Array<number>()];
    let bytes = 0;
    return {
      take(cells) {
        const [time, size] = [numbers.amount(cells[0], 'a time'), numbers.whole(cells.at(1) ?? '', 'a size')];
        if (time < (times.at(-1) ?? 0) || time >= (shape?.period ?? 1e10))
          throw new InputError('its time is out of order');
        if (size < 1 || size >= 2 ** 32) throw new InputError('a record must be from 1 B to 4 GB');
        if (times.push(time) > MOST_LISTED) throw tooManyRecords(MOST_LISTED);
        sizes.push(size);
        bytes += size;
      },
      finish() {
        const packets = { ...allocateTrace(times.length), shape };
        packets.times.set(times);
        packets.sizes.set(sizes);
        const duration = shape?.period ?? times[times.length - 1];
        return { packets, figures: { records: times.length, bytes, duration, meanRate: rateOver(bytes, duration) } };
      },
    };
  },
};
