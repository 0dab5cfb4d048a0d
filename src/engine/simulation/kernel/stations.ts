import type { Flow } from '../../network/network';
import { classAt } from '../../network/policies';
import type { Queue } from '../../network/topology';
import type { Backlog } from './backlog';
import { FairQueueing, StrictPriority } from './disciplines';
import { PolicyStation, type PortPlan } from './policy-station';
import { PriorityStation } from './priority-station';
import { FifoStation, ScheduledStation, type Station } from './station';
import type { Switchboard } from './switchboard';

/** The station that serves a queue, and the class there of each of its flows. */
export function stationFor(
  queue: Queue,
  flows: Flow[],
  backlog: Backlog,
  switchboard: Switchboard,
  plan: Omit<PortPlan, 'policy' | 'capacity'>,
): { station: Station; classes: number[] } {
  const { policy, scheduler, capacity, bufferPackets } = queue;
  if (policy) {
    const station = new PolicyStation(backlog, switchboard, { ...plan, policy, capacity });
    return { station, classes: flows.map((flow) => classAt(policy, flow)) };
  }
  if (scheduler === 'fifo') return { station: new FifoStation(backlog, switchboard, queue), classes: [] };
  if (scheduler === 'wfq') {
    const weights = flows.map((flow) => flow.weight);
    const discipline = new FairQueueing(plan.classOfStep, weights, capacity);
    return {
      station: new ScheduledStation(backlog, switchboard, bufferPackets, discipline),
      classes: [...flows.keys()],
    };
  }
  const priorities = [...new Set(flows.map((flow) => flow.priority))].sort((a, b) => a - b);
  const discipline = new StrictPriority(plan.classOfStep, priorities.length);
  return {
    station:
      bufferPackets === Infinity
        ? new PriorityStation(backlog, switchboard, discipline)
        : new ScheduledStation(backlog, switchboard, bufferPackets, discipline),
    classes: flows.map((flow) => priorities.indexOf(flow.priority)),
  };
}
