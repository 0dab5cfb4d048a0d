import { defineStore } from 'pinia';
import { shallowReactive, shallowRef } from 'vue';
import type { Doubts } from '../../engine/formats/assumptions';
import type { PortUse } from '../../engine/formats/counters/port-list';
import { baseName, type NamedPath } from '../host/files';
import type { Listener } from '../host/transport';
import { messageOf } from '../workspace/notices';
import type { Setting } from './settings';

export type Options = Partial<Record<string, string>>;

export interface Preview extends Doubts {
  facts: [name: string, value: string][];
  settings: Setting[];
  ports?: PortUse[];
  /** It is shown even if nothing was guessed. */
  asks?: boolean;
  keep(): Promise<void>;
}

/** One kind of import. Nothing is stored until a preview is kept. */
export interface Importer {
  title: string;
  /** Its file. In a browser the path is that of a copy, which means nothing to the user. */
  file: NamedPath;
  /** What can be set when the file could not be read at all. */
  settings: Setting[];
  read(options: Options, listener: Listener): Promise<Preview>;
  discard?(): Promise<void>;
}

function withNames(
  message: string,
  { path, name }: NamedPath,
  { demands, counters, risks, catalogue, file }: Options,
): string {
  const named = [demands, counters, risks, catalogue, file].reduce<string>(
    (text, other) => (other ? text.replaceAll(other, () => baseName(other)) : text),
    message,
  );
  return named.replaceAll(path, () => name);
}

/** An import that is under way. */
export interface Sitting {
  importer: Importer;
  options: Options;
  /** It is waiting for the user, and not just reading. */
  asking: boolean;
  busy: boolean;
  fraction?: number;
  preview?: Preview;
  failure?: string;
  set(option: string, value: string): void;
  close(keep: boolean): void;
}

export const useImporting = defineStore('importing', () => {
  const sitting = shallowRef<Sitting>();

  /** Asks only if the file leaves something to be guessed, cannot be read, or `asking` is set. */
  async function run(importer: Importer, options: Options = {}, asking = false): Promise<void> {
    sitting.value?.close(false);
    let stopper = new AbortController();
    let close: Sitting['close'] = () => undefined;
    const closed = new Promise<boolean>((resolve) => (close = resolve));
    const state = shallowReactive<Sitting>({ importer, options, asking, busy: true, close, set });

    function set(option: string, value: string): void {
      state.options = { ...state.options, [option]: value.trim() || undefined };
      void read();
    }

    async function read(): Promise<void> {
      stopper.abort();
      const { signal } = (stopper = new AbortController());
      Object.assign(state, { busy: true, fraction: undefined });
      const outcome = await importer
        .read(state.options, {
          signal,
          onReport: (report) => 'progress' in report && (state.fraction = report.progress.fraction),
        })
        .then(
          (preview) => ({ preview, failure: undefined }),
          (error: unknown) => ({ failure: withNames(messageOf(error), importer.file, state.options) }),
        );
      if (signal.aborted) return;
      Object.assign(state, outcome);
      const { asks = false, assumptions = [] } = state.preview ?? {};
      if (state.asking || state.failure || asks || assumptions.some(({ why }) => why))
        Object.assign(state, { asking: true, busy: false });
      else close(true);
    }

    sitting.value = state;
    void read();
    try {
      const keep = await closed;
      stopper.abort();
      Object.assign(state, { busy: true, fraction: undefined });
      await (keep ? state.preview?.keep() : importer.discard?.());
    } finally {
      if (sitting.value === state) sitting.value = undefined;
    }
  }

  return { sitting, run };
});
