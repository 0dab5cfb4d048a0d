import { oneQueue, traceOf } from '../../support/networks';
import { setupOf } from '../../support/planning';

/** Synthetic: 1,000 B once a second. */
export const PERIODIC = traceOf([...Array(256).keys()], Array(256).fill(1000));

/** Beneš's sum for N·D/D/1: a packet of one of so many sources meets over `level` packets. The period is in packet times. */
export function periodicOverflow(sources, period, level) {
  const others = sources - 1;
  let [sum, choices] = [0, 1];
  for (let n = 1; n <= others; n++) {
    choices *= (others - n + 1) / n;
    const share = (n - level) / period;
    if (n > level)
      sum += (choices * share ** n * (1 - share) ** (others - n) * (period - others + level)) / (period - n + level);
  }
  return sum;
}

function known(name, trace, count, capacity, backlog, truth) {
  const document = oneQueue({ capacity }, { count, source: { type: 'trace', file: 'trace' } });
  const setup = setupOf({ ...document, targets: [{ queue: 'q', backlog, probability: truth }] });
  return { name, truth, setup: { ...setup, traces: new Map([['trace', trace]]) } };
}

/** Of each second's ten packets, which come at once, the last two meet over 7.5 others. */
const bursts = traceOf(
  Array.from({ length: 400 }, (_, i) => Math.floor(i / 10)),
  Array(400).fill(1000),
);

export const KNOWN_TRACES = [
  known('copies of a periodic trace', PERIODIC, 40, 50 * 8000, 5000, periodicOverflow(40, 50, 5)),
  known('one trace of bursts', bursts, 1, 1e6, 7500, 0.2),
];
