import path from 'node:path';
import { InputError, quote } from '../../engine/base/input-error';
import type { Based } from '../../engine/planning/answers/basis';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { orderCsv, orderDocument } from '../../engine/planning/answers/order-file';
import type { Plan } from '../../engine/planning/plan';
import { REMEDY_KINDS } from '../../engine/remedies/configuration';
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

export function remedyWriter(file: string, { remedy: name, out }: { remedy?: string; out?: string }) {
  if (name === undefined) return undefined;
  const kind = REMEDY_KINDS.find((each) => each === name.trim().toLowerCase());
  if (!kind) throw new InputError(`--remedy: ${quote(name)} is not one of ${REMEDY_KINDS.join(', ')}`);
  if (out === undefined) throw new InputError('--remedy: add --out, for the file to write');
  return async ({ remedies = [] }: Plan, call: Call) => {
    const remedy = remedies.find((each) => each.kind === kind);
    const others = remedies.length > 0 ? `These are: ${remedies.map((each) => each.kind).join(', ')}` : 'None is';
    if (!remedy) throw new InputError(`--remedy: ${kind} is not on offer, so nothing was written. ${others}.`);
    await call('file.writePlanned', { file, out, changes: [], remedy });
    say(`Wrote ${out}.`);
  };
}

/** Says each new answer on the way, so that nobody waits for a side table to learn the plan. */
export function tellDraft(draft: Based<Plan>): void {
  if (draft.stage !== 'confirmed') say(`${planAnswer(draft).title}.`);
}
