const poisson = (rate: string) => ({ type: 'poisson', rate, packet: '1000 B' });
const place = (id: string, name: string, x: number, y: number) => ({ id, name, position: { x, y } });

/** Synthetic: a triangle with a spur, whose nodes have names unlike their ids. */
export const ring = {
  name: 'Ring',
  nodes: [
    place('n1', 'London', 0, 0),
    place('n2', 'Paris', 360, 0),
    place('n3', 'Bern', 180, 220),
    place('n4', 'Rome', 480, 220),
  ],
  links: [
    ['n1', 'n2'],
    ['n2', 'n3'],
    ['n1', 'n3'],
    ['n3', 'n4'],
  ].map(([from, to]) => ({ from, to, capacity: '10 Mbit/s' })),
  flows: [
    { id: 'web', from: 'n1', to: 'n2', source: poisson('2 Mbit/s') },
    { id: 'video', from: 'n1', to: 'n4', source: poisson('4 Mbit/s') },
  ],
  targets: [
    { queue: 'n1->n2', backlog: '8 kB', probability: 1e-3 },
    { flow: 'video', delay: '12 ms', probability: 1e-2 },
  ],
};
