import { computed, type Ref } from 'vue';
import { entriesOf, pathOf, textOf } from '../../engine/editing/entries';
import { siteKey } from '../../engine/editing/queue-names';
import type { Diagram } from '../../engine/map/diagram';
import { call } from '../host';
import { useLatestAnswer } from '../workspace/latest-answer';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';

/** The classes that show selection, faults and the selected flow's route, by the key of each shape. */
export function useMarks(diagram: Readonly<Ref<Diagram>>) {
  const workspace = useWorkspace();
  const editor = useEditor();
  const review = useReview();
  const flow = computed(() =>
    editor.selection.flows.length === 1 && !editor.picking ? editor.selection.flows[0] : undefined,
  );
  const { latest } = useLatestAnswer(
    () => (flow.value === undefined ? undefined : { document: workspace.document, flow: flow.value }),
    (question) => call('design.route', question),
  );
  const route = computed(() => (latest.value?.question.flow === flow.value ? latest.value?.answer : undefined));

  const marks = computed(() => {
    const { nodes, arrows } = diagram.value;
    const entry = flow.value === undefined ? undefined : entriesOf(workspace.document, 'flows').at(flow.value);
    const named = new Set(entry && (pathOf(entry) ?? [textOf(entry.from), textOf(entry.to)]));
    const lit = new Set(route.value?.map(({ site }) => siteKey(site)));
    for (const { key, ends } of arrows) if (lit.has(key)) for (const end of ends) lit.add(nodes[end].key);
    for (const { key, id, site } of nodes)
      if (named.has(id) || editor.picking?.nodes.includes(site.index)) lit.add(key);

    const targets = entriesOf(workspace.document, 'targets');
    const aimedAt = new Set(editor.selection.targets.map((target) => textOf(targets[target].queue)));
    const selected = { nodes: new Set(editor.selection.nodes), links: new Set(editor.selection.links) };
    const found = new Map<string, string>();
    for (const { key, site, queue } of [...nodes, ...arrows]) {
      const classes = [
        (selected[site.list].has(site.index) || (queue !== undefined && aimedAt.has(queue))) && 'selected',
        review.byEntry.has(`${site.list} ${site.index}`) && 'faulty',
        lit.has(key) ? 'on-route' : route.value && 'off-route',
      ].filter(Boolean);
      if (classes.length > 0) found.set(key, classes.join(' '));
    }
    return found;
  });
  return marks;
}
