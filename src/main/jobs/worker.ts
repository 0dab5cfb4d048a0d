import { InputError } from '../../engine/input-error';
import { workerTasks, type TaskReply, type TaskRequest } from './tasks';

export async function runTask({ name, input, progress }: TaskRequest): Promise<TaskReply> {
  const task = workerTasks[name] as (input: unknown, onProgress?: (fraction: number) => void) => unknown;
  try {
    return { output: await task(input, progress && ((fraction) => Atomics.store(progress, 0, 1000 * fraction))) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
