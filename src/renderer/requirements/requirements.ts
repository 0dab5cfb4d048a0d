import { defineStore } from 'pinia';
import { computed } from 'vue';
import { nameOf, type Entry } from '../../engine/editing/entries';
import { nodeNames } from '../../engine/editing/names';
import { readRequirements, withRequirements, writtenRequirements } from '../../engine/editing/requirement-fields';
import { useWorkspace } from '../workspace/workspace';
import { useChoices } from './choices';
import { readPrices } from './prices';

/** The open scenario's requirements. */
export const useRequirements = defineStore('requirements', () => {
  const workspace = useWorkspace();
  const choices = useChoices();
  const written = computed(() => writtenRequirements(workspace.document));
  const read = computed(() => readRequirements(written.value));
  const values = computed(() => read.value.values);

  return {
    written,
    values,
    faults: computed(() => read.value.faults),
    /** A list that was typed and cannot be read. Planning on the one before it would mislead. */
    pricesFault: computed(() => readPrices(choices.now.prices).fault),
    survives: computed(() => (values.value.failures?.length ?? 0) > 0),
    /** All of the scenario that an answer's figures and words depend on. The fingerprint is unknown during a save. */
    state: computed(() => {
      const { id, fingerprint, document, saving } = workspace;
      if (id === undefined || saving || choices.loading) return undefined;
      return JSON.stringify([id, fingerprint, written.value, nameOf(document), nodeNames(document)]);
    }),
    write: (label: string, next: Entry) => workspace.edit(label, withRequirements(workspace.document, next)),
  };
});
