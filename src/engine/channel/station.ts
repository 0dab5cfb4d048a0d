import { range, sumOf } from '../base/arrays';
import type { Bounds } from './bounds';
import { poissonLaw } from './counts';
import { fifoDelay } from './priority-queues';
import { Renewal } from './renewal';

/** A station on a DQDB-like bus. Each rate is per slot, and `local` is above 0. */
export interface Station {
  /** The chance that upstream traffic has taken a slot. */
  busy: number;
  /** The chance that a request comes from downstream. */
  requests: number;
  /** The mean of its own Poisson packets. */
  local: number;
}

const stationLoad = ({ busy, requests, local }: Station) => busy + requests + local;

/** The chances of u requests and z local packets, as law[u][z], for u + z up to the truncation. */
type JointLaw = Float64Array[];

const blankLaw = (most: number): JointLaw => range(most + 1).map((u) => new Float64Array(most + 1 - u));

/**
 * What arrives during 1, 2, … services. Each service waits for a free slot: K_n = one slot's arrivals ∗ ((1−a)K_{n−1} + aK_n).
 * Solving that entry by entry sums over every number of busy slots at once.
 */
function arrivalsDuringServices({ busy, requests, local }: Station, most: number): JointLaw[] {
  const packets = poissonLaw(local, most);
  let before = blankLaw(most);
  before[0][0] = 1;
  return range(most).map(() => {
    const law = blankLaw(most);
    const mixed = (u: number, z: number) => (u < 0 ? 0 : (1 - busy) * before[u][z] + busy * law[u][z]);
    law.forEach((row, u) => {
      for (let z = 0; z < row.length; z++) {
        let sum = 0;
        for (let y = 0; y <= z; y++)
          sum += packets[z - y] * ((1 - requests) * mixed(u, y) + requests * mixed(u - 1, y));
        row[z] = sum / (1 - busy * (1 - requests) * packets[0]);
      }
    });
    return (before = law);
  });
}

/** The states are (i, j): i requests and j local packets at a slot boundary where none of the packets is scheduled yet. */
function stationEquations(station: Station, most: number) {
  const { busy, requests, local } = station;
  // In order of j, which falls by one at most in a step. Elimination then meets few entries below the diagonal.
  const indexOf = (i: number, j: number) => j * (most + 1) - (j * (j - 1)) / 2 + i;
  const size = indexOf(0, most) + 1;
  const matrix = new Float64Array(size * size);
  const [forRequests, forLocal, firstSlot] = range(3).map(() => new Float64Array(size));
  const packets = poissonLaw(local, most);
  const addSlot = (row: Float64Array, i: number, weight: number) => {
    for (let z = 0; i + z <= most; z++) row[indexOf(i, z)] += weight * (1 - requests) * packets[z];
    for (let z = 0; i + z < most; z++) row[indexOf(i + 1, z)] += weight * requests * packets[z];
  };
  const rowOf = (k: number) => matrix.subarray(k * size, (k + 1) * size);
  addSlot(firstSlot, 0, 1);

  for (let i = 1; i <= most; i++) {
    addSlot(rowOf(i), i, busy);
    addSlot(rowOf(i), i - 1, 1 - busy);
    forRequests[i] = i;
  }
  const service = 1 / (1 - busy);
  arrivalsDuringServices(station, most).forEach((law, i) => {
    const n = i + 1;
    // E[T(T − 1)] / 2, for the T slots that n services take: what arrives meanwhile waits this long, for each unit of rate.
    const meanwhile = (n * service * (service * (n + busy) - 1)) / 2;
    for (let j = 1; i + j <= most; j++) {
      const k = indexOf(i, j);
      const row = rowOf(k);
      for (let u = 0; u + j - 1 <= most; u++)
        for (let z = 0; u + j - 1 + z <= most; z++) row[indexOf(u, j - 1 + z)] = law[u][z];
      forRequests[k] = (service * i * n) / 2 + requests * meanwhile;
      forLocal[k] = service * j * n + local * meanwhile;
    }
  });
  return { matrix, forRequests, forLocal, firstSlot };
}

/** The mean delay over all three kinds of traffic, which the order of service cannot change. */
function stationFifoDelay(station: Station): number {
  const { busy, requests, local } = station;
  return fifoDelay(stationLoad(station), busy * (1 - busy) + requests * (1 - requests) + local);
}

/**
 * Mean delays in slots, counted as in priority-queues.ts. Lower bounds come of truncation. The conservation law fixes the
 * sum over the classes, so each lower bound gives the other class an upper one. Returns nothing if the station is overloaded.
 */
export function stationDelays(station: Station, truncation: number): { local: Bounds; requests?: Bounds } | undefined {
  const { busy, requests, local } = station;
  const load = stationLoad(station);
  if (load >= 1) return undefined;
  const { matrix, forRequests, forLocal, firstSlot } = stationEquations(station, truncation);
  const renewal = Renewal.factor(matrix);
  if (!renewal) return undefined;

  // The mean numbers waiting, which are rate × delay by Little's law.
  const [leastRequests, leastLocal] = [forRequests, forLocal].map((h) => {
    const summed = renewal.lower(h);
    return ((1 - load) / (1 - busy)) * sumOf(summed.keys(), (k) => firstSlot[k] * summed[k]);
  });
  const all = load * stationFifoDelay(station);
  // The subtraction can leave little but rounding for a light class, so that is allowed for before dividing by its rate.
  const both = all - busy + (1e-13 * all) / (1 - load);
  const bounds = (own: number, other: number, rate: number) => ({
    low: Math.max(own / rate, 1 / (1 - busy)),
    high: (both - other) / rate,
  });
  return {
    local: bounds(leastLocal, leastRequests, local),
    requests: requests > 0 ? bounds(leastRequests, leastLocal, requests) : undefined,
  };
}
