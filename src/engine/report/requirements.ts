import { obtain } from '../base/arrays';
import { plural, showCount, showPercent, showRate } from '../base/display';
import { listIds } from '../charts/figure-text';
import { numberCell } from '../charts/table';
import { facts, table, type MaybeBlock } from '../document/blocks';
import { kindsOf } from '../network/outages';
import { namerOf, type Setup } from '../network/setup';
import type { Basis } from '../planning/answers/basis';
import { costColumn } from '../planning/answers/order';
import { showCost, showYears } from '../planning/answers/wording';
import type { PlanOptions } from '../planning/plan';
import { limitsOf } from '../planning/search/limits';
import type { FailureKind } from '../scenario/requirements';

const SURVIVED: Record<FailureKind, string> = {
  links: 'a link',
  nodes: 'a node',
  risks: 'a shared risk',
  members: 'a member of a bundle',
};

function growthOf({ ahead }: Basis): string {
  if (!ahead) return 'None: the plan is for today’s traffic';
  const { usual, flows } = ahead.growth;
  const own = flows.map(([id, rate]) => `${id} at ${showPercent(rate)}`);
  return `${showPercent(usual)} a year for ${showYears(ahead.years)}${own.length > 0 ? `; ${listIds(own, 6)}` : ''}`;
}

function risksTable({ scenario }: Setup): MaybeBlock {
  const nameOf = namerOf(scenario);
  const linksOf = new Map<string, string[]>();
  scenario.links.forEach(({ risks = [] }, index) => {
    for (const risk of risks)
      obtain(linksOf, risk, () => []).push(nameOf({ list: 'links', index }).replace(/^link /, ''));
  });
  const rows = [...linksOf].map(([risk, links]) => [{ text: risk }, { text: listIds(links, 12) }]);
  return table({ name: 'Shared risks', columns: ['Risk', 'Links that fail together'], rows }, { most: 30 });
}

/** What the network is held to, whether the scenario or a flag asked for it. */
export function requirementBlocks(setup: Setup, basis: Basis, options: PlanOptions): MaybeBlock[] {
  const { targets, periods = [], links } = setup.scenario;
  const [kinds, { normal, failure }] = [kindsOf(options.failures), limitsOf(options)];
  const bundles = links.filter(({ members = 1 }) => members > 1).length;
  const limitOf = (limit?: number) => (limit === undefined ? 'under 100%' : numberCell(limit, showPercent));
  const prices = (options.catalogue ?? []).map(({ capacity, cost }) => [
    numberCell(capacity, showRate),
    numberCell(cost, showCost),
  ]);
  return [
    facts(
      ['Highest mean load', limitOf(normal)],
      kinds.length > 0 && ['The same in a failure', limitOf(failure)],
      [
        'Failures to survive',
        kinds.length > 0 ? `One at a time: ${kinds.map((kind) => SURVIVED[kind]).join(', ')}` : 'None',
      ],
      ['Growth', growthOf(basis)],
      ['Targets on delay and loss', targets.length > 0 ? numberCell(targets.length, showCount) : 'None'],
      periods.length > 1 && ['Periods', `All ${periods.length} must be carried`],
      bundles > 0 && ['Bundles', `${plural(bundles, 'link')} of several circuits`],
      options.bundle !== undefined && ['Most circuits in a bundle', numberCell(options.bundle, showCount)],
    ),
    table(
      { name: 'Speeds that can be bought', columns: ['Speed', costColumn(options)], rows: prices },
      { caption: 'Each circuit that is ordered costs the price of its speed. What is there already costs nothing.' },
    ),
    risksTable(setup),
  ];
}
