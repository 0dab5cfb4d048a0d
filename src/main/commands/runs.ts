import { z } from 'zod';
import { command } from './command';
import { rowId } from './scenario-ref';

export const runCommands = {
  'runs.list': command(z.strictObject({ scenario: rowId }), async ({ scenario }, context) =>
    (await context.store()).runs.list(scenario),
  ),
  'runs.read': command(z.strictObject({ id: rowId }), async ({ id }, context) => (await context.store()).runs.read(id)),
  'runs.remove': command(z.strictObject({ id: rowId }), async ({ id }, context) =>
    (await context.store()).runs.remove(id),
  ),
};
