import type { Job } from '../base/job';
import type { judgingTasks } from '../judging/tasks';
import { admissionBounds } from './admission';
import { bufferedQueues } from './buffers';
import { captureDoubts } from './captures';
import { afterFailure, sweepFailures } from './failures';
import { firstOverloads, grownSetup } from './grown-traffic';
import { obstacleTo } from './obstacles';
import { allocate, leeway, stepsDown } from './search/allocation';
import { exactTargets, hardestCases, sizingModel } from './search/sizing-model';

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
};

export type PlanningJob = Job<typeof judgingTasks & typeof planningTasks>;
