export const DEFAULTS = {
  /** The relative error that a removal may cause. */
  tolerance: 0.1,
  /** The rarest probability that is judged. */
  floor: 1e-3,
  /** The relative half-width wanted of a 95% interval. */
  precision: 0.1,
};

/** Packet-hops that a run of unstated length aims to stay within. Counting work, not time, keeps results repeatable. */
export const BUDGET = 2e8;
