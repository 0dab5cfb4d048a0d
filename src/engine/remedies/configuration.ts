import { z } from 'zod';
import { amount } from '../scenario/buffer-schema';

export const REMEDY_KINDS = ['priority', 'fq-codel', 'buffer'] as const;
export type RemedyKind = (typeof REMEDY_KINDS)[number];

/** A node, or both directions of a link. */
const port = z.object({
  site: z.object({ list: z.enum(['nodes', 'links']), index: z.int().nonnegative() }),
  name: z.string(),
  /** Under a policy: those of its classes that the change is for. */
  classes: z.array(z.string()),
});
const ports = z.array(port);

/** With no class, the flow gets a priority and the ports a priority scheduler, in place of a policy. */
const promoted = z.object({ id: z.string(), class: z.string().optional() });

/** A change to how some ports are set up, which needs no purchase. */
export const configuration = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('priority'), ports, flows: z.array(promoted) }),
  z.object({ kind: z.literal('fq-codel'), ports }),
  z.object({ kind: z.literal('buffer'), ports, buffer: amount }),
]);

export type Port = z.output<typeof port>;
export type Configuration = z.output<typeof configuration>;
