import type { SectionChoice } from '../document/choices';

export const SCENARIO_SECTIONS = [
  { id: 'decision', title: 'The decision' },
  { id: 'order', title: 'The order' },
  { id: 'requirements', title: 'Requirements' },
  { id: 'topology', title: 'Topology' },
  { id: 'traffic', title: 'Traffic' },
  { id: 'tails', title: 'Targets and tails' },
  { id: 'failures', title: 'Single failures' },
  { id: 'growth', title: 'Growth', runs: true },
  { id: 'buffers', title: 'Least buffers', optional: true, runs: true },
  { id: 'left-out', title: 'What the models leave out' },
  { id: 'assumptions', title: 'Assumptions' },
  { id: 'reproduce', title: 'Reproducing this report' },
] as const satisfies readonly SectionChoice[];

export type ScenarioSection = (typeof SCENARIO_SECTIONS)[number]['id'];

/** The sections that need a plan to be made. */
export const PLANNED_SECTIONS: ScenarioSection[] = ['decision', 'order', 'tails', 'left-out'];
