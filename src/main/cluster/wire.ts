import type { Shape, Trace } from '../../engine/traffic/traces/trace-data';

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };

type Tagged =
  | { $: 'number'; text: string }
  | { $: 'nothing' }
  | { $: 'map'; entries: [unknown, unknown][] }
  | { $: 'set'; items: unknown[] }
  | { $: 'trace'; hash: string; shape?: Shape }
  | { $: keyof typeof ARRAYS; base64: string };

export const bytesOf = (view: ArrayBufferView) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

const isTrace = (value: object): value is Trace =>
  'hash' in value && 'times' in value && value.times instanceof Float64Array;

/**
 * JSON that loses no bit of a task's input or output, and names traces in place of holding them.
 * V8's own format would not do: an older Node need not read a newer one's.
 */
export function encode(data: unknown): { text: string; traces: Trace[] } {
  const traces = new Map<string, Trace>();
  const tag = (value: unknown): Tagged | undefined => {
    if (value === undefined) return { $: 'nothing' };
    if (Object.is(value, -0)) return { $: 'number', text: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', text: String(value) };
    if (typeof value !== 'object' || value === null) return undefined;
    if (value instanceof Map) return { $: 'map', entries: [...(value as Map<unknown, unknown>)] };
    if (value instanceof Set) return { $: 'set', items: [...(value as Set<unknown>)] };
    if (ArrayBuffer.isView(value)) {
      const kind = value.constructor.name;
      if (!Object.hasOwn(ARRAYS, kind)) throw new TypeError(`A ${kind} cannot be sent to a worker.`);
      return { $: kind as keyof typeof ARRAYS, base64: bytesOf(value).toString('base64') };
    }
    if (!isTrace(value)) return undefined;
    traces.set(value.hash, value);
    return { $: 'trace', hash: value.hash, shape: value.shape };
  };
  const text = JSON.stringify(data, (_, value: unknown) => tag(value) ?? value);
  return { text, traces: [...traces.values()] };
}

export function decode(text: string, traces: ReadonlyMap<string, Trace> = new Map()): unknown {
  return JSON.parse(text, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$' in value)) return value;
    const tagged = value as Tagged;
    if (tagged.$ === 'nothing') return undefined;
    if (tagged.$ === 'number') return Number(tagged.text);
    if (tagged.$ === 'map') return new Map(tagged.entries);
    if (tagged.$ === 'set') return new Set(tagged.items);
    if (tagged.$ === 'trace')
      return Object.assign(traces.get(tagged.hash) ?? {}, tagged.shape && { shape: tagged.shape });
    return new ARRAYS[tagged.$](new Uint8Array(Buffer.from(tagged.base64, 'base64')).buffer);
  });
}
