// Synthetic counters for the networks of databases.ts, routed here and not by the engine.
import { range, sumOf } from '../../src/engine/base/arrays';
import { addressOf } from './databases';

export const START = Date.UTC(2025, 2, 3) / 1000;

/** Gives the load of each link, forward and then back, under `demand(from, to)`. */
export function routerOf({ names, links, overloaded = [] }) {
  const nodes = range(names.length);
  const arcs = links.flatMap(({ ends: [a, b], metric, reverse = metric }, i) => [
    { from: a, to: b, metric, index: 2 * i },
    { from: b, to: a, metric: reverse, index: 2 * i + 1 },
  ]);
  const trees = nodes.map((target) => {
    const usable = arcs.filter(({ to }) => to === target || !overloaded.includes(to));
    const distance = nodes.map((node) => (node === target ? 0 : Infinity));
    const shorter = ({ from, to, metric }) => metric + distance[to] < distance[from];
    while (usable.some(shorter))
      for (const arc of usable) if (shorter(arc)) distance[arc.from] = arc.metric + distance[arc.to];
    const next = nodes.map(() => []);
    for (const arc of usable) if (arc.metric + distance[arc.to] === distance[arc.from]) next[arc.from].push(arc);
    return { next, order: nodes.toSorted((a, b) => distance[b] - distance[a]) };
  });
  return (demand) => {
    const loads = arcs.map(() => 0);
    trees.forEach(({ next, order }, target) => {
      const waiting = nodes.map((node) => demand(node, target));
      for (const node of order)
        for (const { to, index } of next[node]) {
          loads[index] += waiting[node] / next[node].length;
          waiting[to] += waiting[node] / next[node].length;
        }
    });
    return loads;
  };
}

/** Each port with its rate in each poll, under `demand(from, to, poll)`. */
export function portsOf(network, demand, polls) {
  const { names, links } = network;
  const route = routerOf(network);
  const loads = range(polls).map((poll) => route((from, to) => demand(from, to, poll)));
  const used = new Map();
  const next = (node, kind) => `${kind}${used.set(node + kind, (used.get(node + kind) ?? 0) + 1).get(node + kind)}`;
  const core = links.flatMap(({ ends, speed, members = 1 }, i) =>
    ends.flatMap((node, side) => {
      const port = (kind, description, count) => ({
        device: names[node],
        name: next(node, kind),
        description,
        speed: speed * count,
        in: loads.map((load) => (load[2 * i + 1 - side] * count) / members),
        out: loads.map((load) => (load[2 * i + side] * count) / members),
      });
      const [description, plain] = [`to ${names[ends[1 - side]]}`, speed > 10e9 ? 'Hu0/0/0/' : 'Te0/1/0/'];
      return [
        { ...port(members > 1 ? 'Bundle-Ether' : plain, description, members), address: addressOf(i, side) },
        ...range(members > 1 ? members : 0).map((n) => port(plain, `${description}, member ${n + 1}`, 1)),
      ];
    }),
  );
  const edges = names.map((device, node) => ({
    device,
    name: 'Hu0/2/0/0',
    description: 'customers',
    speed: 100e9,
    in: range(polls).map((poll) => sumOf(names.keys(), (other) => demand(node, other, poll))),
    out: range(polls).map((poll) => sumOf(names.keys(), (other) => demand(other, node, poll))),
  }));
  return [...core, ...edges];
}

export function tableOf(ports, step = 3600) {
  const rows = ports.flatMap(({ device, name, description, address = '', speed, in: into, out }) =>
    into.map((rate, poll) => {
      const time = new Date(1000 * (START + step * (poll + 1))).toISOString().replace('.000', '');
      const rates = [rate, out[poll]].map((one) => (Number.isNaN(one) ? '' : (one / 1e6).toFixed(4)));
      return [time, device, name, `"${description}"`, address, speed / 1e6, ...rates].join();
    }),
  );
  return ['time,device,interface,description,address,speed (Mbit/s),in (Mbit/s),out (Mbit/s)', ...rows, ''].join('\n');
}

/** `edit` may change the samples of each counter. */
export function prometheusOf(ports, step = 3600, edit = (samples) => samples) {
  const result = ports.flatMap((port) => {
    const labels = { instance: `${port.device}.example.net:161`, ifName: port.name, ifAlias: port.description };
    const series = (name, values) => ({ metric: { __name__: name, ...labels }, values });
    const counter = (rates) => {
      let bytes = 1e12;
      const samples = [0, ...rates].map((rate, i) => [
        START + step * i,
        String(Math.round((bytes += (rate * step) / 8))),
      ]);
      return edit(samples, port);
    };
    return [
      series('ifHCInOctets', counter(port.in)),
      series('ifHCOutOctets', counter(port.out)),
      series('ifHighSpeed', [[START, String(port.speed / 1e6)]]),
    ];
  });
  return JSON.stringify({ status: 'success', data: { resultType: 'matrix', result } });
}
