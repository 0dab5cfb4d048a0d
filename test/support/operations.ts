import { randomOf } from './networks';

const source = { type: 'poisson', packet: 1000 };

/**
 * A synthetic ring with chords, and every key that bears on routing: bundles, risks, periods, uneven metrics,
 * stubs.
 */
export function randomBackbone(seed, size = 4 + (seed % 4)) {
  const random = randomOf('backbone', seed);
  const below = (count) => Math.floor(count * random.uniform());
  const id = (i) => `n${i % size}`;
  const link = (from, to) => {
    const members = 1 + below(3);
    return {
      from: id(from),
      to: id(to),
      metric: 1 + below(3),
      ...(below(2) && { reverseMetric: 1 + below(4) }),
      capacity: members * (below(3) ? 10e9 : 100e9),
      members,
      risks: ['duct', 'bridge', 'tunnel'].filter(() => below(4) === 0),
    };
  };
  // A ring stays whole with one node that carries no transit.
  const barred = below(2 * size);
  const nodes = Array.from({ length: size }, (_, i) => ({ id: id(i), ...(i === barred && { transit: false }) }));
  const chords = Array.from({ length: below(size) }, () => below(size)).map((from) =>
    link(from, from + 1 + below(size - 1)),
  );
  const flows = Array.from({ length: 3 * size }, (_, i) => {
    const from = below(size);
    const rate = () => 1e8 * (1 + below(60));
    const rates = below(4) ? { rates: [0, 1, 2].map(() => (below(4) ? rate() : 0)) } : { rate: rate() };
    return { id: `f${i}`, from: id(from), to: id(from + 1 + below(size - 1)), ...rates, source };
  });
  const links = [...nodes.map((_, i) => link(i, i + 1)), ...chords];
  return { periods: ['dawn', 'noon', 'dusk'], nodes, links, flows };
}

/**
 * Tries every loop-free walk, keeps the cheapest, and splits evenly at each node. It shares nothing with the
 * router.
 */
export function walkedLoads({ nodes, links, flows }, period, isDown = () => false) {
  const arcs = links.flatMap((link, index) =>
    isDown(link, index)
      ? []
      : [
          { from: link.from, to: link.to, cost: link.metric, key: `${index} false` },
          { from: link.to, to: link.from, cost: link.reverseMetric ?? link.metric, key: `${index} true` },
        ],
  );
  const barred = nodes.filter(({ transit }) => transit === false).map(({ id }) => id);
  const walks = (at, to, seen) => {
    if (at === to) return [[]];
    if (seen.length > 1 && barred.includes(at)) return [];
    const onward = arcs.filter((arc) => arc.from === at && !seen.includes(arc.to));
    return onward.flatMap((arc) => walks(arc.to, to, [...seen, arc.to]).map((rest) => [arc, ...rest]));
  };
  const costOf = (walk) => walk.reduce((sum, { cost }) => sum + cost, 0);
  const loads = {};
  const pour = (ways, rate) => {
    const firsts = new Set(ways.flatMap((way) => way[0] ?? []));
    for (const arc of firsts) {
      loads[arc.key] = (loads[arc.key] ?? 0) + rate / firsts.size;
      pour(
        ways.filter((way) => way[0] === arc).map((way) => way.slice(1)),
        rate / firsts.size,
      );
    }
  };
  for (const { from, to, rate, rates } of flows) {
    const all = walks(from, to, [from]);
    const least = Math.min(...all.map(costOf));
    pour(
      all.filter((walk) => costOf(walk) === least),
      rate ?? rates[period],
    );
  }
  return loads;
}

/** By `INDEX REVERSE`: the most bit/s in any period, with nothing failed and when a link, node or risk has. */
export function walkedPeaks(document) {
  const { nodes, links, periods } = document;
  const failures = [
    ...links.map((_, failed) => (link, index) => index === failed),
    ...nodes.map(
      ({ id }) =>
        (link) =>
          link.from === id || link.to === id,
    ),
    ...[...new Set(links.flatMap(({ risks }) => risks))].map((risk) => (link) => link.risks.includes(risk)),
  ];
  const inAll = (isDown) => periods.map((_, period) => walkedLoads(document, period, isDown));
  const [whole, failed] = [inAll(undefined), failures.flatMap(inAll)];
  const most = (cases, key) => Math.max(...cases.map((loads) => loads[key] ?? 0));
  return (key) => ({ normal: most(whole, key), failed: most([...whole, ...failed], key) });
}
