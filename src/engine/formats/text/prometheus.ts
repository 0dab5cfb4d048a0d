import { InputError, quote } from '../../base/input-error';
import type { Seconds } from '../../base/units';
import { listOf, parseJson, recordOf } from './json';
import { withoutTitle } from './lines';

export interface PrometheusSeries {
  labels: Partial<Record<string, string>>;
  /** In order of time. Samples that are not numbers are left out. */
  samples: [time: Seconds, value: number][];
}

export const isPrometheus = (text: string) => /\{[^]*"(resultType|errorType)"\s*:/.test(text.slice(0, 1000));

/** The series in an answer of Prometheus's `query_range`. */
export function seriesIn(text: string): PrometheusSeries[] {
  const answer = recordOf(parseJson(withoutTitle(text, /\{/)));
  if (typeof answer.error === 'string') throw new InputError(`Prometheus refused the query: ${quote(answer.error)}`);
  const { resultType, result } = recordOf(answer.data ?? answer);
  if (resultType !== 'matrix') throw new InputError('this answer is for one instant. Ask Prometheus for a query_range');
  if (listOf(result).length === 0) throw new InputError("Prometheus's answer has no series. Check the query's times");
  return listOf(result).map((series) => {
    const { metric, values } = recordOf(series);
    return {
      labels: Object.fromEntries(Object.entries(recordOf(metric)).map(([name, value]) => [name, String(value)])),
      samples: listOf(values)
        .map((sample): [Seconds, number] => [Number(listOf(sample)[0]), parseFloat(String(listOf(sample)[1]))])
        .filter(([time, value]) => Number.isFinite(time + value)),
    };
  });
}
