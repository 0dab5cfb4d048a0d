import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { nameOf, withEntries } from '../../engine/editing/entries';
import type { StudyEntry } from '../../main/commands/table';
import { call } from '../host';
import { useWorkspace } from '../workspace/workspace';

export interface StoredTrace {
  file: string;
  hash: string;
}

/** Gives the open scenario a trace of the library, and returns the name that it has there. */
export async function borrowTrace({ file, hash }: StoredTrace): Promise<string> {
  const workspace = useWorkspace();
  const { id, traces } = workspace;
  const held = traces.find((trace) => trace.hash === hash);
  if (held || id === undefined) return held?.file ?? file;
  const name = workspace.freeTraceName(file);
  await call('studies.lendTrace', { scenario: id, file: name, hash });
  await workspace.open(id);
  return name;
}

/** The library's traces, as sources that a flow can be given. */
export const useLibraryTraces = defineStore('library-traces', () => {
  const workspace = useWorkspace();
  const listed = shallowRef<StudyEntry[]>([]);

  async function refresh(): Promise<void> {
    listed.value = (await call('studies.list', {})).filter(({ kind, damaged }) => kind === 'trace' && !damaged);
  }

  async function use(study: number, flows: readonly number[]): Promise<void> {
    const scenario = workspace.id;
    const { document, trace: hash } = await call('studies.open', { id: study });
    if (hash === undefined || workspace.id !== scenario) return;
    const source = { type: 'trace', file: await borrowTrace({ file: nameOf(document), hash }) };
    await workspace.edit(
      'Set source',
      withEntries(workspace.document, 'flows', (flow, i) => (flows.includes(i) ? { ...flow, source } : flow)),
    );
  }

  return { listed, refresh, use };
});
