import { computed, reactive, type Ref } from 'vue';
import type { Point } from '../../engine/editing/entries';
import { holds, marginsIn, zoomToFit, type Box } from '../../engine/map/geometry';

const ZOOMS = { least: 0.01, most: 8 };

/** Follows one press of the pointer until it is let go. A press that hardly moves is a click. */
export function followPointer(
  press: PointerEvent,
  move: (event: PointerEvent) => void,
  end: (event: PointerEvent, outcome: 'click' | 'drag' | 'cancel') => void,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let dragged = false;
  const onMove = (event: PointerEvent) => {
    dragged ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 3;
    if (dragged) move(event);
  };
  const onEnd = (event: PointerEvent) => {
    listening.abort();
    end(event, event.type === 'pointercancel' ? 'cancel' : dragged ? 'drag' : 'click');
  };
  window.addEventListener('pointermove', onMove, options);
  window.addEventListener('pointerup', onEnd, options);
  window.addEventListener('pointercancel', onEnd, options);
}

/** The part of the drawing that an element shows: the point at its top left, and the zoom. */
export function useViewport(element: Readonly<Ref<HTMLElement | null>>) {
  const view = reactive({ left: 0, top: 0, zoom: 1, width: 0, height: 0, steered: false });

  const visible = computed((): Box => {
    const [width, height] = [view.width / view.zoom, view.height / view.zoom];
    return { x: view.left + width / 2, y: view.top + height / 2, width, height };
  });

  function pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left = 0, top = 0 } = element.value?.getBoundingClientRect() ?? {};
    return { x: view.left + (clientX - left) / view.zoom, y: view.top + (clientY - top) / view.zoom };
  }

  function centreOn({ x, y }: Point, zoom = view.zoom): void {
    Object.assign(view, { zoom, left: x - view.width / zoom / 2, top: y - view.height / zoom / 2, steered: true });
  }

  function zoomBy(factor: number, about: Point = visible.value): void {
    const zoom = Math.min(ZOOMS.most, Math.max(Math.min(ZOOMS.least, view.zoom), view.zoom * factor));
    const kept = view.zoom / zoom;
    centreOn(
      { x: about.x + (visible.value.x - about.x) * kept, y: about.y + (visible.value.y - about.y) * kept },
      zoom,
    );
  }

  /** Whether a node is in view with room for its name. A fitted network's outermost nodes just are. */
  function shows(node: Point): boolean {
    const { x, y } = marginsIn(view);
    const [width, height] = [(view.width - 1.9 * x) / view.zoom, (view.height - 1.9 * y) / view.zoom];
    return holds({ ...visible.value, width, height }, node);
  }

  const fit = (box: Box) => centreOn(box, zoomToFit(box, view));

  return { view, visible, pointAt, centreOn, zoomBy, shows, fit };
}
