import type { InjectionKey } from 'vue';

interface OfferedActions {
  find(id: string): { label: string; enabled: boolean; shortcut?: string } | undefined;
  run(id: string): void;
}

/** The frame provides its actions, so that a screen can show a button for one without importing the frame. */
export const ACTIONS: InjectionKey<OfferedActions> = Symbol('actions');
