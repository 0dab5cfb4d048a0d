import { defineStore } from 'pinia';
import { reactive, shallowReactive } from 'vue';
import type { Found } from '../../engine/base/job';
import type { Report } from '../../main/commands/table';
import { CommandError } from '../host';
import type { Listener } from '../host/transport';
import { messageOf, useNotices } from '../workspace/notices';
import { timeLeft, type Mark } from './time-left';

/** Such as "Run" or "Plan". A screen finds its own job by this. */
export type JobKind = string;

export interface BackgroundJob {
  id: number;
  kind: JobKind;
  scenario: number;
  label: string;
  state: 'waiting' | 'running' | 'asking' | 'failed';
  began: number;
  stage: string;
  fraction?: number;
  found?: Found;
  secondsLeft?: number;
  /** The question, or why it failed. */
  message: string;
  confirm(): void;
  /** Also dismisses a failure. */
  cancel(): void;
}

/** A browser opens six connections to a host, and saving an edit must always find one free. */
const MOST_RUNNING = 3;

/** Work that goes on whichever screen or scenario is open. */
export const useJobs = defineStore('jobs', () => {
  const all = shallowReactive<BackgroundJob[]>([]);
  const waiting = new Set<() => void>();
  let started = 0;

  const active = (kind: JobKind, scenario: number | undefined) =>
    all.find((job) => job.kind === kind && job.scenario === scenario && job.state !== 'failed');

  function drop(job: BackgroundJob): void {
    if (all.includes(job)) all.splice(all.indexOf(job), 1);
  }

  async function takeTurn(job: BackgroundJob): Promise<void> {
    Object.assign(job, { state: 'waiting', stage: 'Waiting', fraction: undefined, secondsLeft: undefined });
    while (all.filter(({ state }) => state === 'running').length >= MOST_RUNNING)
      await new Promise<void>((resume) => waiting.add(resume));
    Object.assign(job, { state: 'running', stage: 'Starting' });
  }

  function passTurn(): void {
    for (const resume of waiting) resume();
    waiting.clear();
  }

  function follow(job: BackgroundJob): (report: Report) => void {
    let start: Mark | undefined;
    return (report) => {
      if ('warning' in report) useNotices().tell(report.warning, 'doubt');
      if (!('progress' in report)) return;
      const now = { ...report.progress, time: performance.now() };
      if (start?.stage !== now.stage) start = now;
      Object.assign(job, { found: undefined }, report.progress, { secondsLeft: timeLeft(start, now) });
    };
  }

  /** Resolves to the work's output, or to undefined if it failed or was cancelled. */
  async function start<Output>(
    about: Pick<BackgroundJob, 'kind' | 'scenario' | 'label'>,
    work: (confirmed: boolean, listener: Listener) => Promise<Output>,
  ): Promise<Output | undefined> {
    all
      .filter(({ kind, scenario, state }) => state === 'failed' && kind === about.kind && scenario === about.scenario)
      .forEach(drop);
    const stopper = new AbortController();
    let answer: (() => void) | undefined;
    const job: BackgroundJob = reactive({
      ...about,
      id: ++started,
      state: 'waiting',
      began: Date.now(),
      stage: '',
      message: '',
      confirm: () => answer?.(),
      cancel() {
        stopper.abort();
        drop(job);
        answer?.();
      },
    });
    all.push(job);

    for (let confirmed = false; ; confirmed = true) {
      await takeTurn(job);
      try {
        stopper.signal.throwIfAborted();
        const output = await work(confirmed, { signal: stopper.signal, onReport: follow(job) });
        drop(job);
        return output;
      } catch (error) {
        const asks = error instanceof CommandError && error.kind === 'long-run' && !confirmed;
        Object.assign(job, { state: asks ? 'asking' : 'failed', message: messageOf(error) });
        if (!asks || stopper.signal.aborted) return undefined;
      } finally {
        passTurn();
      }
      await new Promise<void>((resume) => (answer = resume));
    }
  }

  return { all, active, start };
});
