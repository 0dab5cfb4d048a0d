import { computed, ref, watchEffect } from 'vue';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export function useTheme() {
  const theme = ref<Theme>('system');
  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', () => (systemIsDark.value = system.matches));
  const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
  // At once, so that charts which read the colours on a change of theme find the new ones.
  watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'), { flush: 'sync' });
  return { theme, dark };
}
