import path from 'node:path';
import { InputError, quote } from '../../engine/base/input-error';
import type { Based } from '../../engine/planning/answers/basis';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { orderCsv, orderDocument } from '../../engine/planning/answers/order-file';
import type { Plan } from '../../engine/planning/plan';
import { replaceFile } from '../files/replace-file';
import { refuseOutput } from './options';
import { say, type Call } from './terminal';

/** Checks the name before the work is done, so that a slip costs no time. */
export function orderWriter(out: string | undefined, inputs: (string | undefined)[]) {
  if (out === undefined) return undefined;
  const format = path.extname(out).slice(1).toLowerCase();
  if (format !== 'csv' && format !== 'xlsx')
    throw new InputError(`--order: ${quote(path.basename(out))} must end in .csv or .xlsx`);
  for (const input of inputs) if (input !== undefined) refuseOutput(input, out, '--order');
  return async (plan: Based<Plan>, call: Call) => {
    if (format === 'csv') await replaceFile(out, orderCsv(plan));
    else await call('file.writeReport', { document: orderDocument(plan), format, out });
    say(`Wrote ${out}.`);
  };
}

/** Says each new answer on the way, so that nobody waits for a side table to learn the plan. */
export function tellDraft(draft: Based<Plan>): void {
  if (draft.stage !== 'confirmed') say(`${planAnswer(draft).title}.`);
}
