import type { Seconds } from '../../base/units';
import { isKind } from '../../scenario/targets';
import type { Random } from '../../statistics/random';
import type { Draw } from './draw';
import type { Ladder } from './ladder';
import { Past } from './past';
import type { Scene } from './scene';

/** Says how the packet that was last drawn fares. */
export interface PacketJudge {
  /** In packet-hops or their equal, so far. */
  readonly work: number;
  /**
   * The rungs that it climbs, or none if it is lost before the target could count it.
   * `weight` is for choices that were not made with the draw.
   */
  fate(random: Random): { rungs: number | undefined; weight: number };
}

/** As in the packet kernel, backlogs this close are equal but for rounding. */
export const MARGIN = 1e-3;

const PROBES = 4;

/** For one FIFO queue with no limit, where the backlog that a packet meets is all there is to know. */
export class BySums implements PacketJudge {
  private readonly past: Past;

  constructor(
    private readonly scene: Scene,
    private readonly draw: Draw,
    private readonly ladder: Ladder,
    /** About how long the likely causes take. */
    private readonly time: Seconds,
  ) {
    this.past = new Past(scene, draw, scene.order[0]);
  }

  get work(): number {
    return this.past.work;
  }

  fate() {
    const { scene, draw, past } = this;
    const { hops, emitted, exit } = scene.streams[draw.stream];
    const totals = draw.copies[draw.stream]?.tape.totals ?? [];
    const size = totals[draw.packet + 1] - totals[draw.packet];
    const [usual, delay] = [scene.network.queues[hops[0].queue].capacity, isKind(scene.target, 'delay')];
    const ladder = this.ladder.rungs;
    const capacityAt = (rung: number) => ladder[rung].capacity ?? usual;
    const backlogAt = (rung: number) =>
      MARGIN + (delay ? (ladder[rung].level - hops[0].delay - exit) * capacityAt(rung) - size : ladder[rung].level);
    past.closeAt(emitted + hops[0].lead, true);
    let rungs = 0;
    /** Climbs as far as a window shows, and gives the longest shorter one that could pass the next rung. */
    const look = (window: Seconds) => {
      const bytes = past.bytesIn(window);
      for (; rungs < ladder.length; rungs++) {
        const next = (bytes - backlogAt(rungs)) / capacityAt(rungs);
        if (next < window) return next;
      }
      return -1;
    };
    // The higher the rung, the longer the leaps, so a few likely windows go first.
    for (let k = 0, window = this.time; k < PROBES; k++, window /= 2) look(window);
    look(past.fullest(usual));
    let window = rungs < ladder.length ? past.horizon(backlogAt(rungs), capacityAt(rungs)) : -1;
    while (window >= 0) {
      window = past.skip(window, backlogAt(rungs), capacityAt(rungs));
      if (window >= 0) window = look(window);
    }
    return { rungs, weight: 1 };
  }
}
