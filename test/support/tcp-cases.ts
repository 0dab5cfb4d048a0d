import { simulate } from '../../src/engine/simulation/simulate';
import linux from '../reference/tcp-linux.json';
import ns3 from '../reference/tcp.json';
import { networkOf } from './networks';

export const tcpCases = [...ns3.cases, ...linux.cases];
export const tcpCase = (id) => tcpCases.find((entry) => entry.id === id);

function isWithin(ours, theirs, { relative, factor, atMost }) {
  if (atMost !== undefined) return ours <= atMost;
  return relative ? Math.abs(ours / theirs - 1) <= relative : ours <= factor * theirs && theirs <= factor * ours;
}

/** Simulates a reference case, by default as it says, and sets each of its figures beside ours. */
export async function compareCase({ scenario, run, figures }, job, options = run) {
  const result = await simulate(networkOf(scenario), options, job);
  const rows = figures.map(({ queue, flow, field, percent, value: theirs, tolerance }) => {
    const found = (queue ? result.queues : result.flows).find(({ id }) => id === (queue ?? flow))[field];
    const figure = percent ? found.find((each) => each.percent === percent) : found;
    const ours = figure.value ?? figure;
    const name = [queue ?? flow, field, percent ?? []].flat().join(' ');
    return { name, ours, theirs, within: isWithin(ours, theirs, tolerance) };
  });
  return { result, rows };
}
