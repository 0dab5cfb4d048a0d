import { minOf } from '../../base/arrays';
import { isDatabase, readDatabase } from '../databases/read-database';
import type { Circuit } from '../databases/circuits';
import type { GraphLink, TopologyFormat } from './graph';

function linkOf(circuit: Circuit): GraphLink {
  // Parallel links all run the same way, or they would pass for one link that is listed from both ends.
  const [near, far] = circuit[0].from < circuit[1].from ? circuit : [circuit[1], circuit[0]];
  const speed = minOf(circuit, ({ bandwidth = Infinity }) => bandwidth);
  const delay = near.delay ?? far.delay;
  return {
    from: near.from,
    to: far.from,
    metric: near.metric,
    reverseMetric: far.metric === near.metric ? undefined : far.metric,
    capacity: speed < Infinity ? { value: speed, unit: 1 } : undefined,
    delay: delay === undefined ? undefined : { value: delay, unit: 1 },
    addresses: [near.address ?? far.remoteAddress, far.address ?? near.remoteAddress],
  };
}

/** The IS-IS or OSPF database that a router prints. */
export const linkState: TopologyFormat = {
  name: 'link-state',
  recognizes: isDatabase,
  read(text, importing) {
    const { protocol, routers, circuits } = readDatabase(text, (warning) => importing.warn(warning));
    return {
      format: protocol,
      nodes: routers.map(({ id, hostname, overloaded, addresses }) => ({
        key: id,
        aliases: hostname ? [hostname] : [],
        addresses,
        transit: overloaded ? false : undefined,
      })),
      links: circuits.map(linkOf),
      demands: [],
    };
  },
};
