import type { Service } from '../../analysis/service';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { Outage } from '../../network/outages';

/**
 * A target's strain is the backlog or delay that it meets with its probability, over what it allows, by a Gaussian model.
 * That is rough, but takes microseconds and falls as capacities rise. It ranks failures and shares a delay out among links.
 * How much strain a target can really bear is for finer formulas and runs to say.
 */
export interface Passage {
  failure?: Outage;
  period?: number;
  /** The key of the link that has lost a member. */
  degraded?: string;
  /** One for a queue, or those of one route. */
  hops: Hop[];
  /** Bytes at a queue; seconds beyond propagation on a route. */
  room: number;
  /** Adds this time × the capacity to the room at a queue. */
  time?: Seconds;
  depth: number;
  /** Of the flow. Absent for a queue. */
  packet?: Bytes;
  /** No formula holds here, so it says nothing of whether one case is milder than another. */
  rough?: true;
}

export interface Hop {
  queue: string;
  /** The key of its node or link. */
  site: string;
  /** In a rough passage, in place of services: the wait is taken as the time to clear `burst` with what is spare. */
  clearing?: { burst: Bytes; meanRate: BytesPerSecond };
  services: (Pick<Service, 'share' | 'blocking'> & {
    meanRate: BytesPerSecond;
    overtaking: BytesPerSecond;
    variances: Float64Array;
    packet: Bytes;
  })[];
}
