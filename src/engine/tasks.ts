import { accessTasks } from './access/tasks';
import { butterflyTasks } from './butterfly/tasks';
import { characterizationTasks } from './characterization/tasks';
import { decompositionTasks } from './decomposition/tasks';
import { judgingTasks } from './judging/tasks';
import { planningTasks } from './planning/tasks';
import { scenarioReport } from './report/scenario-report';
import { simulationTasks } from './simulation/tasks';

/** Everything in the engine that takes time. */
export const tasks = {
  ...simulationTasks,
  ...decompositionTasks,
  ...judgingTasks,
  ...planningTasks,
  scenarioReport,
  ...characterizationTasks,
  ...butterflyTasks,
  ...accessTasks,
};

export type Tasks = typeof tasks;
