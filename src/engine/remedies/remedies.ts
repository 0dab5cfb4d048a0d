import type { Job } from '../base/job';
import type { Finding } from '../judging/finding';
import { judge } from '../judging/judge';
import { onOtherSeed, type JudgeSettings } from '../judging/settings';
import type { judgingTasks } from '../judging/tasks';
import { BUDGETS } from '../methods/method';
import type { Setup } from '../network/setup';
import { remedyCandidates, type Candidate, type Miss } from './candidates';
import type { Configuration } from './configuration';
import { configuredSetup } from './configure';

export const remedyTasks = { remedyCandidates };
type RemedyJob = Job<typeof judgingTasks & typeof remedyTasks>;

/** A change that meets every target, with how they then fare. */
export type Remedy = Configuration & { targets: Finding[] };

export type Rejection = Configuration & {
  /** `drops`: it meets the targets only by losing the packets that would be late. */
  outcome: 'missed' | 'undecided' | 'drops';
};

export interface Remedies {
  remedies: Remedy[];
  /** What was tried and will not do. */
  rejected: Rejection[];
}

export interface RemedyRequest {
  setup: Setup;
  /** The worst first. */
  misses: Miss[];
  settings: JudgeSettings;
  /** Judges all targets, in every case that the plan is for. */
  check(setup: Setup): Promise<Finding[]>;
}

/** Configure before you buy: tries priority, FQ-CoDel and a smaller buffer at the ports where targets are missed. */
export async function findRemedies(request: RemedyRequest, job: RemedyJob): Promise<Remedies> {
  const { setup, misses } = request;
  const found: Remedies = { remedies: [], rejected: [] };
  for (const candidate of misses.length > 0 ? await job.run('remedyCandidates', { setup, misses }) : []) {
    const result = await tryOut(candidate, request, job);
    if (typeof result === 'string') found.rejected.push({ ...candidate.change, outcome: result });
    else found.remedies.push({ ...candidate.change, targets: result });
  }
  return found;
}

/** A short run on the worst target sorts most out. The figures that are shown come from other streams. */
async function tryOut({ change, guards }: Candidate, request: RemedyRequest, job: RemedyJob) {
  const setup = configuredSetup(request.setup, change);
  const own = setup.scenario.targets;
  const [{ place, failure, period }] = request.misses;
  const effort = { settings: onOtherSeed(request.settings), budgets: own.map(() => BUDGETS.quick) };
  const { findings } = await judge(setup, [{ failure, period, targets: [place] }], effort, job, 'Trying policies');
  const first = findings.get(place);
  if (first?.met === false) return 'missed';
  if (first?.standing === 'unknown') return 'undecided';

  const all = await request.check({ ...setup, scenario: { ...setup.scenario, targets: [...own, ...guards] } });
  const targets = all.slice(0, own.length);
  if (targets.some(({ met }) => met === false)) return 'missed';
  if (targets.some(({ met }) => met === null)) return 'undecided';
  if (all.slice(own.length).some(({ value, limit }) => !(value <= limit))) return 'drops';
  return targets.map((finding): Finding => ({ ...finding, formulaTail: undefined }));
}
