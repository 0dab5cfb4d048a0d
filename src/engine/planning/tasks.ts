import type { Job } from '../base/job';
import type { judgingTasks } from '../judging/tasks';
import { targetsUnder } from '../network/setup';
import { remedyTasks } from '../remedies/remedies';
import { admissionBounds } from './admission';
import { bufferedQueues } from './buffers';
import { captureDoubts } from './captures';
import { afterFailure, sweepFailures } from './failures';
import { firstOverloads, grownSetup } from './grown-traffic';
import { meanLoads } from './loads';
import { obstacleTo } from './obstacles';
import { peakDemands } from './rules-of-thumb';
import { allocate, leeway, stepsDown } from './search/allocation';
import { exactTargets, hardestCases, sizingModel } from './search/sizing-model';
import { beyondFormulas, prospectsOf } from './tcp-limits';
import { tune } from './tuning/tune';

export const planningTasks = {
  exactTargets,
  sizingModel,
  hardestCases,
  allocate,
  leeway,
  stepsDown,
  captureDoubts,
  obstacleTo,
  bufferedQueues,
  admissionBounds,
  grownSetup,
  firstOverloads,
  afterFailure,
  sweepFailures,
  targetsUnder,
  tune,
  meanLoads,
  peakDemands,
  prospectsOf,
  beyondFormulas,
  ...remedyTasks,
};

export type PlanningJob = Job<typeof judgingTasks & typeof planningTasks>;
