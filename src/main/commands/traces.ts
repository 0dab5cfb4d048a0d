import { z } from 'zod';
import { subjectOf } from '../../engine/characterization/subject';
import { command, type Context } from './command';

const stored = z.strictObject({ hash: z.string() });

async function subject(hash: string, context: Context) {
  return subjectOf((await context.store()).traces.read(hash));
}

/** What the trace screen shows of a trace in the library. */
export const traceCommands = {
  'trace.rates': command(
    stored.extend({
      span: z
        .strictObject({ from: z.number().min(0), to: z.number() })
        .refine(({ from, to }) => to - from >= 1e-7)
        .optional(),
    }),
    async ({ hash, span }, context) => context.run('traceRates', { ...(await subject(hash, context)), span }),
  ),
  'trace.spreads': command(stored, async ({ hash }, context) =>
    context.run('traceSpreads', await subject(hash, context)),
  ),
  'trace.variances': command(stored, async ({ hash }, context) =>
    context.run('traceVariances', await subject(hash, context)),
  ),
  'trace.envelope': command(stored, async ({ hash }, context) =>
    context.run('traceEnvelope', await subject(hash, context)),
  ),
  'trace.moments': command(stored, async ({ hash }, context) =>
    context.run('traceMoments', await subject(hash, context)),
  ),
  'trace.fits': command(
    stored.extend({ load: z.number().min(0.01).max(0.99).optional() }),
    async ({ hash, load }, context) => context.run('traceFits', { ...(await subject(hash, context)), load }),
  ),
};
