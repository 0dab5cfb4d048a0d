import { plural, showCount, showRate } from '../../base/display';
import { numberCell, verdictCell, type Table } from '../../charts/table';
import type { Finding } from '../../judging/finding';
import { describeTarget } from '../../scenario/targets';
import type { Plan } from '../plan';
import type { Purchase } from '../purchases';
import { answering, type When } from './basis';
import { captureNotes } from './captures';
import { describeCheck } from './check';
import { butCuts, cutOffNote, exposureNotes, strands, type WithCuts } from './cuts';
import { changesTable, costColumn } from './order';
import { firstRemedy, remediesTable, remedyNotes } from './remedies';
import { circuitsCell, foundCell, limitCell, outcomeOf, overloadsTable, RULE_NAMES, SHARES } from './tables';
import {
  capitalised,
  inCase,
  inPlainWords,
  notesOn,
  sentences,
  showCost,
  showMoney,
  stateOf,
  tally,
  underFailures,
  worstOf,
  type Answer,
} from './wording';

const showChange = (rate: number) => (rate === 0 ? 'none' : rate < 0 ? `−${showRate(-rate)}` : showRate(rate));
export const addedCell = ({ addedCapacity }: Purchase) => numberCell(addedCapacity, showChange, 'bit/s');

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
    columns: ['Sizing', 'Changes', 'Capacity added', ...(plan.cost === undefined ? [] : [costColumn(plan)]), 'Targets'],
    rows:
      plan.rules.length === 0
        ? []
        : [
            row(plan.targets.length > 0 ? 'By the targets (this plan)' : 'This plan', plan),
            ...plan.rules.map((rule) => row(RULE_NAMES[rule.rule], rule)),
          ],
    caption: sentences(
      'A rule sizes each link or node that has a target or is overloaded, for its peak rate or for its mean rate over 70%.',
      plan.cost !== undefined && 'If no listed speed is that fast, it takes the fastest.',
    ),
  };
}

function worstIn({ failure, period }: Finding): string | undefined {
  const when = inCase(failure, period);
  return when && `worst ${when}`;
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
          { ...verdictCell(finding), detail: worstIn(finding) },
        ]),
      ];
    }),
  };
}

function purchaseIn({ changes, order, cost, currency, addedCapacity }: Plan): string {
  const [first] = order;
  const verb = order.every(({ reason }) => reason !== 'spare') ? 'Upgrade' : 'Resize';
  const noun = changes.every(({ site }) => site.list === first.site.list) ? first.site.list.slice(0, -1) : 'place';
  const what =
    changes.length === 1
      ? `${first.name} from ${circuitsCell(first.before).text} to ${circuitsCell(first.after).text}`
      : `${plural(changes.length, noun)}, ${addedCapacity < 0 ? 'saving' : 'adding'} ${showRate(Math.abs(addedCapacity))}`;
  return `${verb} ${what}${cost === undefined ? '' : `, at a cost of ${showMoney(cost, currency)}`}`;
}

/** Its targets have no figures yet, so it must not read as a verdict. */
function describeDraft(plan: Plan & WithCuts): Answer {
  const lead = plan.stage === 'loads' ? 'By mean loads alone' : 'Still to be confirmed';
  return {
    tone: 'doubt',
    title: `${lead}: ${plan.changes.length > 0 ? purchaseIn(plan) : 'Nothing to buy'}`,
    text:
      plan.stage === 'loads'
        ? 'The targets are being judged, and may ask for more.'
        : 'A fresh run is confirming this plan, and may raise it.',
    tables: [changesTable(plan), overloadsTable('Still overloaded', plan.overloads)],
    notes: exposureNotes(plan),
  };
}

function describe(plan: Plan & WithCuts, when: When): Answer {
  if (plan.stage === 'loads' || plan.stage === 'found') return describeDraft(plan);
  const { changes, before, limits } = plan;
  const [now, then] = [stateOf({ ...before, limits }), stateOf(plan)];
  const worst = worstOf(before.targets);
  const notes = [...notesOn(plan.targets), ...remedyNotes(plan), ...captureNotes(plan.captures), ...cutOffNote(plan)];
  const remedy = firstRemedy(plan);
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
      tone: remedy ? 'doubt' : checked.tone,
      title: remedy
        ? `No purchase helps, but none is needed: ${remedy}`
        : `${title}: ${then.words}${underFailures(plan)}${butCuts(plan, then.tone === 'bad' ? ', and' : ', but')}`,
      text: sentences(remedy && `As things stand, ${then.words}${underFailures(plan)}.`, checked.text),
      tables: [remediesTable(plan), ...checked.tables, rulesTable(plan)],
      notes,
    };
  }
  return {
    tone: then.tone === 'good' && strands(plan) ? 'doubt' : then.tone,
    title: `${purchaseIn(plan)}${butCuts(plan, '; even so,')}`,
    text: sentences(
      `${when.time === 'now' ? 'As things stand' : capitalised(when.state)}, ${now.words}${underFailures(plan)}.`,
      worst && inPlainWords(worst),
      `With the plan, ${then.words}.`,
      remedy && `Or buy nothing, and ${remedy}.`,
    ),
    tables: [
      changesTable(plan),
      remediesTable(plan),
      { ...beforeAndAfter(plan, when), caption: SHARES },
      overloadsTable('Still overloaded', plan.overloads),
      rulesTable(plan),
    ],
    notes,
  };
}

export const planAnswer = answering(describe);
