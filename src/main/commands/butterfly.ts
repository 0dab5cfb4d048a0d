import { z } from 'zod';
import { checkBySimulation } from '../../engine/butterfly/check/check';
import { checkOptions } from '../../engine/butterfly/check/check-options';
import { EXTRAS } from '../../engine/butterfly/study/findings';
import { readModel } from '../../engine/butterfly/study/study';
import { butterflySizingCommands } from './butterfly-sizing';
import { command } from './command';
import { documentSchema } from './scenario-ref';
import { jobOf } from './simulation';

export const butterflyCommands = {
  ...butterflySizingCommands,

  'butterfly.explore': command(
    z.strictObject({ document: documentSchema, extras: z.array(z.enum(EXTRAS)).default([]) }),
    async ({ document, extras }, context) =>
      context.run('exploreButterfly', { model: readModel(document), extras: [...new Set(extras)] }),
  ),

  'butterfly.check': command(
    z.strictObject({ document: documentSchema, options: checkOptions, confirmed: z.boolean().default(false) }),
    async ({ document, options, confirmed }, context) =>
      checkBySimulation(readModel(document), options, jobOf(context, confirmed)),
  ),
};
