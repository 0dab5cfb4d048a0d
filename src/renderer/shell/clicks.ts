import { callsUnderWay } from '../host';
import { noteGesture } from '../host/once';
import { finishTyping, isTyping } from '../widgets/keyboard';

const CONTROL = 'button, summary, input[type=checkbox], input[type=radio]';
/** In pixels. A pointer that moves further between press and release has changed its mind. */
const STILL = 5;
const TICK_MS = 50;
/** A kept click is dropped once nothing has been under way for `quiet` ticks, or after `most` in all. */
const TICKS = { quiet: 10, most: 600 };

const controlOf = ({ target }: Event) => (target instanceof Element ? target.closest<HTMLElement>(CONTROL) : null);
const labelOf = (control: Element) => (control.getAttribute('aria-label') ?? control.textContent).trim();
const isEnabled = (control: Element) => !control.matches(':disabled');

/** Finds a control again, or the one that has been drawn in its place. Beside the same siblings, its figures may differ. */
function tracker(control: HTMLElement): () => HTMLElement | undefined {
  const around: HTMLElement[] = [];
  for (let each = control.parentElement; each; each = each.parentElement) around.push(each);
  const label = labelOf(control);
  return () => {
    if (control.isConnected) return control;
    const nearest = around.find((each) => each.isConnected);
    const gist = (text: string) => (nearest === around[0] ? text.replace(/[\d.]+/g, '') : text);
    const all = [...(nearest?.querySelectorAll<HTMLElement>(CONTROL) ?? [])];
    const alike = all.filter((other) => gist(labelOf(other)) === gist(label));
    return alike.length === 1 ? alike[0] : undefined;
  };
}

/** Capturing on the window, so as to come before any screen. */
const listen = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void) =>
  window.addEventListener(name, listener, true);

/**
 * A press on a control first enters what was being typed. That may disable, move or replace the control until its answer
 * is renewed, and so lose the click. The click is then kept, and given when the control is ready.
 */
export function keepFirstClicks(): void {
  let typedIn: EventTarget | null = null;
  let kept: { find: ReturnType<typeof tracker>; at: PointerEvent; timer?: ReturnType<typeof setInterval> } | undefined;

  const hasMoved = ({ clientX, clientY }: PointerEvent) =>
    kept && Math.hypot(clientX - kept.at.clientX, clientY - kept.at.clientY) > STILL;

  function drop(): void {
    clearInterval(kept?.timer);
    kept = undefined;
    document.documentElement.style.cursor = '';
  }

  function giveWhenReady(): ReturnType<typeof setInterval> {
    let [ticks, quiet] = [0, 0];
    return setInterval(() => {
      const control = kept?.find();
      const dialog = document.querySelector('dialog:modal');
      quiet = callsUnderWay.value > 0 ? 0 : quiet + 1;
      if (control && isEnabled(control)) {
        drop();
        if (!dialog || dialog.contains(control)) control.click();
      } else if (quiet > TICKS.quiet || ++ticks > TICKS.most) drop();
      else document.documentElement.style.cursor = 'progress';
    }, TICK_MS);
  }

  listen('input', ({ target }) => (typedIn = isTyping() ? target : null));
  listen('focusout', () => (typedIn = null));
  listen('pointerdown', (event) => {
    if (hasMoved(event)) drop();
    const control = controlOf(event);
    if (!control || !typedIn || event.button !== 0) return;
    drop();
    if (isEnabled(control)) kept = { find: tracker(control), at: event };
    finishTyping();
  });
  listen('pointerup', (event) => {
    if (hasMoved(event)) drop();
    if (kept) kept.timer ??= giveWhenReady();
  });
  listen('click', (event) => {
    const control = controlOf(event);
    if (control && isEnabled(control)) drop();
  });
  listen('pointercancel', drop);
  listen('keydown', drop);
}

/** A double click's second half never presses a control that the first has moved under the pointer, nor adds anything again. */
export function tameDoubleClicks(): void {
  let first: HTMLElement | null = null;
  listen('click', (event) => {
    const control = controlOf(event);
    // Those that a key, a label or the page itself makes have no count.
    if (event.detail === 0) return;
    noteGesture(event.detail > 1);
    if (event.detail === 1) first = control;
    else if (control && control !== first) {
      event.preventDefault();
      event.stopPropagation();
    }
  });
  listen('keydown', (event) => noteGesture(event.repeat));
  listen('drop', () => noteGesture(false));
}
