import { InputError } from '../base/input-error';

/** A fault at a place in a file, such as "line 7". Whoever knows the file's name puts it in front. */
export class FaultAt extends InputError {
  constructor(place: string, reason: string) {
    super(`${place}: ${reason}`);
  }
}

/** The data ends where more was promised. What came before it is sound. */
export class CutOff extends InputError {}

export const placed = (error: unknown, place: string): unknown =>
  error instanceof InputError && !(error instanceof FaultAt) ? new FaultAt(place, error.message) : error;
