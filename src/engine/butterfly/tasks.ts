import { checkTasks } from './check/tasks';
import { findingsOf } from './study/findings';

export const butterflyTasks = { exploreButterfly: findingsOf, ...checkTasks };
