import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Plot } from '../../engine/charts/plot';
import { namesIn } from '../../engine/editing/names';
import { atLevel } from '../../engine/scenario/targets';
import { useQuestion } from '../answers/question';
import { plotsOf } from '../answers/shown';
import { useChoices } from '../requirements/choices';
import { useWorkspace } from '../workspace/workspace';
import { useHealth } from './health';

/** Tails come with targets, so a link that was picked for its load is given this one. Its verdict is not shown. */
const PROBE = { backlog: '15 kB', probability: 0.001 };

/** The tail behind the picked row. */
export const useCurve = defineStore('curve', () => {
  const [workspace, health, choices] = [useWorkspace(), useHealth(), useChoices()];

  const ofLink = useQuestion('Curve', () => {
    const { queue, target, overloaded } = health.risk ?? {};
    if (queue === undefined || target !== undefined || overloaded || choices.problem) return undefined;
    const options = health.judging;
    return {
      options: [queue, options],
      eager: health.shown,
      ask: (study, listener) => health.judgeAlone({ queue, ...PROBE }, study, listener, options),
    };
  });

  const plot = computed((): Plot | undefined => {
    const { target, queue = '' } = health.risk ?? {};
    const { answer } = target === undefined ? ofLink : health.check;
    const finding = answer?.targets[target ?? 0];
    if (!answer || !finding) return undefined;
    if (target !== undefined) return plotsOf({ ...answer, targets: [finding] }).at(0);
    const [whole] = plotsOf({ ...answer, targets: [{ ...finding, target: atLevel(finding.target, Infinity) }] });
    return whole && { ...whole, title: `Backlog at ${namesIn(workspace.document).queue(queue)}`, rules: [] };
  });

  return { ofLink, plot };
});
