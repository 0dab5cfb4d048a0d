import { obtain } from '../../base/arrays';
import type { Seconds } from '../../base/units';

const PER_DECADE = 10;

/** Stands in for a costly positive function of time: computed on a logarithmic grid as needed, and interpolated log-log. */
export function logTable(costly: (t: Seconds) => number): (t: Seconds) => number {
  const logs = new Map<number, number>();
  const logAt = (step: number) =>
    obtain(logs, step, () => Math.log(Math.max(1e-300, costly(10 ** (step / PER_DECADE)))));
  return (t) => {
    if (t <= 0) return 0;
    const position = PER_DECADE * Math.log10(t);
    const step = Math.floor(position + 1e-9);
    const beyond = position - step;
    return Math.exp(beyond < 1e-9 ? logAt(step) : (1 - beyond) * logAt(step) + beyond * logAt(step + 1));
  };
}
