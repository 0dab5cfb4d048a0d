import type { Table } from '../../charts/table';
import type { Remedies } from '../../remedies/remedies';
import { describeChange, describeRejection, SIDE_EFFECTS } from '../../remedies/words';
import { describeTarget } from '../../scenario/targets';
import type { Plan } from '../plan';
import { foundCell, outcomeOf } from './tables';
import { capitalised, worstOf } from './wording';

/** Plans that were saved before remedies were tried have none. */
type Tried = Partial<Remedies>;

export function remediesTable({ remedies = [], before }: Tried & Pick<Plan, 'before'>): Table & { caption: string } {
  const worst = before.targets.indexOf(worstOf(before.targets) ?? before.targets[0]);
  return {
    name: 'Without a purchase',
    columns: ['Change', 'Name', 'Targets', 'Worst before', 'Found then'],
    rows: remedies.map((remedy) => [
      { text: capitalised(describeChange(remedy)) },
      { text: remedy.kind },
      outcomeOf({ targets: remedy.targets, overloads: [] }),
      { text: describeTarget(remedy.targets[worst].target) },
      foundCell(remedy.targets[worst]),
    ]),
    caption: 'Any one of these is enough, on the capacities that there are.',
  };
}

/** "give calls priority on link a – b", for the first remedy. */
export const firstRemedy = ({ remedies = [] }: Tried) => remedies.map(describeChange).at(0);

export const remedyNotes = ({ remedies = [], rejected = [] }: Tried) => [
  ...remedies.map(({ kind }) => SIDE_EFFECTS[kind]),
  ...rejected.map(describeRejection),
];
