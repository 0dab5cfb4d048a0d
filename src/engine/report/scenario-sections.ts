import { plural, showPercent, showRate, showTime } from '../base/display';
import { describeRun, listIds } from '../charts/figure-text';
import { numberCell } from '../charts/table';
import { heading, paragraph, table, type MaybeBlock } from '../document/blocks';
import { Names } from '../editing/names';
import type { Finding } from '../judging/finding';
import type { SimulatedModel } from '../methods/figure';
import { carriesTcp } from '../network/closed-loop';
import type { Network } from '../network/network';
import { whenOf, type Basis } from '../planning/answers/basis';
import { bufferCell } from '../planning/answers/buffers';
import { circuitsCell, loadCell, targetCell } from '../planning/answers/tables';
import type { QueueDemand } from '../planning/failures';
import type { Scenario } from '../scenario/schema';
import { describeTarget } from '../scenario/targets';
import { policiesTable } from './policies';

const SCHEDULER_NAMES = { fifo: 'FIFO', priority: 'priority', wfq: 'WFQ' };

export function queueBlocks(scenario: Scenario, network: Network, demands: QueueDemand[], basis: Basis): MaybeBlock[] {
  const [{ nodes, links }, { queues }] = [scenario, network];
  const [names, { time }] = [new Names(basis.names), whenOf(basis)];
  const busy = [...demands.entries()]
    .filter(([i, { load }]) => load > 0 || carriesTcp(network, i))
    .sort(([, a], [, b]) => b.load - a.load);
  const rows = busy.map(([i, { queue, site, capacity, offered, load, period }]) => {
    const { buffer } = (site.list === 'nodes' ? nodes : links)[site.index];
    return [
      { text: names.queue(queue) },
      circuitsCell({ capacity, members: site.list === 'links' ? (links[site.index].members ?? 1) : 1 }),
      numberCell(offered, showRate),
      { ...loadCell(load), detail: period },
      numberCell(site.list === 'links' ? links[site.index].delay : undefined, showTime),
      bufferCell(buffer ?? null, 'unlimited'),
      { text: queues[i].policy ? `policy ${queues[i].policy.id}` : SCHEDULER_NAMES[queues[i].scheduler] },
    ];
  });
  const idle = demands.length - busy.length;
  const columns = ['Queue', 'Capacity', `Offered ${time}`, `Load ${time}`, 'Propagation', 'Buffer', 'Scheduler'];
  return [
    table(
      { name: 'Queues, busiest first', columns, rows },
      { most: 15, caption: idle > 0 ? `No traffic reaches ${plural(idle, 'other queue')}.` : undefined },
    ),
    table(policiesTable(scenario), { most: 30 }),
  ];
}

const MOST_MODELS = 8;

/** For each simulated model, the nodes that it leaves out and why. */
export function leftOutBlocks(
  findings: Finding[],
  { queues }: Network,
  demands: QueueDemand[],
  basis: Basis,
): MaybeBlock[] {
  const { node: nodeName, queue: queueName } = new Names(basis.names);
  const models = new Map<string, { model: SimulatedModel; names: string[] }>();
  for (const { model, target, failure } of findings) {
    const key = JSON.stringify([model?.kept, model?.leftOut, failure]);
    const name = `${describeTarget(target)}${failure ? `, if ${failure.name} fails` : ''}`;
    if (model) models.set(key, { model, names: [...(models.get(key)?.names ?? []), name] });
  }
  const blocks = [...models.values()]
    .slice(0, MOST_MODELS)
    .flatMap(({ model: { kept, leftOut, predictedError }, names }) => {
      const [simulated, predicted] = [new Set(kept), new Set(leftOut.map(({ id }) => id))];
      const unrelated = queues
        .filter(({ id }, i) => !simulated.has(id) && !predicted.has(id) && demands[i].load > 0)
        .map(({ id }) => id);
      const keptNodes = new Set(queues.filter(({ id }) => simulated.has(id)).map(({ node }) => node));
      const nodes = [...new Set(queues.map(({ node }) => node))].filter((node) => !keptNodes.has(node));
      const rows = leftOut
        .toSorted((a, b) => b.score - a.score)
        .map(({ id, score, reason }) => [{ text: queueName(id) }, errorCell(score), { text: reason }]);
      return [
        heading(`For ${listIds(names, 3)}`),
        paragraph(
          `Simulated: ${listIds(kept.map(queueName), 12)}. ${nodes.length > 0 ? `Nodes left out whole: ${listIds(nodes.map(nodeName), 15)}.` : 'No node is left out whole.'}`,
        ),
        unrelated.length > 0 &&
          paragraph(
            `Left out with no error, since no chain of shared queues leads from them to the target: ${listIds(unrelated.map(queueName), 12)}.`,
          ),
        table(
          { name: 'Left out on the advisor’s prediction', columns: ['Queue', 'Predicted error', 'Evidence'], rows },
          {
            most: 20,
            caption: `The errors add up to ${errorCell(predictedError).text}, and the target’s interval is widened by that. They are predictions, not bounds.`,
          },
        ),
      ];
    });
  const intro =
    'A queue that serves many flows hardly changes the few that go on, so a model can leave it out (Eun and Shroff). Each target was simulated on the queues that matter to it.';
  const rest = models.size > MOST_MODELS && paragraph(`Not shown: ${plural(models.size - MOST_MODELS, 'more model')}.`);
  return blocks.length > 0 ? [paragraph(intro), ...blocks, rest] : [];
}

const errorCell = (score: number) =>
  numberCell(score, (error) => (error < 1e-4 ? 'under 0.01%' : showPercent(error, 2)), 'ratio');

export function methodsTable(findings: Finding[]): MaybeBlock {
  const rows = findings.map((finding) => [
    targetCell(finding),
    { text: finding.method },
    { text: finding.model ? describeRun(finding.model.run) : 'none' },
  ]);
  return table({ name: 'How each target was judged', columns: ['Target', 'Method', 'Run'], rows }, { most: 30 });
}
