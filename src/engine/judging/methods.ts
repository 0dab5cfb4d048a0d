import { asymptotic } from '../methods/asymptotic/asymptotic';
import { exact } from '../methods/exact/exact';
import { lookBack } from '../methods/look-back/look-back';
import { fluid } from '../methods/fluid/fluid';
import type { Method } from '../methods/method';
import { onePass } from '../methods/one-pass/one-pass';
import { packets } from '../methods/packets/packets';
import { tilted } from '../methods/tilted/tilted';

/** Asked in this order. What one declines, or cannot decide, goes on to the next. */
export const METHODS = {
  exact,
  'one-pass': onePass,
  'look-back': lookBack,
  tilted,
  fluid,
  packets,
  asymptotic,
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export function samplerOf(name: MethodName) {
  const { sampler }: Method = METHODS[name];
  if (!sampler) throw new Error(`the method ${name} has no runs`);
  return sampler;
}
