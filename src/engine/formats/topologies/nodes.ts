import { obtain } from '../../base/arrays';
import { plural } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { Names } from '../tables/names';
import type { Graph } from './graph';
import type { Importing } from './import-options';

export interface Site {
  id: string;
  name?: string;
  x?: number;
  y?: number;
  transit?: false;
}

const isUnnamed = (name?: string) => name === undefined || /^(|none|\?|n\/a)$/i.test(name.trim());

/** A node's id is its name where that is its own. Repeated and missing names fall back on the file's key. */
export function sitesOf({ nodes }: Graph, importing: Importing): Map<string, Site> {
  const uses = new Map<string, number>();
  const wanted = nodes.map(({ key, name }) => (isUnnamed(name) ? key : (name ?? key)).trim().normalize() || 'node');
  for (const name of wanted) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set(wanted.filter((name) => uses.get(name) === 1));
  const placed = new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size > 1;

  const sites = new Map<string, Site>();
  nodes.forEach(({ key, x = NaN, y = NaN, transit }, i) => {
    if (sites.has(key)) throw new InputError(`two nodes have the id ${quote(key)}`);
    let id = wanted[i];
    if (uses.get(id) !== 1) for (id = `${id} (${key})`; taken.has(id);) id += '′';
    taken.add(id);
    sites.set(key, {
      id,
      ...(id !== wanted[i] && { name: wanted[i] }),
      ...(placed && Number.isFinite(x + y) && { x, y }),
      ...(transit === false && { transit }),
    });
  });
  const repeated = wanted.filter((name) => uses.get(name) !== 1);
  if (repeated.length > 0)
    importing.warn(
      `${plural(repeated.length, 'node')} share names such as ${quote(repeated[0])}. They were kept apart, with their numbers in their ids.`,
    );
  return sites;
}

export const finderOf = (sites: readonly Site[], importing: Importing) =>
  new Names(sites, (note) => importing.warn(note)).find;

/** For each node's id, the number of the connected part that it is in. */
export function partsOf(sites: readonly Site[], links: readonly { from: string; to: string }[]): Map<string, number> {
  const neighbours = new Map<string, string[]>();
  for (const { from, to } of links) {
    obtain(neighbours, from, () => []).push(to);
    obtain(neighbours, to, () => []).push(from);
  }
  const parts = new Map<string, number>();
  sites.forEach(({ id }, part) => {
    const reached = new Set(parts.has(id) ? [] : [id]);
    for (const node of reached) {
      parts.set(node, part);
      for (const next of neighbours.get(node) ?? []) reached.add(next);
    }
  });
  return parts;
}
