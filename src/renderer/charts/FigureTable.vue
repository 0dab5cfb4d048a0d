<script setup lang="ts">
import { computed, ref } from 'vue';
import { showCount } from '../../engine/base/display';
import { compareCells, type Cell, type Table } from '../../engine/charts/table';
import HelpTerm from '../widgets/HelpTerm.vue';

const PAGE = 100;

const props = defineProps<{ table: Table }>();
defineEmits<{ follow: [link: string] }>();

const sort = ref<{ column: number; sign: number }>();
const limit = ref(PAGE);
const rows = computed(() => {
  const by = sort.value;
  const all = props.table.rows;
  return (by ? all.toSorted((a, b) => by.sign * compareCells(a[by.column], b[by.column])) : all).slice(0, limit.value);
});

const isProse = ({ order, tone }: Cell) => order === undefined && !tone;
/** A wide table that ends in words has no room for them beside its figures, so they go under each row. */
const captioned = computed(
  () => props.table.columns.length > 6 && rows.value.every((row) => isProse(row[row.length - 1])),
);

function sortBy(column: number) {
  sort.value = { column, sign: sort.value?.column === column ? -sort.value.sign : column === 0 ? 1 : -1 };
}
</script>

<template>
  <div class="figures" :class="{ captioned }">
    <table class="data" :style="{ '--figures': table.columns.length - 2 }" :aria-label="table.name">
      <thead>
        <tr>
          <th
            v-for="(column, i) in table.columns"
            :key="i"
            scope="col"
            :class="{ number: i > 0 }"
            :aria-sort="sort?.column === i ? (sort.sign > 0 ? 'ascending' : 'descending') : undefined"
          >
            <button class="quiet" @click="sortBy(i)">
              <HelpTerm :term="column" /><span v-if="sort?.column === i" aria-hidden="true">{{
                sort.sign > 0 ? ' ↑' : ' ↓'
              }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([head, ...cells], r) in rows" :key="r">
          <th scope="row">
            <button v-if="head.link" class="quiet link" @click="$emit('follow', head.link)">
              {{ head.text }}
            </button>
            <template v-else>{{ head.text }}</template>
            <small v-if="head.detail" class="soft">{{ head.detail }}</small>
          </th>
          <td
            v-for="(cell, i) in cells"
            :key="i"
            class="number"
            :class="{ words: !cell.amount, prose: isProse(cell) }"
            :title="cell.meaning"
          >
            <button v-if="cell.link" class="quiet link" @click="$emit('follow', cell.link)">{{ cell.text }}</button>
            <span v-else :class="cell.tone && ['badge', cell.tone]">{{ cell.text }}</span>
            <small v-if="cell.detail" class="soft">{{ cell.detail }}</small>
          </td>
        </tr>
      </tbody>
    </table>
    <button v-if="table.rows.length > limit" class="quiet" @click="limit += 5 * PAGE">
      Show more of {{ showCount(table.rows.length) }}
    </button>
  </div>
</template>

<style scoped>
.figures {
  flex: none;
  overflow-x: auto;
}

th button,
td button {
  min-height: 24px;
  padding: 0;
  text-align: inherit;
  white-space: normal;
}

tbody th {
  min-width: 90px;
  font-weight: 500;
  overflow-wrap: anywhere;
}

table.data td.prose,
.words small {
  white-space: normal;
}

.prose {
  font-variant-numeric: normal;
}

.captioned table {
  display: grid;
  grid-template-columns: minmax(90px, 1fr) repeat(var(--figures), auto);
}

.captioned :is(thead, tbody, tr) {
  display: contents;
}

.captioned table.data tr > :not(:last-child) {
  padding-bottom: 0;
  border: 0;
  line-height: 24px;
}

.captioned table.data tr > :last-child {
  grid-column: 1 / -1;
  padding-top: 0;
  color: var(--text-soft);
  font-size: 12px;
  text-align: left;
}

.captioned tr > :last-child small {
  display: inline;
  margin-left: 0.3em;
  font-size: inherit;
}

.captioned small {
  line-height: 1.2;
}

.link {
  color: var(--accent);
}

small {
  display: block;
  font-size: 11px;
}
</style>
