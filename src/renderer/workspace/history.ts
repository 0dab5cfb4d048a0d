export interface Step<State> {
  label: string;
  state: State;
}

const MOST_STEPS = 500;

/** Undo and redo over states that are never changed in place, so that steps share what they did not touch. */
export class History<State> {
  private readonly past: Step<State>[] = [];
  private readonly future: Step<State>[] = [];

  get undoLabel(): string | undefined {
    return this.past.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.future.at(-1)?.label;
  }

  record(label: string, before: State): void {
    if (this.past.push({ label, state: before }) > MOST_STEPS) this.past.shift();
    this.future.length = 0;
  }

  /** The state to go to, if there is one. */
  travel(direction: 'undo' | 'redo', present: State): State | undefined {
    const [from, to] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    if (step) to.push({ label: step.label, state: present });
    return step?.state;
  }
}
