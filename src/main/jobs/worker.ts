import { InputError } from '../../engine/base/input-error';
import { aboutMachine } from '../files/faults';
import { workerTasks, type TaskReply, type TaskRequest } from './tasks';

export async function runTask({ name, input, progress }: TaskRequest): Promise<TaskReply> {
  const task = workerTasks[name] as (input: unknown, onProgress?: (fraction: number) => void) => unknown;
  try {
    return { output: await task(input, progress && ((fraction) => Atomics.store(progress, 0, 1000 * fraction))) };
  } catch (error) {
    const known = aboutMachine(error);
    if (known instanceof InputError) return { refusal: known.message };
    throw error;
  }
}
