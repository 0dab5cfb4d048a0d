<script setup lang="ts">
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import { useHelp, type Topic } from './help';
import './manual.css';
import { PAGES, PARTS, PASSAGES } from './manual';
import { PageView } from './page-view';
import { searchIn } from './pages';

const MOST_FOUND = 40;
const props = defineProps<{ topic: Topic }>();
const help = useHelp();
const dialog = useTemplateRef('dialog');
const text = useTemplateRef('text');
const query = ref('');
/** The places visited, with the present one last. */
const trail = shallowRef<Topic[]>([]);
const page = computed(() => PAGES.find(({ path }) => path === trail.value.at(-1)?.page) ?? PAGES[0]);
const found = computed(() => (query.value.trim() ? searchIn(PASSAGES, query.value).slice(0, MOST_FOUND) : undefined));

async function go(topic: Topic, before = trail.value): Promise<void> {
  [trail.value, query.value] = [[...before, topic], topic.query ?? ''];
  await nextTick();
  const all = (selector: string) => [...(text.value?.querySelectorAll<HTMLElement>(selector) ?? [])];
  const item = all('li > strong').find(({ textContent }) => textContent === topic.term?.names[0])?.parentElement;
  for (const each of all('li')) each.classList.toggle('asked', each === item);
  const heading = all('[data-anchor]').find(({ dataset }) => dataset.anchor === topic.anchor);
  if (item ?? heading) (item ?? heading)?.scrollIntoView({ block: item ? 'center' : 'start' });
  else text.value?.scrollTo({ top: 0 });
}

const back = () => go(trail.value[trail.value.length - 2], trail.value.slice(0, -2));

onMounted(() => {
  dialog.value?.showModal();
  void go(props.topic);
});
</script>

<template>
  <dialog ref="dialog" class="sheet help" aria-label="Help" @close="help.topic = undefined">
    <header>
      <input v-model="query" aria-label="Search the manual" placeholder="Search the manual" spellcheck="false" />
      <button :disabled="trail.length < 2" @click="back">Back</button>
      <button @click="dialog?.close()">Close</button>
    </header>
    <nav aria-label="Pages of the manual">
      <template v-for="(part, i) in PARTS" :key="i">
        <p v-if="part.title" class="soft">{{ part.title }}</p>
        <button
          v-for="{ path, title } in part.pages"
          :key="path"
          class="quiet"
          :aria-current="!found && path === page.path"
          @click="go({ page: path })"
        >
          {{ title }}
        </button>
      </template>
    </nav>
    <article ref="text" class="manual" tabindex="0" :aria-label="found ? 'Found in the manual' : page.title">
      <PageView v-if="!found" :key="page.path" :page :go />
      <p v-else-if="found.length === 0" class="soft">Nothing in the manual has all these words.</p>
      <button v-for="(hit, i) in found" :key="i" class="quiet hit" @click="go(hit, [...trail, { ...hit, query }])">
        <strong>{{ hit.title }}</strong>
        <span class="soft">{{ hit.excerpt }}</span>
      </button>
    </article>
  </dialog>
</template>

<style scoped>
dialog.help[open] {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 230px minmax(0, 1fr);
  width: 1120px;
  height: 100vh;
  padding: 0;
}
header {
  display: flex;
  grid-column: 1 / -1;
  gap: 8px;
  padding: 8px;
  border-bottom: 1px solid var(--line);
}
input {
  flex: 1;
}
nav {
  padding: 6px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
}
nav p {
  margin: 12px 8px 2px;
  font-weight: 600;
}
nav button,
.hit {
  display: grid;
  width: 100%;
  padding: 4px 8px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
[aria-current='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
