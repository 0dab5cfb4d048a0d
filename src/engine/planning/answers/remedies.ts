import type { Table } from '../../charts/table';
import type { Remedies, Remedy } from '../../remedies/remedies';
import { describeChange, describeRejection, SIDE_EFFECTS } from '../../remedies/words';
import { describeTarget } from '../../scenario/targets';
import { foundCell, outcomeOf } from './tables';
import { capitalised } from './wording';

/** Plans that were saved before remedies were tried have none. */
type Tried = Partial<Remedies>;

export const REMEDIES_TABLE = 'Without a purchase';

export const tightestOf = ({ targets }: Remedy) => targets.reduce((a, b) => (b.margin < a.margin ? b : a));

export function remediesTable({ remedies = [] }: Tried): Table & { caption: string } {
  return {
    name: REMEDIES_TABLE,
    columns: ['Change', 'Name', 'Targets', 'Closest target', 'Found'],
    rows: remedies.map((remedy) => [
      { text: capitalised(describeChange(remedy)) },
      { text: remedy.kind },
      outcomeOf({ targets: remedy.targets, overloads: [] }),
      { text: describeTarget(tightestOf(remedy).target) },
      foundCell(tightestOf(remedy)),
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
