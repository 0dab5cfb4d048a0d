import { SIZE, TAG, TIME, WAIT } from './packets';

/**
 * The packets that one queue is working on, a column for each field. Work on a batch is done in short passes, each of
 * which either computes or scatters: a store to an address that is known late stalls every load behind it.
 * The columns are constants so that the compiler knows their addresses and lengths. Nothing stays in them between calls.
 */
export const BATCH = 512;

export const times = new Float64Array(BATCH);
export const waits = new Float64Array(BATCH);
export const sizes = new Float64Array(BATCH);
export const tags = new Int32Array(BATCH);
/** The time needed for the work that each packet met. */
export const aheads = new Float64Array(BATCH);
/** The histogram bin that each packet falls in. */
export const bins = new Int32Array(BATCH);
/** The places of the counted packets that have just left their last queue. */
export const leavers = new Int32Array(BATCH);

/** Copies the packet at offset `at` to place `k` of the batch. */
export function load(data: Float64Array, at: number, k: number): void {
  times[k] = data[at + TIME];
  waits[k] = data[at + WAIT];
  sizes[k] = data[at + SIZE];
  tags[k] = data[at + TAG];
}
