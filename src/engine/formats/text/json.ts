import { isRecord } from '../../base/fields';
import { InputError } from '../../base/input-error';
import { FaultAt } from '../file-fault';
import { lineAt } from './lines';

export const recordOf = (value: unknown) => (isRecord(value) ? value : {});
export const listOf = (value: unknown) => (Array.isArray(value) ? (value as unknown[]) : []);

export function parseJson(text: string): unknown {
  try {
    // Python writes NaN for a missing value, which is not JSON.
    return JSON.parse(text.replace(/(?<="\s?:\s?)NaN(?=\s*[,}])/g, 'null'));
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw position
      ? new FaultAt(lineAt(text, Number(position)), 'not valid JSON')
      : new InputError('not valid JSON; it may be cut off');
  }
}
