import { InputError } from '../../engine/base/input-error';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { writeDocument } from '../../engine/scenario/text';

/** In bytes. 100,000 imported flows take 27 MB as JSON, and 18 MB as YAML. */
export const LARGEST_SCENARIO = 64e6;
/** The YAML reader needs over 100 bytes of memory for each byte. */
export const LARGEST_YAML = 25e6;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Readers and writers both ask this, so that no file is written that could not be read back. */
export function withinLimit(text: string, file: string): string {
  const size = Buffer.byteLength(text);
  if (size > LARGEST_SCENARIO)
    throw new InputError(`${file}: the scenario is larger than the limit of ${LARGEST_SCENARIO / 1e6} MB`);
  if (size > LARGEST_YAML && !isJson(text))
    throw new InputError(`${file}: a scenario of over ${LARGEST_YAML / 1e6} MB must be valid JSON, and not YAML`);
  return text;
}

export const scenarioText = (document: ScenarioDocument, file: string) =>
  withinLimit(writeDocument(document, file), file);

/** YAML, unless it would be too large. */
export function exportedText(document: ScenarioDocument, file: string): string {
  const yaml = writeDocument(document, file);
  return Buffer.byteLength(yaml) > LARGEST_YAML ? withinLimit(JSON.stringify(document), file) : yaml;
}
