import type { Found, Host } from '../base/job';
import type { Trial } from '../network/setup';
import { describeTarget } from '../scenario/targets';
import { findingOf, type Reading } from './finding';

const WORST_SHOWN = 5;

/** The findings so far, for a job's progress. A target is missed once any case is, and met once all of them are. */
export class News {
  private readonly casesLeft = new Map<number, number>();
  private readonly missed = new Map<number, Reading>();
  private latest?: Found;

  constructor(trials: Trial[]) {
    for (const place of trials.flatMap(({ targets, milder = [] }) => [...targets, ...milder]))
      this.casesLeft.set(place, (this.casesLeft.get(place) ?? 0) + 1);
  }

  /** One case of a target is decided. */
  take(place: number, finding: Reading): void {
    if (finding.met) this.casesLeft.set(place, (this.casesLeft.get(place) ?? 1) - 1);
    else if (finding.value >= (this.missed.get(place)?.value ?? 0)) this.missed.set(place, finding);
    this.latest = undefined;
  }

  /** All its cases are, and this is the worst. */
  close(place: number, finding: Reading): void {
    this.casesLeft.set(place, 1);
    if (finding.met !== null) this.take(place, finding);
  }

  /** The same job, whose every report of progress carries the news. A host may then drop any of them. */
  through<Job extends Host>(job: Job): Job {
    return { ...job, onProgress: (progress) => job.onProgress({ ...progress, found: (this.latest ??= this.found()) }) };
  }

  private found(): Found {
    const { casesLeft, missed } = this;
    const worst = [...missed].sort(([, a], [, b]) => b.value / b.limit - a.value / a.limit).slice(0, WORST_SHOWN);
    return {
      targets: casesLeft.size,
      met: [...casesLeft].filter(([place, left]) => left <= 0 && !missed.has(place)).length,
      missed: missed.size,
      worst: worst.map(([target, reading]) => {
        const { value, limit, least } = findingOf(reading);
        return { target, event: describeTarget(reading.target), value, limit, ...(least && { least }) };
      }),
    };
  }
}
