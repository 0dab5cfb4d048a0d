import { plural, showCount, showRate } from '../../base/display';
import { numberCell, verdictCell, type Table } from '../../charts/table';
import { describeTarget } from '../../scenario/targets';
import type { Plan } from '../plan';
import type { Purchase } from '../purchases';
import { answering, type When } from './basis';
import { captureNotes } from './captures';
import { describeCheck } from './check';
import { butCuts, cutOffNote, strands, type WithCuts } from './cuts';
import { foundCell, limitCell, loadCell, outcomeOf, overloadsTable, RULE_NAMES, SHARES } from './tables';
import {
  capitalised,
  inPlainWords,
  notesOn,
  sentences,
  showCost,
  stateOf,
  tally,
  underFailures,
  worstOf,
  type Answer,
} from './wording';

const showChange = (rate: number) => (rate === 0 ? 'none' : rate < 0 ? `−${showRate(-rate)}` : showRate(rate));
export const addedCell = ({ addedCapacity }: Purchase) => numberCell(addedCapacity, showChange, 'bit/s');

export function changesTable({ changes, rules, cost }: Plan): Table {
  const byRule = rules.map((rule) => new Map(rule.changes.map(({ name, capacity }) => [name, capacity])));
  return {
    name: 'What to change',
    columns: [
      'Where',
      'Now',
      'Planned',
      'Load then',
      ...(cost === undefined ? [] : ['Cost']),
      ...rules.map(({ rule }) => RULE_NAMES[rule]),
    ],
    rows: changes.map((change) => [
      { text: capitalised(change.name), detail: change.site.list === 'links' ? `for ${change.queue}` : undefined },
      numberCell(change.from, showRate),
      numberCell(change.capacity, showRate),
      loadCell(change.load),
      ...(cost === undefined ? [] : [numberCell(change.cost, showCost)]),
      ...byRule.map((bought) => numberCell(bought.get(change.name) ?? change.from, showRate)),
    ]),
  };
}

function rulesTable(plan: Plan): Table & { caption: string } {
  const row = (name: string, purchase: Purchase) => [
    { text: name },
    numberCell(purchase.changes.length, showCount),
    addedCell(purchase),
    ...(plan.cost === undefined ? [] : [numberCell(purchase.cost, showCost)]),
    outcomeOf(purchase),
  ];
  return {
    name: 'Against rules of thumb',
    columns: ['Sizing', 'Changes', 'Capacity added', ...(plan.cost === undefined ? [] : ['Cost']), 'Targets'],
    rows: [row('By the targets (this plan)', plan), ...plan.rules.map((rule) => row(RULE_NAMES[rule.rule], rule))],
    caption: sentences(
      'A rule sizes each link or node that has a target or is overloaded, for its peak rate or for its mean rate over 70%.',
      plan.cost !== undefined && 'If no listed speed is that fast, it takes the fastest.',
    ),
  };
}

function beforeAndAfter({ before, targets }: Plan, { time }: When): Table {
  return {
    name: 'Targets',
    columns: [
      'Target',
      'Allowed',
      `Found ${time}`,
      time === 'now' ? 'Now' : 'With no change',
      'Found with the plan',
      'With the plan',
    ],
    rows: targets.map((after, i) => {
      const now = before.targets[i];
      return [
        { text: describeTarget(after.target) },
        limitCell(after),
        ...[now, after].flatMap((finding) => [
          foundCell(finding),
          { ...verdictCell(finding), detail: finding.failure && `worst if ${finding.failure.name} fails` },
        ]),
      ];
    }),
  };
}

function describe(plan: Plan & WithCuts, when: When): Answer {
  const { changes, before, cost, addedCapacity } = plan;
  const [now, then] = [stateOf(before), stateOf(plan)];
  const worst = worstOf(before.targets);
  const notes = [...notesOn(plan.targets), ...captureNotes(plan.captures), ...cutOffNote(plan)];
  if (changes.length === 0) {
    const title =
      then.tone === 'bad'
        ? 'No purchase helps'
        : tally(plan.targets).open > 0
          ? 'No purchase is shown to be needed'
          : 'Nothing to buy';
    const checked = describeCheck(plan);
    return {
      ...checked,
      title: `${title}: ${then.words}${underFailures(plan)}${butCuts(plan, then.tone === 'bad' ? ', and' : ', but')}`,
      tables: [...checked.tables, rulesTable(plan)],
      notes,
    };
  }
  const [first] = changes;
  const verb = changes.every(({ from, capacity }) => capacity > from) ? 'Upgrade' : 'Resize';
  const noun = changes.every(({ site }) => site.list === first.site.list) ? first.site.list.slice(0, -1) : 'place';
  const what =
    changes.length === 1
      ? `${first.name} from ${showRate(first.from)} to ${showRate(first.capacity)}`
      : `${plural(changes.length, noun)}, ${addedCapacity < 0 ? 'saving' : 'adding'} ${showRate(Math.abs(addedCapacity))}`;
  return {
    tone: then.tone === 'good' && strands(plan) ? 'doubt' : then.tone,
    title: `${verb} ${what}${cost === undefined ? '' : `, at a cost of ${showCost(cost)}`}${butCuts(plan, '; even so,')}`,
    text: sentences(
      `${when.time === 'now' ? 'As things stand' : capitalised(when.state)}, ${now.words}${underFailures(plan)}.`,
      worst && inPlainWords(worst),
      `With the plan, ${then.words}.`,
    ),
    tables: [
      changesTable(plan),
      { ...beforeAndAfter(plan, when), caption: SHARES },
      overloadsTable('Still overloaded', plan.overloads),
      rulesTable(plan),
    ],
    notes,
  };
}

export const planAnswer = answering(describe);
