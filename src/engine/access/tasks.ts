import { answer } from './answer';
import { capacityCurve, delayCurve, simulatePoints } from './curves';
import { selfTest } from './self-test';
import type { ChannelStudy } from './study';

export const accessTasks = {
  accessAnswer: answer,
  accessDelayCurve: delayCurve,
  accessCapacityCurve: capacityCurve,
  accessSimulation: (input: { study: ChannelStudy; alongCurve: boolean }) =>
    simulatePoints(input.study, input.alongCurve),
  accessSelfTest: selfTest,
};
