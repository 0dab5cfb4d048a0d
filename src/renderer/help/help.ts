import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { termCalled, type Term } from '../widgets/terms';
import type { Place } from './pages';
import { PLACES } from './places';

export interface Topic extends Place {
  term?: Term;
  query?: string;
}

function termInFocus(): Term | undefined {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLSelectElement)) return undefined;
  const label = field.getAttribute('aria-label') ?? field.labels?.[0]?.textContent ?? '';
  return (field instanceof HTMLSelectElement && termCalled(field.value)) || termCalled(label.replace(/, row \d+$/, ''));
}

/** What the manual is open at. */
export const useHelp = defineStore('help', () => {
  const topic = shallowRef<Topic>();

  const explain = (term?: Term) => void (topic.value = { ...PLACES.terms, term });

  /** Opens at the field that has the cursor, or else at this screen. */
  function openHere(screen: keyof typeof PLACES = 'tutorial'): void {
    const term = termInFocus();
    if (term) explain(term);
    else topic.value = PLACES[screen];
  }

  return { topic, explain, openHere };
});
