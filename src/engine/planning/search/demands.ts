import type { MeanLoads } from '../../network/mean-loads';
import { kindsOf, type Failures, type Outage } from '../../network/outages';
import { namerOf, siteOf } from '../../network/setup';
import type { Scenario } from '../../scenario/schema';
import { SAME, type Demand, type Peak } from './limits';

/**
 * Keeps the most that each queue is offered, as cases go by. Queues that share a slot, as a link's two do, share
 * a record.
 */
export class Demands {
  private readonly nameOf;
  private readonly normal: Peak[] = [];
  private readonly worst: Peak[] = [];
  private readonly most: Float64Array;

  constructor(
    private readonly scenario: Scenario,
    private readonly loads: MeanLoads,
    private readonly failures: Failures,
    private readonly slots = loads.queues.map((_, queue) => queue),
  ) {
    this.nameOf = namerOf(scenario);
    this.most = new Float64Array(slots.length);
    slots.forEach((slot, queue) => (this.worst[slot] ??= { rate: 0, queue: loads.queues[queue].id }));
    this.take(loads.in().offered);
    this.normal = [...this.worst];
  }

  take(offered: Float64Array, outage?: Outage): void {
    const { slots, most, worst } = this;
    const { width, queues } = this.loads;
    const failure = outage && { site: outage, name: this.nameOf(outage) };
    for (let queue = 0; queue < slots.length; queue++) {
      for (let k = 0; k < width; k++) {
        const [slot, rate] = [slots[queue], offered[queue * width + k]];
        if (rate <= SAME * most[slot]) continue;
        most[slot] = rate;
        worst[slot] = { rate, queue: queues[queue].id, period: this.scenario.periods?.[k], failure };
      }
    }
  }

  of(queue: number): Demand {
    const site: Outage = { ...siteOf(this.loads.queues[queue].site), member: true };
    const mayLose = site.list === 'links' && kindsOf(this.failures).includes('members');
    const slot = this.slots[queue];
    return {
      normal: this.normal[slot],
      worst: this.worst[slot],
      member: mayLose ? { site, name: this.nameOf(site) } : undefined,
    };
  }
}
