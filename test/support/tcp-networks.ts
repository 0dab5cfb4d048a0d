export const tcp = (fields = {}) => ({ type: 'tcp', extraRtt: '20 ms', ...fields });
export const cbr = (rate, packet = 1000) => ({ type: 'cbr', rate, packet });

/** One link of 10 Mbit/s and 10 ms, "a->b", under a policy if there are classes. A flow may be just its source. */
export function oneLink({ classes, shape, ...link }, ...flows) {
  return {
    policies: classes && [{ id: 'p', shape, classes }],
    nodes: [{ id: 'a' }, { id: 'b' }],
    links: [{ from: 'a', to: 'b', oneWay: true, capacity: 1e7, delay: 0.01, policy: classes && 'p', ...link }],
    flows: flows.map((flow, i) => ({ id: `f${i}`, path: ['a', 'b'], ...(flow.source ? flow : { source: flow }) })),
  };
}
