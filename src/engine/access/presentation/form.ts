import { showRate } from '../../base/display';
import { InputError, ScenarioError } from '../../base/input-error';
import { quantityOf } from '../../base/units';
import { textOf } from '../../editing/entries';
import { spell, unspell } from '../../editing/spelling';
import type { Output } from '../../scenario/channel-fields';
import {
  ALL_SETTINGS,
  checkSetting,
  fullRate,
  MODELS,
  readStudy,
  SETTINGS_OF,
  USUAL,
  type Model,
  type Setting,
  type Settings,
  type ChannelStudy,
} from '../study';
import type { FormField } from './form-fields';

/** A saved study: its name, its format, and the settings of every model, as they were typed. */
export type StudyDocument = Record<string, unknown>;

const FORMAT = 1;

/** What a new study shows. The first edit writes them all down, so a change here leaves saved studies alone. */
const STARTING: Settings = {
  ...USUAL,
  model: 'stack',
  rate: '1 Mbit/s',
  slot: '1 ms',
  message: '1250 B',
  load: '600 kbit/s',
  shares: '20%; 30%; 50%',
  busy: 0.1,
  requests: 0.1,
};

const filledIn = (document: StudyDocument): StudyDocument =>
  'format' in document ? document : { format: FORMAT, ...STARTING, ...document };

export const modelIn = (document: StudyDocument): Model =>
  (Object.keys(MODELS) as Model[]).find((model) => model === document.model) ?? 'stack';

/** Those that apply to its model. */
export function settingsIn(document: StudyDocument): Settings {
  const all = filledIn(document);
  return Object.fromEntries(SETTINGS_OF[modelIn(all)].flatMap((key) => (key in all ? [[key, all[key]]] : [])));
}

export interface Fault {
  key?: string;
  reason: string;
}

function faultsOf(check: () => void): Fault[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof ScenarioError) return [{ key: String(error.place[0]), reason: error.reason }];
    if (error instanceof InputError) return [{ reason: error.message }];
    throw error;
  }
}

/** Every setting that is wrong in itself or, if there is none, the first that disagrees with the others. */
export function checkDocument(document: StudyDocument): { study?: ChannelStudy; faults: Fault[] } {
  if (filledIn(document).format !== FORMAT)
    return { faults: [{ reason: 'This study needs a newer version of Tailplan.' }] };
  const settings = settingsIn(document);
  const own = ALL_SETTINGS.flatMap((key) => faultsOf(() => checkSetting(key, settings[key])));
  const faults = own.length > 0 ? own : faultsOf(() => readStudy(settings));
  return { study: faults.length > 0 ? undefined : readStudy(settings), faults };
}

/** What was typed, or else what follows from the other settings. */
export function readField({ key, dimension }: FormField, document: StudyDocument, study?: ChannelStudy) {
  const typed = filledIn(document)[key];
  const implied: Settings = { ...USUAL, ...study?.units, length: study?.length };
  const value = typed ?? (typeof implied[key] === 'number' ? Number(implied[key].toPrecision(9)) : undefined);
  return { text: dimension ? spell(value, dimension) : textOf(value), implied: typed === undefined };
}

export function withSetting(document: StudyDocument, key: Setting, value: unknown, rival?: Setting): StudyDocument {
  const next = { ...filledIn(document), [key]: value };
  const dropped = value === undefined ? key : rival;
  return Object.fromEntries(Object.entries(next).filter(([name]) => name !== dropped));
}

/** Text that cannot be read is kept, to be shown with its fault. */
export function writeField(
  { key, dimension, rival }: FormField,
  document: StudyDocument,
  typed: string,
): StudyDocument {
  const text = typed.trim();
  const isRate = key === 'load' && quantityOf(text, 'ratio') === undefined;
  const kind = isRate ? 'rate' : dimension;
  return withSetting(document, key, text === '' ? undefined : kind ? unspell(text, kind) : text, rival);
}

/** The channel as a scenario writes it. Only one class under the stack protocol, with a bit rate and a load, can be a source. */
export function sourceIn({ channel, length, load, units }: ChannelStudy, output: Output) {
  if (channel.model !== 'stack' || !units || !load) return undefined;
  const { split } = channel.stack.classes[0];
  const [peak, packet] = [spell(units.rate, 'rate'), spell(units.packet, 'size')];
  const [meanRate, data] = [load * units.rate, load * fullRate(units, length)];
  const padded = `Messages are padded to whole slots, and the network carries the padding too: ${showRate(data)} of data becomes ${showRate(meanRate)}.`;
  const source = { type: 'access', peak, load, length, split, output, packet };
  return { source, meanRate, notes: meanRate > data * (1 + 1e-9) ? [padded] : [] };
}
