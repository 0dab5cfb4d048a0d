import { InputError } from '../../base/input-error';
import { sheetOf } from '../tables/sheet';
import { readWorkbook } from '../tables/workbook';
import { isPrometheus } from '../text/prometheus';
import { unreadFormatOf } from '../unread-formats';
import { cleaned, type Port } from './ports';
import { prometheusPorts } from './prometheus-ports';
import { isPortHeader, listsPorts, tablePorts, type Choosing } from './table-ports';

/** In characters. Cells take far more memory than JSON's samples. */
const LARGEST_TABLE = 50e6;

const sheetIn = (text: string) => sheetOf(text, { isHeader: isPortHeader });

/** Whether the start of a text is that of an export of ports' counters. */
export function holdsCounters(head: string): boolean {
  if (isPrometheus(head)) return /"ifHC(In|Out)Octets|"ifHighSpeed/.test(head);
  return listsPorts(sheetIn(head.slice(0, 8192).replaceAll('"', '')));
}

function exportIn(content: string | Uint8Array, choosing: Choosing) {
  if (typeof content !== 'string') return tablePorts(readWorkbook(content), choosing);
  if (isPrometheus(content)) return prometheusPorts(content);
  const unread = unreadFormatOf(content);
  if (unread) throw new InputError(unread);
  if (content.length > LARGEST_TABLE)
    throw new InputError(`a table may be at most ${LARGEST_TABLE / 1e6} MB. Export fewer days, or hourly means`);
  return tablePorts([sheetIn(content)], choosing);
}

/** From text, or from the bytes of a workbook. */
export function readCounters(content: string | Uint8Array, choosing: Choosing): Port[] {
  const ports = cleaned(exportIn(content, choosing), (warning) => choosing.warn(warning));
  if (!ports.some((port) => port.in.length + port.out.length > 0))
    throw new InputError('it has no rates: no port has two sound readings of a counter, or one rate within its speed');
  return ports;
}
