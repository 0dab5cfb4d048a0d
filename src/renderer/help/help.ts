import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { termCalled, type Term } from '../widgets/terms';
import type { Place } from './pages';

export interface Topic extends Place {
  term?: Term;
  query?: string;
}

const SCREEN_HELP: Record<string, Place | undefined> = {
  design: { page: 'workbench.md', anchor: 'draw-a-network' },
  requirements: { page: 'results.md', anchor: 'requirements' },
  health: { page: 'results.md', anchor: 'health' },
  plan: { page: 'results.md', anchor: 'plan' },
  advisor: { page: 'results.md', anchor: 'advisor' },
  trace: { page: 'traces.md' },
  butterfly: { page: 'butterfly.md' },
  access: { page: 'shared-access.md' },
};

function termInFocus(): Term | undefined {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLSelectElement)) return undefined;
  const label = field.getAttribute('aria-label') ?? field.labels?.[0]?.textContent ?? '';
  return (field instanceof HTMLSelectElement && termCalled(field.value)) || termCalled(label.replace(/, row \d+$/, ''));
}

/** What the manual is open at. */
export const useHelp = defineStore('help', () => {
  const topic = shallowRef<Topic>();

  const explain = (term?: Term) => void (topic.value = { page: 'glossary.md', term });

  /** Opens at the field that has the cursor, or else at this screen. */
  function openHere(screen = ''): void {
    const term = termInFocus();
    if (term) explain(term);
    else topic.value = SCREEN_HELP[screen] ?? { page: 'tutorial.md' };
  }

  return { topic, explain, openHere };
});
