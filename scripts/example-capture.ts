// Writes the tutorial's synthetic capture: one minute of an office's link, in both directions.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { range } from '../src/engine/base/arrays';
import { Random, streamKey } from '../src/engine/statistics/random';
import { Emissions } from '../src/engine/traffic/core/source';
import { makeSource } from '../src/engine/traffic/sources';
import { pcapOf, udp } from '../test/support/captures';

const SECONDS = 60;
const USERS = 12;
const [office, server] = [(user) => [192, 0, 2, 10 + user], [198, 51, 100, 1]];

const packets = range(USERS).flatMap((user) =>
  [
    { peak: 2e6, packet: 1400, header: { src: server, dst: office(user), ports: [443, 50_000 + user] } },
    { peak: 4e4, packet: 90, header: { src: office(user), dst: server, ports: [50_000 + user, 443] } },
  ].flatMap(({ peak, packet, header }) => {
    const out = new Emissions();
    const source = makeSource({ type: 'on-off', peak, on: 0.08, off: 0.72, packet }, new Map());
    source.emitter(new Random(streamKey(['office', user, packet])), SECONDS).emit(SECONDS, out);
    return Array.from(out.times.subarray(0, out.length), (time) => ({ time, length: packet, data: udp(header) }));
  }),
);

const stamped = packets
  .sort((a, b) => a.time - b.time)
  .map(({ time, ...rest }) => ({
    ...rest,
    seconds: 1.7e9 + Math.floor(time),
    nanoseconds: 1000 * Math.floor(1e6 * (time % 1)),
  }));
writeFileSync('resources/examples/office.pcap.gz', gzipSync(pcapOf(stamped), { level: 9 }));
