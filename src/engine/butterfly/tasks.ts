import { checkTasks } from './check/tasks';
import { sizingTasks } from './sizing/tasks';
import { findingsOf } from './study/findings';

export const butterflyTasks = { exploreButterfly: findingsOf, ...checkTasks, ...sizingTasks };
