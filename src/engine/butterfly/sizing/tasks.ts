import type { Job } from '../../base/job';
import type { PlanningJob } from '../../planning/tasks';
import { placesOf } from './places';
import { profileStreams } from './profile';

export const sizingTasks = { profileStreams, placeRelay: placesOf };

export type SizingJob = PlanningJob & Job<typeof sizingTasks>;
