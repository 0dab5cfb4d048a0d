/**
 * Queues that serve one packet a slot. Rates are in packets per slot, and arrivals are independent from slot to slot.
 * A delay runs from the end of the slot of arrival to the end of the slot of service, so it is at least 1.
 */

/** The mean delay over all packets, under any order that never idles. `variance` is that of one slot's arrivals. */
export const fifoDelay = (load: number, variance = load) =>
  load === 0 ? 1 : 1 + (variance - load + load * load) / (2 * load * (1 - load));

/**
 * Poisson classes in strict priority, the first one first. Classes 1 to c alone are a queue of their own, so class c's delay is
 * (Λ_c D(Λ_c) − Λ_{c−1} D(Λ_{c−1})) / λ_c, with Λ their summed rate and D from `fifoDelay`. Here λ_c is divided out.
 */
export function priorityDelays(rates: readonly number[]): number[] {
  let above = 0;
  return rates.map((rate) => {
    const delay = 0.5 + 0.5 / ((1 - above) * (1 - above - rate));
    above += rate;
    return delay;
  });
}
