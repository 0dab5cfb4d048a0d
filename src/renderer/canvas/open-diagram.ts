import { computed } from 'vue';
import type { Annotations } from '../../engine/map/annotations';
import { diagramOf } from '../../engine/map/diagram';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';

/** The open scenario, with the mean load in each direction. It is `outdated` while the next loads are worked out. */
export function useOpenDiagram(more: () => Annotations) {
  const workspace = useWorkspace();
  const review = useReview();
  const readings = computed(() =>
    [...review.loads.values()].map(({ site, capacity, ratio }) => ({ site, capacity, load: ratio })),
  );
  return {
    diagram: computed(() => diagramOf(workspace.document, { readings: readings.value, byDirection: true, ...more() })),
    outdated: computed(() => review.pending),
  };
}
