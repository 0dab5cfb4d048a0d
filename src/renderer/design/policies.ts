import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { InputError, type Place } from '../../engine/base/input-error';
import type { Entry, ListName } from '../../engine/editing/entries';
import { concerns, type Field } from '../../engine/editing/field-kinds';
import { POLICY, setField, writeField } from '../../engine/editing/field-table';
import { addPolicy, classesOf, policiesOf, policyIds, setClass, setPolicy } from '../../engine/editing/policies';
import type { PolicyPreset } from '../../engine/editing/policy-presets';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';

export interface Ports {
  list: ListName;
  indices: readonly number[];
}

/** The state of the policy editor, and its edits. */
export const usePolicies = defineStore('policies', () => {
  const workspace = useWorkspace();
  const review = useReview();
  const open = ref(false);
  const chosen = ref(0);
  /** Why the last edit was refused. */
  const refusal = ref<string>();
  const all = computed(() => policiesOf(workspace.document));
  const index = computed(() => Math.min(chosen.value, all.value.length - 1));
  const policy = computed((): Entry | undefined => all.value[index.value]);
  const problems = computed(() => review.byEntry.get(`policies ${index.value}`) ?? []);
  watch(
    () => workspace.id,
    () => (open.value = false),
  );

  function show(at = chosen.value): void {
    [chosen.value, open.value, refusal.value] = [Math.max(0, at), true, undefined];
  }

  function edit(label: string, next: (document: ScenarioDocument) => ScenarioDocument): void {
    refusal.value = undefined;
    try {
      void workspace.edit(label, next(workspace.document));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal.value = error.message;
    }
  }

  /** Some ports may run it from the start. */
  function add(preset: PolicyPreset, ports?: Ports): void {
    edit('Add policy', (document) => {
      const added = addPolicy(document, preset);
      return ports ? setField(added, ports.list, ports.indices, POLICY, policyIds(added).at(-1) ?? '') : added;
    });
    show(all.value.length - 1);
  }

  /** A field of the policy, or of one of its classes. */
  function write(field: Field, text: string, place?: number): void {
    const own = policy.value ?? {};
    edit(`Set ${field.label.toLowerCase()}`, (document) =>
      place === undefined
        ? setPolicy(document, index.value, writeField(field, own, text, document))
        : setClass(document, index.value, place, writeField(field, classesOf(own)[place], text, document)),
    );
  }

  function isFaulty(field: Field, place?: number): boolean {
    const above: Place = place === undefined ? [] : ['classes', place];
    return problems.value.some(
      ({ place: [, , ...within] }) =>
        above.every((step, i) => within[i] === step) && concerns(field, within.slice(above.length)),
    );
  }

  return {
    open,
    chosen,
    refusal,
    all,
    index,
    policy,
    problems,
    show,
    add,
    write,
    isFaulty,
    replace: (label: string, next?: Entry) => edit(label, (document) => setPolicy(document, index.value, next)),
    removeClass: (place: number) => edit('Delete class', (document) => setClass(document, index.value, place)),
  };
});
