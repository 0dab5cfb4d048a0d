import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { revisionOf } from '../store/documents';
import type { Store } from '../store/store';
import { STUDY_KINDS } from '../store/studies';
import { command } from './command';
import { documentSchema, rowId } from './scenario-ref';

function requireTrace(store: Store, hash: string | undefined): void {
  if (hash === undefined || !store.traces.has(hash)) throw new InputError('The library has no such trace.');
}

export const studyCommands = {
  'studies.list': command(z.strictObject({ deleted: z.boolean().optional() }), async (which, context) =>
    (await context.store()).studies.list(which),
  ),

  'studies.create': command(
    z.strictObject({ kind: z.enum(STUDY_KINDS), document: documentSchema, trace: z.string().optional() }),
    async ({ kind, document, trace }, context) => {
      const store = await context.store();
      if (kind === 'trace' || trace !== undefined) requireTrace(store, trace);
      return { id: store.studies.add(kind, document, trace) };
    },
  ),

  'studies.open': command(z.strictObject({ id: rowId }), async ({ id }, context) => {
    const study = (await context.store()).studies.read(id);
    return { ...study, revision: revisionOf(study.document) };
  }),

  /** Returns once the document is on disk, with the id that it went to: see `Store.saveStudyEdit`. */
  'studies.save': command(
    z.strictObject({ id: rowId, document: documentSchema, base: z.string().optional() }),
    async ({ id, document, base }, context) => {
      const saved = (await context.store()).saveStudyEdit(id, document, base);
      return { id: saved.id, revision: revisionOf(saved.document) };
    },
  ),

  'studies.setDeleted': command(z.strictObject({ id: rowId, deleted: z.boolean() }), async ({ id, deleted }, context) =>
    (await context.store()).studies.setDeleted(id, deleted),
  ),

  /** Gives a scenario a stored trace, under the name `file` that its sources use. */
  'studies.lendTrace': command(
    z.strictObject({ scenario: rowId, file: z.string().min(1), hash: z.string() }),
    async ({ scenario, file, hash }, context) => {
      const store = await context.store();
      store.scenarios.read(scenario);
      requireTrace(store, hash);
      store.traces.link(scenario, file.normalize(), hash);
    },
  ),
};
