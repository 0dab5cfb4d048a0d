import { z } from 'zod';
import type { Focus } from '../../engine/decomposition/focus';
import { Topology, type Queue } from '../../engine/network/topology';
import { parseScenario, type ScenarioDocument } from '../../engine/scenario/schema';
import { isGroup, onSubject, subjectOf } from '../../engine/scenario/targets';
import { messageOf } from '../workspace/notices';

/** What the planner chose for one scenario. It is kept in the library's settings. */
export const choicesSchema = z.object({
  focus: z.object({ kind: z.enum(['queue', 'flow']), id: z.string() }).optional(),
  /** The planner's own set, in place of the advisor's. */
  ticked: z.array(z.string()).optional(),
  settings: z.record(z.string(), z.string()).default({}),
});
export type Choices = z.output<typeof choicesSchema>;

export interface Outline {
  queues: Queue[];
  /** All that can be a target. */
  foci: Focus[];
  /** The scenario's first target. */
  usual?: Focus;
  problem?: string;
}

export const sameFocus = (a: Focus | undefined, b: Focus | undefined) => !!a && a.kind === b?.kind && a.id === b.id;

export function outlineOf(document: ScenarioDocument): Outline {
  try {
    const scenario = parseScenario(document);
    const { queues } = new Topology(scenario);
    const foci = [
      ...queues.filter(({ removed }) => !removed).map(({ id }): Focus => ({ kind: 'queue', id })),
      ...scenario.flows.map(({ id }): Focus => ({ kind: 'flow', id })),
    ];
    const usual = scenario.targets
      .flatMap((target) =>
        !isGroup(target) ? target : target.each === 'all' ? [] : onSubject(target.like, target.each[0]),
      )
      .map(subjectOf)
      .map((target) => foci.find((focus) => sameFocus(focus, target)))
      .find(Boolean);
    return { queues, foci, usual };
  } catch (error) {
    return { queues: [], foci: [], problem: messageOf(error) };
  }
}
