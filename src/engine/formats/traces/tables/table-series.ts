import { obtain } from '../../../base/arrays';
import { InputError, quote } from '../../../base/input-error';
import { labelOf } from '../../tables/ranking';
import { isCalled, Series } from '../../tables/series';
import { filled } from '../../text/cells';
import type { Reading } from '../records/reading';
import type { Sample } from '../records/sample';
import { chooseColumns } from './choose-columns';
import { isWhole, known, layoutOf, type Column, type Layout } from './columns';
import { kindOfTable } from './kinds';

/** Packets that differ in one of these are not on one link, or are the same packet again. */
const PARTS_PACKETS =
  /^(frame|in(put)?)?(interface|iface|intf|if|nic|link)(name|id|index|descr)?$|^(direction|dir|event(type)?)$/;
/** Polls that differ in one of these are of different things, but packets of many hosts and ports share a link. */
const PARTS_POLLS = new RegExp(
  '^(port|dev(ice)?|host|node|router|switch|instance|item|key|oid|metric|series|sensor|channel|stream|' +
    'circuit|site|field|measurement|variable|counter|name|customer|tenant|vlan|service|application|class|' +
    'queue|tunnel|lsp|object|resource|element)(name|id|index)?$',
);

/** The name of a series that is the sum of the others. */
export const ALL_STREAMS = 'all streams';

export interface OneSeries {
  /** The rows of the series that will be read. */
  sample: Sample;
  layout: Layout;
  takes: (row: string[]) => boolean;
  finish: () => void;
}

const isText = (column: Column) => !column.dated && known(column).length === 0 && column.cells.some(Boolean);
const isNamed = (column: Column, pattern: RegExp) =>
  pattern.test(column.stem) && !column.unit && !column.dated && isWhole(column);

/** A column that no name gives away parts the rows if their times come again, or if its values take turns. */
function partsUnnamed(column: Column, time: Column): boolean {
  const { cells } = column;
  const count = new Set(cells).size;
  if (
    column.dated ||
    column.size + column.time > 0 ||
    !isWhole(column) ||
    /units?$/.test(column.stem) ||
    count < 2 ||
    count > cells.length / 2
  )
    return false;
  const pairs = new Set(cells.map((cell, i) => `${cell}\n${time.cells[i]}`)).size;
  const takesTurns = cells.length >= 3 * count && cells.every((cell, i) => cell === cells[i % count]);
  return (
    (takesTurns && isText(column)) ||
    (pairs === cells.length && new Set(time.cells).size < cells.length && (takesTurns || isText(column)))
  );
}

/** The user's series, or else a sum of them all, or the first that carries traffic and is no loopback. */
function usualOf(keys: string[][], size: Column, wanted?: string): string[] {
  const groups = new Map<string, { names: string[]; values: Set<number> }>();
  keys.forEach((names, i) =>
    obtain(groups, names.join('\n'), () => ({ names, values: new Set<number>() })).values.add(size.values[i] || 0),
  );
  const all = [...groups.values()];
  const busy = all.filter(
    ({ names, values }) =>
      (values.size > 1 || !values.has(0)) &&
      !names.some((name) => /^(lo\d*|loopback.*)$|error|discard|pkts|packets|speed|status/i.test(name)),
  );
  const usual = wanted
    ? all.find(({ names }) => isCalled(names, wanted))
    : busy.find(({ names }) => names.includes(ALL_STREAMS));
  return (usual ?? busy.at(0) ?? all[0]).names;
}

function holdsPolls(layout: Layout, reading: Reading): boolean {
  const { time, size } = chooseColumns(layout, reading.trial());
  const kind = reading.peek('kind') ?? (time && size && kindOfTable(time, size)[0]);
  return kind === 'counts' || kind === 'counter' || kind === 'frames';
}

/** Keeps to one series, where a column tells several apart. */
export function oneSeriesOf(whole: Sample, reading: Reading): OneSeries {
  const layout = layoutOf(whole);
  const all: OneSeries = { sample: whole, layout, takes: () => true, finish: () => undefined };
  const { time, size } = layout.columns.length > 2 ? chooseColumns(layout, reading.trial()) : {};
  if (!time || !size) return all;
  const others = layout.columns.filter((column) => column !== time && column !== size);

  const partedBy = (columns: Column[], mergeable: boolean): OneSeries => {
    const namesOf = (row: string[]) => columns.map(({ cellOf }) => cellOf(layout.compact ? filled(row) : row));
    const keys = whole.rows.map(namesOf);
    const usual = usualOf(keys, size, reading.peek('series'));
    const rows = whole.rows.filter((_, i) => keys[i].every((name, place) => name === usual[place]));
    const sample = { ...whole, rows, filledRows: rows.map(filled) };
    const series = new Series(reading, { usual, mergeable });
    return {
      sample,
      layout: layoutOf(sample, usual),
      takes(row) {
        // A row that is cut short must get its error, and not pass as another series.
        if (
          row.length <= Math.min(...columns.map(({ index }) => index)) &&
          row.length <= Math.max(time.index, size.index)
        )
          throw new InputError(
            `expected ${layout.columns.length} columns, but ${quote(row.join(' '))} has ${row.length}`,
          );
        return series.takes(namesOf(row));
      },
      finish: () => series.finish(columns.map(labelOf)),
    };
  };
  const ofPackets = others.filter((column) => isNamed(column, PARTS_PACKETS));
  const named = others.filter((column) => ofPackets.includes(column) || isNamed(column, PARTS_POLLS));
  const varies = named.some(({ cells }) => new Set(cells).size > 1);
  const ofPolls = others.filter((column) => named.includes(column) || (!varies && partsUnnamed(column, time)));
  const polled = ofPolls.length > 0 ? partedBy(ofPolls, false) : undefined;
  if (polled && holdsPolls(polled.layout, reading)) return polled;
  return ofPackets.length > 0 ? partedBy(ofPackets, true) : all;
}
