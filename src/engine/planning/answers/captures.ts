import { showRate, showSpan } from '../../base/display';
import type { CaptureDoubt } from '../captures';
import { sentences } from './wording';

/** A verdict holds for the trace as it was recorded. These say how much another recording could change it. */
export function captureNotes(doubts: readonly CaptureDoubt[] = []): string[] {
  return doubts.map(({ queue, planned, capacity, captured, wanted }) =>
    sentences(
      `The figures for ${queue} rest on a capture of ${showSpan(captured)}.`,
      `A longer one could ask for about ${showRate(capacity, 2)}${capacity <= planned ? `, which ${showRate(planned)} covers` : ''}.`,
      wanted > 1.5 * captured && capacity > planned && `To be surer, capture about ${showSpan(wanted)} of busy hours.`,
    ),
  );
}
