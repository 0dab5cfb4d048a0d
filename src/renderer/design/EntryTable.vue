<script setup lang="ts">
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue';
import { range } from '../../engine/base/arrays';
import { showPercent, showRate } from '../../engine/base/display';
import { quantityOf } from '../../engine/base/units';
import { entriesOf, type ListName } from '../../engine/editing/entries';
import { applies, FIELDS } from '../../engine/editing/field-table';
import { isEndlessEntry } from '../../engine/editing/source-fields';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { hasManyCells, sheetText, useSheetPaste } from './clipboard';
import { useEditor } from './editor';
import FieldInput from './FieldInput.vue';
import { withNames } from './named-fields';
import { rowOrder } from './row-order';

const props = defineProps<{ list: ListName; height: number }>();
const workspace = useWorkspace();
const editor = useEditor();
const review = useReview();
const pasteCells = useSheetPaste();

/** Only the rows in view exist, so each has a fixed height. */
const ROW_HEIGHT = 27;
const FIGURES = { nodes: 'Load', links: 'Load', flows: 'Mean', targets: undefined };
const scroller = useTemplateRef<HTMLElement>('scroller');
const first = ref(0);
const sort = ref<{ column: number; descending: boolean }>();

const fields = computed(() => FIELDS[props.list].filter((field) => field.hasColumnIn?.(workspace.document) ?? true));
const figureHeading = computed(() =>
  props.list === 'flows' && workspace.document.estimated === true ? 'Estimate' : FIGURES[props.list],
);
const headings = computed(() => [...fields.value.map(({ label }) => label), figureHeading.value ?? []].flat());
const entries = computed(() => entriesOf(workspace.document, props.list));
const selected = computed(() => new Set(editor.selection[props.list]));

const hasError = (index: number) =>
  review.byEntry.get(`${props.list} ${index}`)?.some(({ severity }) => severity === 'error');

/** A flow's mean rate, or the load of a node or of the busier direction of a link. */
function figureOf(index: number): number | undefined {
  if (props.list === 'flows') return review.rates?.[index];
  const [forward, reverse] = ['', ' reverse'].map((way) => review.loads.get(`${props.list} ${index}${way}`)?.ratio);
  return forward === undefined ? undefined : Math.max(forward, reverse ?? 0);
}

function figureText(index: number): string {
  if (props.list === 'flows' && isEndlessEntry(entries.value[index] ?? {})) return 'what is left';
  const figure = figureOf(index);
  return figure === undefined ? '' : props.list === 'flows' ? showRate(figure) : showPercent(figure);
}

function sorted(): number[] {
  if (!sort.value) return range(entries.value.length);
  const plain = fields.value.at(sort.value.column);
  const field = plain && withNames(plain, workspace.document);
  const keys = entries.value.map((entry, i) => {
    if (!field) return figureOf(i) ?? '';
    const text = field.read(entry);
    return (field.dimension && quantityOf(text, field.dimension)) ?? text;
  });
  return rowOrder(keys, sort.value.descending);
}

/** As in a spreadsheet, rows do not jump while they are being edited. */
const order = ref(sorted());
watch([sort, () => entries.value.length], () => (order.value = sorted()));
// Loads and rates come a moment after rows have come or gone.
watch(
  () => review.rates !== undefined,
  (known) => known && sort.value?.column === fields.value.length && (order.value = sorted()),
);
/** An edit may leave the rows out of order. The heading then drops its mark, and a click sorts them again. */
const inOrder = computed(() => !sort.value || sorted().every((index, row) => index === order.value[row]));
const rows = computed(() =>
  order.value
    .slice(first.value, first.value + Math.ceil(props.height / ROW_HEIGHT) + 1)
    .map((index, i) => ({ index, row: first.value + i })),
);

function sortBy(column: number): void {
  const same = sort.value?.column === column ? sort.value : undefined;
  sort.value = { column, descending: same !== undefined && same.descending !== inOrder.value };
}
const directionOf = (column: number) =>
  sort.value?.column !== column || !inOrder.value ? undefined : sort.value.descending ? 'descending' : 'ascending';

