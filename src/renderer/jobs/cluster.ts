import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { plural } from '../../engine/base/display';
import { call } from '../host';
import { messageOf } from '../workspace/notices';

/** The cluster that runs this window's replications, if any. */
export const useCluster = defineStore('cluster', () => {
  const asking = ref(false);
  const busy = ref(false);
  /** Without its password. */
  const address = ref<string>();
  const news = shallowRef<{ text: string; tone: 'good' | 'doubt' | 'bad' }>();

  async function succeeds(work: () => Promise<unknown>): Promise<boolean> {
    [busy.value, news.value] = [true, undefined];
    try {
      await work();
      return true;
    } catch (error) {
      news.value = { text: messageOf(error), tone: 'bad' };
      return false;
    } finally {
      busy.value = false;
    }
  }

  const readAddress = async () => (address.value = (await call('cluster.address', {})).shown);

  async function rollCall(): Promise<void> {
    if (!(await readAddress())) return;
    const { workers, threads, problem, warning } = await call('cluster.workers', {});
    const ready = `Ready: ${plural(workers, 'worker')} with ${plural(threads, 'thread')}. ${warning ?? ''}`;
    news.value = { text: problem ?? ready, tone: (problem ?? warning) ? 'doubt' : 'good' };
  }

  void succeeds(readAddress);
  return {
    asking,
    busy,
    address,
    news,
    look: () => succeeds(rollCall),
    use: (url: string | undefined) => succeeds(() => call('cluster.use', { url }).then(rollCall)),
  };
});
