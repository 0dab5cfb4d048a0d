import type { z } from 'zod';

/** An option as the planner typed it. Empty text is no value and no problem. */
export function readOption<Value>(label: string, text: string, schema: z.ZodType<Value>) {
  const read = text.trim() === '' ? undefined : schema.safeParse(text);
  return { value: read?.data, problem: read?.error && `${label}: ${read.error.issues[0].message}` };
}
