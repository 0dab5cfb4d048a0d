import type { Plot } from '../../engine/charts/plot';
import type { Finding } from '../../engine/judging/finding';
import { whenOf, withNames, type Based } from '../../engine/planning/answers/basis';
import { tailPlot } from '../../engine/planning/answers/tail-plot';
import { capitalised } from '../../engine/planning/answers/wording';

type Result = Based<{ targets?: Finding[]; before?: { targets: Finding[] }; changes?: unknown[] }>;

/** The tail behind each target, and beside it the one with the plan. */
export function plotsOf(result: Result, name = capitalised(whenOf(result.basis).state)): Plot[] {
  const { targets = [], before, changes = [] } = withNames(result);
  return (before?.targets ?? targets).flatMap(
    (now, i) => tailPlot(name, now, changes.length > 0 ? targets[i] : undefined) ?? [],
  );
}

export const warningsOf = ({ basis, warnings }: Based<{ warnings: string[] }>) =>
  withNames({ basis, warnings }).warnings;
