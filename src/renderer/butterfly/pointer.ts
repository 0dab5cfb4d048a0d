import type { Point } from '../../engine/butterfly/presentation/floor-plan';

/** Where the pointer is, in a drawing's own units. */
export function pointIn(drawing: SVGSVGElement | null, { clientX, clientY }: MouseEvent): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(drawing?.getScreenCTM()?.inverse());
  return [x, y];
}

/** Sends the rest of a drag to the element that it began on. False for any button but the main one. */
export function capture(event: PointerEvent): boolean {
  if (event.button === 0) (event.currentTarget as Element).setPointerCapture(event.pointerId);
  return event.button === 0;
}
