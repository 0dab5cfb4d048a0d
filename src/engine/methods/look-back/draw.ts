import { obtain, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { logSumExp } from '../../statistics/distributions';
import { runningTotals, type Random } from '../../statistics/random';
import type { Tape } from '../offsets/tape';
import { playerOf } from '../offsets/traced';
import { cumulantOf, windowsOf, type Windows } from '../offsets/windows';
import type { Scene } from './scene';
import type { Layout, Tilt } from './tilts';

/** The copies of a stream that replays a trace. An offset is the trace's own time at time 0. */
export interface Copies {
  tape: Tape;
  stretch: number;
  offsets: Float64Array;
}

type Tables = ({ any: Windows; judged?: Windows; end: Seconds } | undefined)[];

interface Mixture {
  tables: Tables;
  theta: number;
  /** ln of its share over the mean of exp(θ × the bytes in its windows). */
  log: number;
  /** Running totals: for the judged packet's stream, and by stream for the bins of each table. */
  streams: Float64Array;
  bins: ({ any: Float64Array; judged?: Float64Array } | undefined)[];
}

/** A judged packet and the offsets of all copies, drawn from a mixture of tilts. It is drawn again in place. */
export class Draw {
  /** By stream. None for model traffic. */
  readonly copies: (Copies | undefined)[];
  /** The judged packet's stream, and its number on the tape. It belongs to the first copy. */
  stream = 0;
  packet = 0;
  private readonly mixtures: Mixture[];
  private readonly choices: Float64Array;

  constructor(
    private readonly scene: Scene,
    tilts: Tilt[],
  ) {
    const { network, streams } = scene;
    this.copies = streams.map(({ flow, copies }) => {
      const player = playerOf(network, network.flows[flow]);
      return player && { ...player, offsets: new Float64Array(copies) };
    });
    const all = [...tilts, { layout: [], theta: 0, share: 1 - sumOf(tilts, ({ share }) => share) }];
    const known = new Map<string, Tables>();
    this.mixtures = all.map((tilt) =>
      this.mixtureOf(
        tilt,
        obtain(known, JSON.stringify(tilt.layout), () => this.tablesOf(tilt.layout)),
      ),
    );
    this.choices = runningTotals(all.map(({ share }) => share));
  }

  next(random: Random): void {
    const { tables, streams, bins } = this.mixtures[random.pick(this.choices)];
    this.stream = random.pick(streams);
    this.copies.forEach((copies, i) => {
      if (!copies) return;
      const { tape, stretch, offsets } = copies;
      const [table, tilt] = [tables.at(i), bins.at(i)];
      for (let copy = 0; copy < offsets.length; copy++)
        offsets[copy] =
          table && tilt ? table.any.draw(tilt.any, random) - table.end / stretch : random.uniform() * tape.period;
      if (i !== this.stream) return;
      this.packet = Math.floor(
        table?.judged && tilt?.judged ? table.judged.draw(tilt.judged, random) : random.uniform() * tape.count,
      );
      offsets[0] = tape.times[this.packet] - this.scene.streams[i].emitted / stretch;
    });
  }

  /** How much likelier this draw is in the steady state than in the mixture as a whole. */
  weight(): number {
    const bytes = new Map<Tables, Bytes>();
    return (
      1 /
      sumOf(this.mixtures, ({ tables, theta, log }) =>
        Math.exp(log + theta * obtain(bytes, tables, () => this.bytesIn(tables))),
      )
    );
  }

  private bytesIn(tables: Tables): Bytes {
    let bytes = 0;
    tables.forEach((table, i) => {
      const copies = this.copies[i];
      if (!table || !copies) return;
      const { tape, stretch, offsets } = copies;
      const judged = i === this.stream ? table.judged : undefined;
      if (judged) bytes += judged.at(this.packet + 0.5);
      for (let copy = judged ? 1 : 0; copy < offsets.length; copy++)
        bytes += table.any.at(tape.wrap(offsets[copy] + table.end / stretch));
    });
    return bytes;
  }

  private tablesOf(layout: Layout): Tables {
    return layout.map((window, i) => {
      const tape = this.copies[i]?.tape;
      if (!window || !tape) return undefined;
      const judged = this.scene.streams[i].share > 0 ? windowsOf(tape, window.span, 'packet') : undefined;
      return { any: windowsOf(tape, window.span, 'instant'), judged, end: window.end };
    });
  }

  /** The choice of the judged packet's stream is tilted with the rest, so one ratio serves whichever it is. */
  private mixtureOf({ theta, share }: Tilt, tables: Tables): Mixture {
    const logMgf = (table?: Windows) => (table ? cumulantOf(table, theta).logMgf : 0);
    const { streams } = this.scene;
    const judging = streams.map(
      (stream, i) => Math.log(stream.share) + logMgf(tables.at(i)?.judged) - logMgf(tables.at(i)?.any),
    );
    const total = logSumExp(judging);
    return {
      tables,
      theta,
      log: Math.log(share) - total - sumOf(streams.keys(), (i) => streams[i].copies * logMgf(tables.at(i)?.any)),
      streams: runningTotals(judging.map((log) => Math.exp(log - total))),
      bins: tables.map((table) => table && { any: table.any.tilt(theta), judged: table.judged?.tilt(theta) }),
    };
  }
}
