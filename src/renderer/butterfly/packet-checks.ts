import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import type { PacketCheck } from '../../engine/butterfly/sizing/packet-check';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { useChecks } from './checks';
import { useSizer } from './sizer';

/** The latest check of each traffic's rates. Moving a radio changes no rate, and so leaves it standing. */
export const usePacketChecks = defineStore('butterfly-packet-checks', () => {
  const [sizer, checks] = [useSizer(), useChecks()];
  const made = shallowReactive(new Map<string | undefined, PacketCheck>());

  /** Fixes what is asked now, since a job may wait while the study is edited. */
  function prepare() {
    const [{ traffic, rates }, { document, options }] = [sizer, checks.request()];
    return async (confirmed: boolean, listener: Listener) => {
      if (!rates) return undefined;
      const check = await call('butterfly.checkSized', { document, rates, options, confirmed }, listener);
      made.set(traffic, check);
      return check;
    };
  }

  return {
    current: computed(() => made.get(sizer.traffic)),
    possible: computed(() => sizer.rates !== undefined && sizer.question?.target.kind !== 'theta'),
    prepare,
    start: () => checks.asJob(prepare()),
  };
});
