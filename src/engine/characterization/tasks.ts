import { clocked } from './clock';
import { momentTable } from './effective-bandwidth';
import { envelope } from './envelope';
import { fitModels } from './fits';
import { rateSeries, type Span } from './rate-series';
import { countSpread, gapSpread, sizeSpread } from './spreads';
import { hasRate, type Subject } from './subject';
import { varianceTime } from './variance-time';

export const characterizationTasks = {
  traceRates: (input: Subject & { span?: Span }) => rateSeries(clocked(input), input.span),
  traceSpreads: (subject: Subject) => ({
    sizes: subject.shape.kind === 'counts' ? countSpread(subject) : sizeSpread(subject.trace),
    gaps: hasRate(subject.trace) ? gapSpread(subject.trace) : undefined,
  }),
  traceVariances: (subject: Subject) => varianceTime(clocked(subject)),
  traceEnvelope: envelope,
  traceMoments: momentTable,
  traceFits: (input: Subject & { load?: number }, onProgress?: (fraction: number) => void) =>
    fitModels(input, input.load, onProgress),
};
