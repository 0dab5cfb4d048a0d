import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { readOptions } from '../../engine/scenario/read-options';
import type { TraceFile } from '../files/trace-file';
import { command, type Context } from './command';
import { documentSchema, rowId } from './scenario-ref';

/** Read, but not yet in the library. Only the latest is held, since it may be large. */
let held: { ticket: number; read: TraceFile } | undefined;
let tickets = 0;

const traceInput = z.strictObject({ path: z.string(), options: readOptions.optional() });
const byTicket = z.strictObject({ ticket: z.int() });

function heldUnder(ticket: number): TraceFile {
  if (held?.ticket !== ticket) throw new InputError('Another page has read a trace since. Read this one again.');
  return held.read;
}

const follow = (context: Context, stage: string) => (fraction: number) =>
  context.report({ progress: { stage, fraction } });

export const traceImportCommands = {
  'trace.describe': command(
    traceInput,
    async (input, context) => (await context.run('readTraceFile', input, follow(context, 'Reading'))).summary,
  ),

  /** The step that takes time and can be cancelled. It never touches the library. */
  'trace.read': command(traceInput, async (input, context) => {
    held = undefined;
    const read = await context.run('readTraceFile', input, follow(context, 'Reading'));
    held = { ticket: ++tickets, read };
    return { ticket: held.ticket, summary: read.summary };
  }),

  /** Stores what was read, and a study of it: both or neither. */
  'trace.keep': command(byTicket.extend({ document: documentSchema }), async ({ ticket, document }, context) => {
    const store = await context.store();
    const read = heldUnder(ticket);
    const id = store.atomically(() => {
      store.traces.add(read);
      return store.studies.add('trace', document, read.trace.hash);
    });
    held = undefined;
    return { id };
  }),

  /** Stores what was read, for a scenario whose sources call it `file`. */
  'trace.attach': command(
    byTicket.extend({ scenario: rowId, file: z.string().min(1) }),
    async ({ ticket, scenario, file }, context) => {
      (await context.store()).traces.attach(scenario, file.normalize(), heldUnder(ticket));
      held = undefined;
    },
  ),

  'trace.discard': command(byTicket, ({ ticket }) => {
    if (held?.ticket === ticket) held = undefined;
    return Promise.resolve();
  }),
};
