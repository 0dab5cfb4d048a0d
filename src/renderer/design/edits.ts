import { entriesOf, idsOf, withEntries, type Point } from '../../engine/editing/entries';
import { copyFragment, pasteFragment } from '../../engine/editing/fragment';
import { geographicPositions, positionsOf, SPACING, withPositions } from '../../engine/editing/positions';
import * as structure from '../../engine/editing/structure';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { call } from '../host';
import { useWorkspace } from '../workspace/workspace';
import { useEditor, type Picking } from './editor';

/** The edits that buttons, keys, menus and gestures share. */
export function useEdits() {
  const workspace = useWorkspace();
  const editor = useEditor();
  const positions = () => positionsOf(entriesOf(workspace.document, 'nodes'));
  const idsAt = (nodes: readonly number[]) => {
    const ids = idsOf(workspace.document, 'nodes');
    return nodes.map((node) => ids[node]);
  };

  /** Beside the selected node or in the middle of the view, moved on until `shape` fits among the nodes there. */
  function freeSpot(shape: Point[] = [{ x: 0, y: 0 }]): Point {
    const taken = positions();
    const beside = editor.selection.nodes.at(0);
    const { x, y } = beside === undefined ? (editor.camera?.visible() ?? { x: 0, y: 0 }) : taken[beside];
    const clashes = (spot: Point) =>
      shape
        .slice(0, 50)
        .some((part) =>
          taken.some(
            (node) =>
              Math.abs(node.x - spot.x - part.x + shape[0].x) < 120 &&
              Math.abs(node.y - spot.y - part.y + shape[0].y) < 60,
          ),
        );
    const spot = { x, y };
    while (clashes(spot)) spot[shape.length > 1 ? 'y' : 'x'] += shape.length > 1 ? SPACING / 2 : SPACING;
    return spot;
  }

  function addNode(at = freeSpot()): void {
    editor.add('Add node', structure.addNode(workspace.document, at));
    editor.camera?.reveal(editor.selection);
  }

  function link(nodes: readonly number[]): void {
    editor.add('Add link', structure.addLinks(workspace.document, idsAt(nodes)));
  }

  function lead(nodes: readonly number[], flow?: number): void {
    const route = structure.routeThrough(workspace.document, idsAt(nodes));
    editor.table = 'flows';
    if (flow === undefined) return editor.add('Add flow', structure.addFlow(workspace.document, route));
    const rerouted = withEntries(workspace.document, 'flows', (entry, i) =>
      i === flow ? structure.withRoute(entry, route) : entry,
    );
    void workspace.edit('Set path', rerouted);
  }

  /** Acts on the selected nodes if there are several, or else starts picking them. */
  function connect(purpose: Picking['purpose']): void {
    const { nodes } = editor.selection;
    if (editor.picking?.purpose === purpose) finishPicking();
    else if (nodes.length > 1) (purpose === 'link' ? link : lead)(nodes);
    else editor.picking = { purpose, nodes: [] };
    editor.camera?.focus();
  }

  /** A second click on the last node ends the picking. */
  function pickNode(node: number): void {
    const { picking } = editor;
    if (!picking) return;
    const last = picking.nodes.at(-1);
    if (last === node) return finishPicking();
    if (picking.purpose === 'link' && last !== undefined) link([last, node]);
    editor.picking = { ...picking, nodes: [...picking.nodes, node] };
  }

  function finishPicking(): void {
    const { picking } = editor;
    editor.picking = undefined;
    if (picking?.purpose === 'flow' && picking.nodes.length > 0) lead(picking.nodes, picking.flow);
  }

  function addTarget(): void {
    editor.add('Add target', structure.addTarget(workspace.document, editor.selection));
    editor.table = 'targets';
  }

  function moveTo(moved: ReadonlyMap<number, Point>): void {
    void workspace.edit(
      'Move',
      withPositions(
        workspace.document,
        positions().map((point, i) => moved.get(i) ?? point),
      ),
    );
  }

  function shifted(by: Point): Map<number, Point> {
    const points = positions();
    return new Map(
      editor.selection.nodes.map((node) => [node, { x: points[node].x + by.x, y: points[node].y + by.y }]),
    );
  }

  function paste(fragment: ScenarioDocument, label = 'Paste'): void {
    editor.add(label, pasteFragment(workspace.document, fragment, freeSpot(positionsOf(entriesOf(fragment, 'nodes')))));
    editor.camera?.reveal(editor.selection);
  }

  async function arrange(how: 'automatic' | 'geographic'): Promise<void> {
    const { document } = workspace;
    const points =
      how === 'automatic'
        ? await call('design.arrange', { document })
        : geographicPositions(entriesOf(document, 'nodes'));
    if (workspace.document !== document) return;
    const arranged = withPositions(document, points);
    void workspace.edit('Arrange', how === 'geographic' ? { ...arranged, geographic: true } : arranged);
    editor.camera?.fitAll();
  }

  return {
    addNode,
    link,
    connect,
    pickNode,
    finishPicking,
    addTarget,
    moveTo,
    shifted,
    paste,
    arrange,
    duplicate: () => paste(copyFragment(workspace.document, editor.selection), 'Duplicate'),
    remove: () => workspace.edit('Delete', structure.removeSelection(workspace.document, editor.selection)),
  };
}
