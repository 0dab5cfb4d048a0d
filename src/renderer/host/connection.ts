import { ref } from 'vue';

const PING_MS = 2000;
/** What each failed command says. The reason and the cure are shown once, from `outage`. */
export const UNREACHABLE = 'Tailplan cannot be reached.';

/** Why `tailplan serve` cannot be reached, for as long as it cannot. */
export const outage = ref<string>();
/** Counts the times that it has come back, so that what failed meanwhile can be asked again. */
export const reconnections = ref(0);

let ping: ReturnType<typeof setInterval> | undefined;

export function noteOutage(reason: string, retry: () => void): void {
  outage.value = reason;
  ping ??= setInterval(retry, PING_MS);
}

export function noteContact(): void {
  if (outage.value === undefined) return;
  clearInterval(ping);
  [ping, outage.value] = [undefined, undefined];
  reconnections.value++;
}

/**
 * Each start of the server has a new secret in its address. A page that is opened there tells the older pages, which
 * only those of the same port can hear, and they carry on at that address with their edits.
 */
export function shareAddress(): void {
  const pages = new BroadcastChannel('address');
  pages.onmessage = ({ data }) => /^\/[\w-]+\/$/.test(String(data)) && history.replaceState(null, '', String(data));
  pages.postMessage(location.pathname);
}
