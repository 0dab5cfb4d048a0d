import { DateTime, IANAZone } from 'luxon';
import { obtain } from '../../../base/arrays';
import { InputError, quote } from '../../../base/input-error';
import type { Seconds } from '../../../base/units';
import type { Reading } from '../records/reading';

const HOUR: Seconds = 3600;
/** One zone for each of the usual rules. Those of America differ only in when it is 2 o'clock. */
const ZONES = [
  'Europe/Berlin',
  'Europe/London',
  'Europe/Athens',
  'America/New_York',
  'Australia/Sydney',
  'Pacific/Auckland',
];

/** How often the clocks of a zone show a time: twice in the hour that they repeat, and never in the one they skip. */
function timesShown(local: Seconds, zone: string): number {
  const written = DateTime.fromSeconds(local, { zone: 'utc' });
  const there = written.setZone(zone, { keepLocalTime: true });
  return there.hour === written.hour ? there.getPossibleOffsets().length : 0;
}

/** Makes local times run on where the clocks were changed. Takes and gives seconds since 1970, in the order of the file. */
export function summerTime(reading: Reading): (local: Seconds) => Seconds {
  const given = reading.peek('timeZone');
  if (given !== undefined && !IANAZone.isValidZone(given))
    throw new InputError(`the time zone ${quote(given)} is not known. Name one such as Europe/Berlin, or UTC`);
  reading.given('timeZone');
  const shown = new Map<string, number>();
  const isShown = (local: Seconds, times: number, zone: string) => {
    const hour = Math.floor(local / HOUR);
    // Asking a zone is slow, and the usual rules all change the clocks early on a Sunday.
    const couldChange = given !== undefined || (hour - 72) % 168 < 5;
    return couldChange && obtain(shown, `${zone} ${hour}`, () => timesShown(hour * HOUR, zone)) === times;
  };
  let [previous, usual, shift] = [NaN, 0, 0];
  return (local) => {
    const step = local - previous;
    const cure = step < usual ? HOUR : -HOUR;
    const fits =
      Math.abs(step - usual) > HOUR / 2 &&
      Math.abs(step + cure - usual) <= Math.min(HOUR / 2, 60 + 2 * Math.abs(usual));
    const isSkip = Math.abs(step) > HOUR;
    const explains = (zone: string) =>
      isSkip ? isShown((previous + local) / 2, 0, zone) : isShown(previous, 2, zone) && isShown(local, 2, zone);
    const zone = fits ? (given ? [given] : ZONES).find(explains) : undefined;
    if (zone) {
      const what = isSkip ? 'is skipped' : 'comes twice';
      reading.choose('timeZone', [
        zone,
        `An hour ${what}, as when the clocks change for summer time in ${zone}. The times were made to run on.`,
      ]);
      shift += cure;
    } else if (!Number.isNaN(step)) usual = step;
    previous = local;
    return local + shift;
  };
}
