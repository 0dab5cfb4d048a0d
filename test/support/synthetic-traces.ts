import { allocateTrace } from '../../src/engine/traffic/traces/trace-data';
import { randomOf } from './networks';

function traceFrom(hash, records, shape?) {
  const trace = { hash, shape, ...allocateTrace(records.length) };
  records.forEach(([time, size], i) => ([trace.times[i], trace.sizes[i]] = [time - records[0][0], size]));
  return trace;
}

/** Synthetic packets in bursts of Pareto length, about 400 kbit/s on average. `scale` lengthens bursts and gaps. */
export function burstyTrace(seed, packets = 20_000, scale = 1) {
  const random = randomOf('bursty', seed);
  const records = [];
  for (let time = 0; records.length < packets; time += 0.04 * scale * random.exponential()) {
    const burst = scale * Math.min(150, Math.ceil(random.uniform() ** (-1 / 1.3)));
    for (let i = 0; i < burst; i++)
      records.push([(time += 0.004 * random.exponential()), random.uniform() < 0.4 ? 64 : 1200]);
  }
  return traceFrom(`bursty ${seed} ${packets} ${scale}`, records);
}

/** Synthetic video at 25 frames a second, with a large frame in every twelve and scenes that differ, about 600 kbit/s. */
export function videoTrace(seed, frames = 6000) {
  const random = randomOf('video', seed);
  let scene = 0;
  const records = Array.from({ length: frames }, (_, i) => {
    scene = 0.97 * scene + 0.08 * random.normal();
    return [i / 25, Math.round((i % 12 === 0 ? 10_000 : 2000) * Math.exp(scene + 0.2 * random.normal()))];
  });
  return traceFrom(`video ${seed} ${frames}`, records, { kind: 'frames', interval: 0.04 });
}
