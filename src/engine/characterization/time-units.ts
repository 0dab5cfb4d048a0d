import { showNumber, showTime } from '../base/display';
import type { Seconds } from '../base/units';
import type { Span } from './rate-series';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

const counted = (seconds: Seconds, unit: string) => ({
  seconds,
  unit,
  show: (value: number, digits = 3) => `${showNumber(value, digits)} ${unit}`,
});
const [MINUTES, HOURS, DAYS] = [counted(MINUTE, 'min'), counted(HOUR, 'h'), counted(DAY, 'd')];

/** The unit in which a time axis over this span has round ticks. */
export function clockFor({ from, to }: Span) {
  const length = to - from;
  if (length >= 3 * DAY) return DAYS;
  return length >= 2 * HOUR || (to >= 2 * HOUR && length >= MINUTE) ? HOURS : { seconds: 1, unit: 's', show: showTime };
}

/** From nanoseconds to days. */
export function showDuration(time: Seconds, digits = 3): string {
  const clock = [DAYS, HOURS, MINUTES].find(({ seconds }) => time >= 2 * seconds);
  return clock ? clock.show(time / clock.seconds, digits) : showTime(time, digits);
}
