import type { BitsPerSecond, Seconds } from '../../base/units';

/** What one router says of one of its links. */
export interface Adjacency {
  from: string;
  /** A router, or else the name of a shared network. */
  to: string;
  isShared: boolean;
  /** The level or area. */
  scope: string;
  metric: number;
  address?: string;
  remoteAddress?: string;
  /** The numbers that the two ends give to an unnumbered link. */
  localId?: string;
  remoteId?: string;
  bandwidth?: BitsPerSecond;
  delay?: Seconds;
}

export interface Router {
  id: string;
  /** Where the id is only its start. */
  hostname?: string;
  overloaded: boolean;
  addresses: string[];
  /** The levels or areas in which it speaks. */
  scopes: Set<string>;
}

/** One instance of IS-IS or OSPF, as each router tells it. */
export interface Database {
  routers: Router[];
  adjacencies: Adjacency[];
  /** Links in this scope hide those of others between the same routers. */
  preferredScope?: string;
  /** The instances, processes and VRFs that were not read. */
  others: string[];
  /** Reasons to think that the text is not whole. */
  gaps: string[];
}

export interface Protocol {
  name: string;
  /** A line that only its database has. */
  sign: RegExp;
  /** What its routers call a level or an area, and a router's own record. */
  words: { scopes: string; record: string };
  read(lines: Line[]): Database;
}

export interface Line {
  /** Without blanks around it. */
  text: string;
  indent: number;
  number: number;
}

export const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;

/** Routers print each instance in turn. The first that holds anything is read. */
export function firstInstance<Item extends { instance: string }>(items: Item[]): { own: Item[]; others: string[] } {
  const [first, ...others] = new Set(items.map(({ instance }) => instance));
  return { own: items.filter(({ instance }) => instance === first), others };
}
