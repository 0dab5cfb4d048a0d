<script setup lang="ts">
import { computed, useId } from 'vue';
import { spell } from '../../engine/editing/spelling';
import type { Assumption } from '../../engine/formats/assumptions';
import { baseName, chooseFiles, namedPathOf } from '../host/files';
import { useNotices } from '../workspace/notices';
import type { Setting } from './settings';

const props = defineProps<{ setting: Setting; given?: string; assumption?: Assumption }>();
const emit = defineEmits<{ set: [value: string] }>();
const { attempt } = useNotices();
const id = useId();
const value = computed(() => {
  const assumed = props.assumption?.value ?? '';
  return props.given ?? (props.setting.option === 'speed' ? spell(assumed, 'rate') : String(assumed));
});
/** Where the file holds few things to choose from, they are the only values. */
const choices = computed(() => {
  const { choices: found = [] } = props.assumption ?? {};
  const isClosed =
    ['series', 'sheet'].includes(props.setting.option) && found.includes(value.value) && !props.setting.offers;
  return isClosed ? Object.fromEntries(found.map((choice) => [choice, choice])) : props.setting.choices;
});
const offers = computed(() => {
  const own = props.setting.offers ?? [];
  const found = props.assumption?.choices?.filter((choice) => !own.some(([offer]) => offer === choice)) ?? [];
  return [...found.map((choice) => [choice]), ...own];
});
const enter = ({ target }: Event) => emit('set', (target as HTMLInputElement).value);

async function chooseFile(): Promise<void> {
  for (const file of await chooseFiles()) emit('set', (await namedPathOf(file)).path);
}
</script>

<template>
  <label :for="id">{{ setting.label }}</label>
  <span v-if="setting.isFile" class="file">
    <button :id type="button" @click="attempt(chooseFile)">{{ given ? baseName(given) : 'Choose a file…' }}</button>
    <button v-if="given" type="button" class="quiet" @click="emit('set', '')">Remove</button>
  </span>
  <select v-else-if="choices" :id :value @change="enter">
    <option v-if="!assumption" value="">As the file shows</option>
    <option v-for="(name, choice) in choices" :key="choice" :value="choice">{{ name }}</option>
  </select>
  <template v-else>
    <!-- A guess is a placeholder, since a list offers only what matches the text in its field. -->
    <input :id :defaultValue="given" :placeholder="value || setting.example" :list="`${id}-offers`" @change="enter" />
    <datalist :id="`${id}-offers`">
      <option v-for="[offer, remark] in offers" :key="offer" :value="offer">{{ remark }}</option>
    </datalist>
  </template>
  <p v-if="assumption?.why" class="why">{{ assumption.why }}</p>
</template>

<style scoped>
.file {
  display: flex;
}
.file button:first-child {
  overflow: hidden;
  text-overflow: ellipsis;
}
.why {
  grid-column: 2;
  margin-bottom: 4px;
  color: var(--doubt);
  font-size: 12px;
}
</style>
