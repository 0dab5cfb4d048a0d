import { showCount, showNumber, showRate, showSize } from '../../base/display';
import { showLength } from './records/coverage';
import type { TraceSummary } from './records/reading';

export const RECORDS = { packets: 'Packets', frames: 'Frames', counts: 'Intervals' };

/** A trace's headline figures, each with its name. */
export function traceFacts({
  format,
  kind,
  records,
  bytes,
  duration,
  meanRate,
  frameRate,
}: TraceSummary): [string, string][] {
  const facts: [string, string][] = [
    ['Format', format],
    [RECORDS[kind], showCount(records)],
    ['Size', showSize(bytes)],
    ['Duration', duration === null ? 'unknown' : showLength(duration)],
    ['Mean rate', meanRate === null ? 'unknown' : showRate(meanRate)],
  ];
  return frameRate ? [...facts, ['Frames a second', showNumber(frameRate, 5)]] : facts;
}
