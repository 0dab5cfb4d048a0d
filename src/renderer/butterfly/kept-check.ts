import { z } from 'zod';
import { isRecord } from '../../engine/base/fields';
import { BUFFERS, type FluidCheck } from '../../engine/butterfly/check/check-figures';
import { SCHEMES } from '../../engine/butterfly/model/model';
import { keysOf } from '../../engine/document/choices';

const number = z.number();
const estimate = z.object({
  value: number,
  low: number,
  high: number,
  standing: z.enum(['exact', 'simulated', 'unreliable', 'bound', 'estimate']),
});

const check: z.ZodType<FluidCheck> = z.object({
  scheme: z.enum(SCHEMES),
  load: number,
  peaks: z.tuple([number, number]),
  measure: z.enum(['backlog', 'wait']),
  target: z.object({ level: number, probability: number }),
  buffers: z.array(
    z.object({
      id: z.enum(keysOf(BUFFERS)),
      tail: z.array(estimate.extend({ level: number })).min(1),
      atTarget: estimate,
      verdict: z.enum(['met', 'missed', 'undecided']).optional(),
      slope: estimate.optional(),
    }),
  ),
  run: z.object({ replications: number, duration: number, warmup: number, seed: number }),
  warnings: z.array(z.string()),
});

const typed = z.string().catch('');

/** What the library keeps of a study's check. A part that cannot be read is dropped. */
const keptCheck = z.object({
  /** As typed. What is blank is chosen by the engine. */
  options: z
    .object({ scheme: typed, load: typed, duration: typed, seed: typed })
    .catch({ scheme: '', load: '', duration: '', seed: '' }),
  /** With the study's settings that it ran with, as text. */
  latest: z.object({ settings: z.string(), check }).optional().catch(undefined),
});
export type KeptCheck = z.output<typeof keptCheck>;

export const readKept = (stored: unknown) => keptCheck.parse({ options: undefined, ...(isRecord(stored) && stored) });
