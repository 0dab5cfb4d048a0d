import { computed } from 'vue';
import { CAMERAS, sourceKey, traceKey, writtenSource, type Side } from '../../engine/butterfly/study/streams';
import { nameOf, textOf, valueAt, type Entry } from '../../engine/editing/entries';
import { concerns, type Field } from '../../engine/editing/field-kinds';
import { applies, writeField } from '../../engine/editing/field-table';
import { MODELS, PRESETS } from '../../engine/editing/presets';
import { isTcpEntry, SHAPER_FIELDS, SOURCE_FIELDS } from '../../engine/editing/source-fields';
import { call } from '../host';
import { chooseFiles, namedPathOf } from '../host/files';
import { importTraceFor } from '../import/traces';
import { useLibrary } from '../library/library';
import { useStudies } from '../studies/studies';
import { useExplorer } from './explorer';

const OFFERED = [
  ...CAMERAS.map((source, i) => ({ name: `Synthetic camera ${i + 1}`, source })),
  ...PRESETS,
  ...Object.entries(MODELS).map(([type, fields]) => ({ name: type, source: { type, ...fields } })),
].filter(({ source }) => source.type !== 'trace' && !isTcpEntry({ source }));
export const MODEL_CHOICES = OFFERED.map(({ name }) => name);

/** A trace is chosen, and not typed. */
const PARAMETERS = [...SOURCE_FIELDS, ...SHAPER_FIELDS].filter(({ keys }) => keys[1] !== 'file');

/** One source of the open study, with the fields that it would have in a scenario's flow. */
export function useSource(side: Side) {
  const [studies, explorer, library] = [useStudies(), useExplorer(), useLibrary()];
  const [key, label] = [sourceKey(side), `Set source ${side + 1}`];
  const written = computed(() => writtenSource(studies.document, side));
  const flow = computed(() => ({ source: written.value }));
  const problem = computed(() => explorer.problems.find(({ place }) => place[0] === key));
  const rows = computed(() => {
    const place = ['source', ...(problem.value?.place.slice(1) ?? [])];
    return PARAMETERS.filter((field) => applies(field, flow.value)).map((field) => ({
      field,
      text: field.read(flow.value),
      fault: concerns(field, place) ? problem.value?.reason : undefined,
    }));
  });

  /** θ cannot size most sources, so a new one brings a delay target with it. */
  function replace(source: Entry | undefined, hash?: string): void {
    const losesTheta = explorer.values.target === 'theta' && source?.type !== 'on-off';
    explorer.change(label, { [key]: source, [traceKey(side)]: hash, ...(losesTheta && { target: 'delay' }) });
  }

  async function useTrace(id: number, study = studies.id): Promise<void> {
    const { document, trace } = await call('studies.open', { id });
    if (studies.id === study) replace({ type: 'trace', file: nameOf(document) }, trace);
  }

  async function importOne(): Promise<void> {
    const study = studies.id;
    for (const file of await chooseFiles()) await importTraceFor(await namedPathOf(file), (id) => useTrace(id, study));
    await library.refresh();
  }

  return {
    rows,
    chosen: computed(
      () =>
        OFFERED.find(({ source }) => JSON.stringify(source) === JSON.stringify(written.value))?.name ??
        (textOf(valueAt(written.value, ['file'])) || textOf(valueAt(written.value, ['type']))),
    ),
    /** What is wrong, if no one parameter is. */
    fault: computed(() => (rows.value.some(({ fault }) => fault) ? undefined : problem.value?.reason)),
    set: (field: Field, text: string) =>
      explorer.change(label, { [key]: writeField(field, flow.value, text, {}).source }),
    useModel: (name: string) => replace(OFFERED.find((each) => each.name === name)?.source),
    useTrace,
    importOne,
  };
}
