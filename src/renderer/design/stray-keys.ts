import { onBeforeUnmount, onMounted } from 'vue';
import { isTyping } from '../widgets/keyboard';
import { useNotices } from '../workspace/notices';

/** In milliseconds. After so long a pause, a letter is a shortcut again. */
const PAUSE = 1500;

const isPlain = ({ ctrlKey, metaKey, altKey }: KeyboardEvent) => !ctrlKey && !metaKey && !altKey;

/**
 * A character that nothing takes shows that the planner believes the cursor to be in a field.
 * The rest of the word must not run as shortcuts, nor the Backspace that is meant to mend it delete the selection.
 */
export function useStrayKeyGuard(): void {
  const { tell } = useNotices();
  let last: KeyboardEvent | undefined;
  let astray = false;

  function forget(): void {
    [last, astray] = [undefined, false];
  }

  function key(event: KeyboardEvent): void {
    if (event.key === 'Shift' || event.key === ' ') return;
    const character = event.key.length === 1;
    const ours = (character || event.key === 'Backspace') && isPlain(event);
    if (!ours || isTyping() || document.querySelector('dialog[open]')) return forget();
    if (character && last && event.timeStamp - last.timeStamp > PAUSE) forget();
    astray ||= last?.defaultPrevented === false;
    last = event;
    if (!astray) return;
    event.preventDefault();
    tell('The cursor is in no field, so that typing changed nothing. Click a field in the inspector first.');
  }

  // Capturing, so as to come before the shortcuts.
  const stopper = new AbortController();
  const options = { capture: true, signal: stopper.signal };
  onMounted(() => {
    window.addEventListener('keydown', key, options);
    window.addEventListener('pointerdown', forget, options);
  });
  onBeforeUnmount(() => stopper.abort());
}
