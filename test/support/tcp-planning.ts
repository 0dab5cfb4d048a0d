export const calls = {
  id: 'calls',
  count: 10,
  path: ['a', 'b'],
  source: { type: 'on-off', peak: '80 kbit/s', on: '352 ms', off: '650 ms', packet: '200 B' },
};
export const backup = { id: 'backup', count: 2, path: ['a', 'b'], source: { type: 'tcp', extraRtt: '10 ms' } };
export const web = {
  id: 'web',
  path: ['a', 'b'],
  source: { type: 'tcp', extraRtt: '20 ms', arrivals: 4, size: '50 kB' },
};

/** A synthetic branch office: one slow line. */
export const branch = (flows, targets, link = {}, more = {}) => ({
  nodes: [{ id: 'a' }, { id: 'b' }],
  links: [{ from: 'a', to: 'b', capacity: '4 Mbit/s', delay: '5 ms', buffer: '100 ms', ...link }],
  flows,
  targets,
  ...more,
});

export const SHORT = { warmup: 8, duration: 25, replications: 8 };