function onScroll(): void {
  first.value = Math.max(0, Math.floor((scroller.value?.scrollTop ?? 0) / ROW_HEIGHT) - 1);
}

function scrollTo(row: number): void {
  const element = scroller.value;
  if (!element || row < 0) return;
  element.scrollTop = Math.min(
    row * ROW_HEIGHT,
    Math.max(element.scrollTop, (row + 2) * ROW_HEIGHT + 4 - element.clientHeight),
  );
  onScroll();
}
function showSelected(): void {
  if (selected.value.size === 1) scrollTo(order.value.indexOf(editor.selection[props.list][0]));
}
watch(selected, showSelected, { flush: 'post' });
onMounted(showSelected);

async function step(event: KeyboardEvent, row: number, column: number): Promise<void> {
  const by = { ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!by || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  scrollTo(row + by);
  await nextTick();
  const next = scroller.value?.querySelector<HTMLInputElement>(`[data-cell="${row + by} ${column}"] input`);
  next?.focus();
  next?.select();
}

function paste(event: ClipboardEvent, row: number, column: number): void {
  const text = sheetText(event);
  if (!hasManyCells(text)) return;
  event.preventDefault();
  (event.target as HTMLElement).blur();
  void pasteCells(props.list, text, { column, rows: order.value.slice(row) });
}

let lastTicked = 0;
function tick(event: MouseEvent, row: number): void {
  const span = order.value.slice(Math.min(row, lastTicked), Math.max(row, lastTicked) + 1);
  if (event.shiftKey && !selected.value.has(order.value[row]))
    editor.select(props.list, [...new Set([...selected.value, ...span])]);
  else editor.toggle(props.list, order.value[row]);
  lastTicked = row;
}
const allTicked = computed(() => selected.value.size > 0 && selected.value.size === entries.value.length);
</script>

<template>
  <div ref="scroller" class="scroller" @scroll="onScroll">
    <table :aria-label="list" :aria-rowcount="entries.length + 1">
      <thead>
        <tr aria-rowindex="1">
          <th class="tick">
            <input
              type="checkbox"
              aria-label="Select all"
              :checked="allTicked"
              @change="editor.select(list, allTicked ? [] : [...order])"
            />
          </th>
          <th
            v-for="(heading, column) in headings"
            :key="heading"
            :data-heading="heading"
            :aria-sort="directionOf(column)"
          >
            <button class="quiet" :title="heading" @click="sortBy(column)">{{ heading }}</button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="first > 0" aria-hidden="true" :style="{ height: `${first * ROW_HEIGHT}px` }" />
        <tr
          v-for="{ index, row } in rows"
          :key="index"
          :aria-rowindex="row + 2"
          :class="{ selected: selected.has(index), faulty: hasError(index) }"
        >
          <td class="tick">
            <input
              type="checkbox"
              :aria-label="`Select row ${row + 1}`"
              :checked="selected.has(index)"
              @click="tick($event, row)"
            />
          </td>
          <td
            v-for="(field, column) in fields"
            :key="field.label"
            :data-cell="`${row} ${column}`"
            @focusin="selected.has(index) || editor.select(list, [index])"
            @keydown="step($event, row, column)"
            @paste="paste($event, row, column)"
          >
            <FieldInput
              v-if="applies(field, entries[index] ?? {})"
              compact
              :list
              :indices="[index]"
              :field
              :label="`${field.label}, row ${row + 1}`"
            />
          </td>
          <td v-if="FIGURES[list]" class="figure">{{ figureText(index) }}</td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${(order.length - first - rows.length + 1) * ROW_HEIGHT}px` }" />
      </tbody>
    </table>
    <p v-if="entries.length === 0" class="soft">
      No {{ list }} yet. Add one from the toolbar, or paste rows from a spreadsheet.
    </p>
  </div>
</template>

<style scoped src="./entry-table.css"></style>
