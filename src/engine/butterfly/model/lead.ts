import type { Scheme } from './model';

/** Gaps under this are a tie. */
export const TIE = 1e-3;

/** How far routing is ahead, as a share of the larger of the two: from −1 to 1. */
export const leadOf = (coding: number, routing: number) =>
  coding === routing ? 0 : (routing - coding) / Math.max(coding, routing);

/** How much more the winner carries than the other, from a lead. */
export const gainOf = (lead: number) => Math.abs(lead) / (1 - Math.abs(lead));

export type Winner = Scheme | 'tie';
export const winnerOf = (lead: number): Winner => (Math.abs(lead) < TIE ? 'tie' : lead > 0 ? 'routing' : 'coding');
