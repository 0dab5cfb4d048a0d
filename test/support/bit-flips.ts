import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import Sqlite from 'better-sqlite3';
import { range } from '../../src/engine/base/arrays';
import { InputError } from '../../src/engine/base/input-error';
import { tracesNamed } from '../../src/engine/editing/entries';
import { placeOldLibrary, withApplication } from './library';

/** In place of an item of which the user is told that it is damaged. */
const TOLD = Symbol('told');
const SETTINGS = ['plan.1', 'advisor.3', 'lastScenario', 'lastStudy'];

/** A whole number below `limit`, the same for the same words. */
export const seeded = (limit: number, ...words) =>
  createHash('sha256').update(words.join()).digest().readUIntBE(0, 6) % limit;

/** Every item that a page can ask for, by name. A name that begins with another's is a part of that item. */
export async function itemsOf(application) {
  const items = new Map();
  async function ask(item, name, input, pick = (output) => output) {
    let warned = false;
    const { output, failure } = await application.answer(name, input, { report: () => (warned = true) });
    if (failure && failure.kind !== 'input') throw new Error(failure.message);
    items.set(item, failure || warned ? TOLD : pick(output));
    return output;
  }
  const listed = (item, entry) => items.set(item, entry.damaged ? TOLD : entry);
  const store = await application.store();
  function readPackets(item, hash) {
    try {
      const { times, sizes, shape } = store.traces.read(hash);
      items.set(item, [createHash('md5').update(times).update(sizes).digest('hex'), shape]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      items.set(item, TOLD);
    }
  }

  for (const entry of await application.call('library.list', {})) {
    const [{ id }, scenario] = [entry, `scenario ${entry.id}/`];
    listed(scenario, entry);
    const opened = await ask(`${scenario}document/`, 'library.open', { id }, ({ document }) => document);
    for (const file of opened ? tracesNamed(opened.document) : []) {
      // The page asks for a trace that is named and not attached.
      const attached = opened.traces.find((trace) => trace.file === file);
      items.set(`${scenario}document/${file}/`, attached ?? TOLD);
      if (attached) readPackets(`${scenario}document/${file}/packets`, attached.hash);
    }
    for (const run of await application.call('runs.list', { scenario: id })) {
      listed(`${scenario}run ${run.id}/`, run);
      await ask(`${scenario}run ${run.id}/result`, 'runs.read', { id: run.id });
    }
  }
  for (const entry of await application.call('studies.list', {})) {
    listed(`study ${entry.id}/`, entry);
    const study = await ask(`study ${entry.id}/document/`, 'studies.open', { id: entry.id });
    if (study?.trace) readPackets(`study ${entry.id}/document/packets`, study.trace);
  }
  for (const key of SETTINGS) await ask(`setting ${key}`, 'settings.get', { key });
  return items;
}

/** Recovery warns that items may be missing. At any other time, one that is gone without a word is wrong. */
function judge(items, truth, recovered: boolean) {
  const told = [...items.keys()].filter((item) => items.get(item) === TOLD);
  const isRight = (item) => isDeepStrictEqual(items.get(item), truth.get(item));
  const isGone = (item) => !items.has(item) || (item.startsWith('setting') && items.get(item) === null);
  const excused = (item) =>
    items.get(item) === TOLD || (isGone(item) && (recovered || told.some((whole) => item.startsWith(whole))));
  const wrong = [...new Set([...truth.keys(), ...items.keys()])].filter((item) => !isRight(item) && !excused(item));
  if (wrong.length > 0) throw new Error(`wrong without a word: ${wrong.join(', ')}`);
  const whole = told.length === 0 && [...truth.keys()].every(isRight);
  if (recovered) return whole ? 'refused, then recovered whole' : 'refused, then recovered in part';
  return whole ? 'right data' : 'an item is reported damaged, and the rest is right';
}

async function outcomeIn(application, truth) {
  const { failure } = await application.answer('library.list', {}, {});
  if (!failure) return judge(await itemsOf(application), truth, false);
  const last = failure.recoverable ? (await application.answer('library.recover', {}, {})).failure : failure;
  if (last && last.kind !== 'input') throw new Error(last.message);
  return last ? 'refused, with the reason' : judge(await itemsOf(application), truth, true);
}

/** Packets fill most of a library, so flips are shared equally among these lists of bytes. */
function regionsOf(file: string, bytes: Buffer) {
  const database = new Sqlite(file, { readonly: true });
  const size = database.pragma('page_size', { simple: true });
  const pages = database.prepare('SELECT pageno, name, pagetype, ncell FROM dbstat').all();
  database.close();
  const start = ({ pageno }, length) => range(length).map((at) => (pageno - 1) * size + at);
  const records = pages.filter(({ name, pagetype }) => name !== 'trace_chunks' || pagetype !== 'overflow');
  const headerOf = (page) => (page.pagetype === 'overflow' ? 4 : (page.pageno === 1 ? 108 : 8) + 2 * page.ncell);
  return [
    range(bytes.length),
    records.flatMap((page) => start(page, size)).filter((at) => bytes[at] || bytes[at + 1]),
    pages.flatMap((page) => start(page, headerOf(page))),
  ];
}

/** Flips one bit at a time in a library, and reads all of it. Flips fall anywhere, in records, and in page headers. */
export async function flipBits(folder: string, flips: number) {
  const file = placeOldLibrary(folder);
  const truth = await withApplication(folder, itemsOf);
  const bytes = readFileSync(file);
  const regions = regionsOf(file, bytes);
  const outcomes: Record<string, number> = {};
  const faults: string[] = [];
  for (let flip = 0; flip < flips; flip++) {
    const region = regions[flip % regions.length];
    const at = region[seeded(region.length, 'byte', flip)];
    const flipped = Buffer.from(bytes);
    flipped[at] ^= 1 << seeded(8, 'bit', flip);
    rmSync(folder, { recursive: true });
    mkdirSync(folder);
    writeFileSync(file, flipped);
    try {
      const outcome = await withApplication(folder, (application) => outcomeIn(application, truth));
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (error) {
      faults.push(`flip ${flip}, byte ${at}: ${error.message}`);
    }
  }
  return { items: truth.size, outcomes, faults };
}
