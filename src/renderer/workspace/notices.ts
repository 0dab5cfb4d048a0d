import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { reconnections, UNREACHABLE } from '../host/connection';

export interface Notice {
  text: string;
  tone: 'plain' | 'doubt' | 'bad';
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
/** One with a button stays long enough to decide on. */
const SHOWN_MS = { news: 6000, offer: 12_000 };

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([]);
  const dismiss = (notice: Notice) => (shown.value = shown.value.filter((other) => other !== notice));

  /** Warnings and errors stay until they are dismissed. */
  function tell(text: string, tone: Notice['tone'] = 'plain', action?: Notice['action']): Notice {
    const notice = { text, tone, action };
    shown.value = [...shown.value.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (tone === 'plain') setTimeout(() => dismiss(notice), action ? SHOWN_MS.offer : SHOWN_MS.news);
    return notice;
  }

  /** Does what the user asked for, and says why if it fails. */
  async function attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      tell(messageOf(error), 'bad');
    }
  }

  watch(reconnections, () => (shown.value = shown.value.filter(({ text }) => text !== UNREACHABLE)));

  return { shown, tell, dismiss, attempt };
});
