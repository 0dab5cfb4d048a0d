import { quantity, wholeNumber } from '../base/fields';

/** What a study and a scenario's source both ask for. */
export const messageLength = wholeNumber(1, 100_000);
/** Further out, the states that must be kept grow as 4 / min(p, 1 − p). */
export const splitChance = quantity('ratio', (x) => x >= 0.02 && x <= 0.98, 'from 0.02 to 0.98');
export const FAIR_SPLIT = 0.5;
export const LIGHTEST_LOAD = 1e-9;

/** What stands for a channel in a network: the protocol itself, or a Markov chain fitted to it. */
export const OUTPUTS = ['protocol', 'first-order', 'second-order', 'three-state'] as const;
export type Output = (typeof OUTPUTS)[number];
