import type { BitsPerSecond, Seconds } from '../base/units';
import type { Source } from '../traffic/core/source';
import { bandwidthFor, thetasFor, type MomentTable } from './effective-bandwidth';

const COPIES = [3, 10, 100];
const WAITS: Seconds[] = [0.02, 0.1];
const PROBABILITY = 1e-3;
/** The formula does not tell two sources apart more finely than this. */
const ALIKE = 0.95;

/** A question of capacity to which a model gives a smaller answer than its trace. */
export interface Shortfall {
  copies: number;
  wait: Seconds;
  probability: number;
  /** For all the copies together. */
  ofModel: BitsPerSecond;
  ofTrace: BitsPerSecond;
}

/** Over the trace's own time scales, so that the two differ only in their traffic. */
function tableOf(source: Source, trace: MomentTable): MomentTable {
  const rows = trace.rows.map(({ scale }) => {
    const points = thetasFor(source.variance(scale), source.meanRate * scale)
      .map((theta) => ({ theta, logMgf: source.logMgf(theta, scale) }))
      .filter(({ logMgf }) => Number.isFinite(logMgf));
    return {
      scale,
      thetas: points.map(({ theta }) => theta),
      logMgfs: points.map(({ logMgf }) => logMgf),
      oneBurst: Infinity,
    };
  });
  return { ...trace, peakRate: Infinity, rows: rows.filter(({ thetas }) => thetas.length > 0) };
}

/**
 * Where a model would buy furthest below its trace, by the many-sources formula for both. A model can match a trace's
 * backlog at one load and still lack the rare bursts that set a capacity.
 */
export function shortfallOf(source: Source, trace: MomentTable): Shortfall | undefined {
  const model = tableOf(source, trace);
  const waits = new Set(WAITS.map((wait) => Math.max(wait, trace.resolution)));
  const cases = [...waits].flatMap((wait) =>
    COPIES.map((copies): Shortfall => {
      const asked = { copies, wait, probability: PROBABILITY };
      const [ofModel, ofTrace] = [model, trace].map((table) => copies * bandwidthFor(table, asked).value);
      return { ...asked, ofModel, ofTrace };
    }),
  );
  const share = ({ ofModel, ofTrace }: Shortfall) => ofModel / ofTrace;
  return cases.filter((each) => share(each) < ALIKE).sort((a, b) => share(a) - share(b))[0];
}
