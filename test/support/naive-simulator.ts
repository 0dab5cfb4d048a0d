import { sourceOf } from '../../src/engine/network/network';
import { Random, streamKey } from '../../src/engine/statistics/random';
import { Emissions } from '../../src/engine/traffic/core/source';

/** Work left for each flow in ideal fluid sharing, stepped in real time. It has no virtual clock. */
function fluidFinishOrder(arrivals, capacity) {
  const pending = arrivals.map((packet) => ({ packet, left: packet.size }));
  const order = [];
  for (let now = 0; pending.length > 0;) {
    const heads = pending.filter(
      ({ packet }, i) => packet.arrived <= now && pending.findIndex((other) => other.packet.flow === packet.flow) === i,
    );
    const weight = heads.reduce((sum, { packet }) => sum + packet.flow.weight, 0);
    const rate = ({ packet }) => (capacity * packet.flow.weight) / weight;
    const nextArrival = Math.min(...pending.map(({ packet }) => packet.arrived).filter((time) => time > now));
    const [soonest] = heads.toSorted((a, b) => a.left / rate(a) - b.left / rate(b));
    const finish = soonest ? now + soonest.left / rate(soonest) : Infinity;
    for (const head of heads) head.left -= (Math.min(finish, nextArrival) - now) * rate(head);
    now = Math.min(finish, nextArrival);
    if (finish <= nextArrival) order.push(pending.splice(pending.indexOf(soonest), 1)[0].packet);
  }
  return order;
}

/**
 * A textbook simulator with an object for each packet and one sorted list of events. It shares only the sources with the
 * real one. Returns each flow's delivered packets as [size, wait], for flows of one route.
 */
export function naiveSimulation(network, seed, duration, horizon) {
  const events = [];
  const delivered = network.flows.map(() => []);
  const stations = network.queues.map((queue) => ({
    queue,
    waiting: [],
    sinceIdle: [],
    sending: undefined,
    freeAt: 0,
  }));
  const schedule = (time, rank, act) =>
    events.splice(
      events.findLastIndex((event) => event.time < time || (event.time === time && event.rank <= rank)) + 1,
      0,
      { time, rank, act },
    );

  const travel = (packet, now) => {
    const { queues, delays } = packet.flow.routes[0];
    if (packet.hop === queues.length) return packet.counted && delivered[packet.index].push([packet.size, packet.wait]);
    const time = now + delays[packet.hop];
    return schedule(time, packet.index, () => arrive(stations[queues[packet.hop]], { ...packet, arrived: time }));
  };
  const arrive = (station, packet) => {
    const { queue, waiting, sending } = station;
    const backlog = waiting.reduce(
      (sum, { size }) => sum + size,
      sending ? (station.freeAt - packet.arrived) * queue.capacity : 0,
    );
    if (backlog + packet.size > queue.bufferBytes + 1e-3 || waiting.length + (sending ? 1 : 0) >= queue.bufferPackets)
      return;
    if (!sending) station.sinceIdle = [];
    waiting.push(packet);
    station.sinceIdle.push(packet);
    if (!sending) send(station, packet.arrived);
  };
  const choose = ({ queue, waiting, sinceIdle }) => {
    if (queue.scheduler === 'wfq')
      return fluidFinishOrder(sinceIdle, queue.capacity).find((packet) => waiting.includes(packet));
    return queue.scheduler === 'fifo' ? waiting[0] : waiting.toSorted((a, b) => a.flow.priority - b.flow.priority)[0];
  };
  const send = (station, now) => {
    const packet = (station.sending = choose(station));
    if (!packet) return;
    station.waiting.splice(station.waiting.indexOf(packet), 1);
    const done = (station.freeAt = now + packet.size / station.queue.capacity);
    schedule(done, -1, () => {
      send(station, done);
      travel({ ...packet, hop: packet.hop + 1, wait: packet.wait + now - packet.arrived }, done);
    });
  };

  network.flows.forEach((flow, index) => {
    const out = new Emissions();
    sourceOf(network, flow)
      .emitter(new Random(streamKey([seed, 0, flow.id, 0])), horizon)
      .emit(horizon, out);
    for (let i = 0; i < out.length; i++)
      travel({ flow, index, size: out.sizes[i], hop: 0, wait: 0, counted: out.times[i] < duration }, out.times[i]);
  });
  while (events.length > 0) events.shift().act();
  return delivered;
}
