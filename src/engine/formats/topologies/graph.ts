import { plural } from '../../base/display';
import { InputError } from '../../base/input-error';
import { isOnEarth } from '../../editing/positions';
import type { Importing } from './import-options';

/** A number as written, and what one of it is worth in bit/s or seconds, if the file says. */
export interface Amount {
  value: number;
  unit?: number;
}

export interface GraphNode {
  /** What the file's links and demands call it. */
  key: string;
  name?: string;
  x?: number;
  y?: number;
  transit?: false;
  /** What other files may know it by. */
  aliases?: string[];
  addresses?: string[];
}

export interface GraphLink {
  from: string;
  to: string;
  oneWay?: boolean;
  capacity?: Amount;
  /** Text that may tell a speed, such as "OC-192". */
  label?: string;
  delay?: Amount;
  kilometres?: number;
  metric?: number;
  reverseMetric?: number;
  members?: number;
  risks?: string[];
  /** Of its ports, at `from` and at `to`. */
  addresses?: (string | undefined)[];
  /** A name that both listings of one link would share. */
  circuit?: string;
  /** The words that mark it as out of service. */
  down?: string;
}

export interface Demand {
  from: string;
  to: string;
  rate: Amount;
}

/** What a file holds, before anything is assumed. */
export interface Graph {
  name?: string;
  nodes: GraphNode[];
  links: GraphLink[];
  demands: Demand[];
  /** Where the content shows a more exact name than the format's. */
  format?: string;
  /** Coordinates are known not to be degrees. */
  flat?: boolean;
  /** Nodes have no names, and stand for those of a topology in order. */
  byPosition?: boolean;
  /** Labels are a map's legend, from which the file's makers took every speed that they would vouch for. */
  looseLabels?: boolean;
  /** The unit of bare rates, by the format's custom. */
  customaryUnit?: string;
}

/** Whether the nodes have coordinates, and these are longitudes and latitudes. */
export const inDegrees = ({ flat }: Graph, nodes: Pick<GraphNode, 'x' | 'y'>[]) =>
  !flat && nodes.some(({ x }) => x !== undefined) && nodes.every(({ x = 0, y = 0 }) => isOnEarth({ x, y }));

export interface TopologyFormat {
  name: string;
  /** From the text's start. */
  recognizes(text: string): boolean;
  read(text: string, importing: Importing, role: Role): Graph;
}

/** What a table of `from, to, number` is, if it does not say. */
export type Role = 'links' | 'demands';

const MOST = { nodes: 20_000, links: 50_000, demands: 100_000 };

export function refuseExcess(list: keyof typeof MOST, count: number): void {
  if (count > MOST[list])
    throw new InputError(`it has more than the limit of ${plural(MOST[list], list.slice(0, -1))}`);
}

export const numberedNodes = (count: number, first = 0): GraphNode[] => {
  refuseExcess('nodes', count);
  return Array.from({ length: count }, (_, i) => ({ key: String(first + i) }));
};

/** A node for each name that is not yet known, whatever its letter case. */
export function nodesCalled(names: string[], known: GraphNode[] = []): GraphNode[] {
  const seen = new Set(known.flatMap(({ key, name = key }) => [key.toLowerCase(), name.toLowerCase()]));
  return names.filter((name) => seen.size < seen.add(name.toLowerCase()).size).map((key) => ({ key }));
}

/** A box that is drawn around nodes is no node itself, unless a link ends at it. */
export function withoutEmptyGroups(
  nodes: GraphNode[],
  isGroup: (index: number) => boolean,
  links: GraphLink[],
): GraphNode[] {
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  return nodes.filter(({ key }, i) => !isGroup(i) || ends.has(key));
}
