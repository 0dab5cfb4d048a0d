import { automaticPositions, placeNodes } from './layout';
import { previewTraffic } from './preview';
import { reviewScenario, routeOfFlow } from './review';

/** The editor's work that is too slow for the page's thread. */
export const editingTasks = { automaticPositions, placeNodes, previewTraffic, reviewScenario, routeOfFlow };
