import { plural, showSome } from '../../base/display';
import { quote } from '../../base/input-error';
import { circuitsOf, type Circuit } from './circuits';
import type { Adjacency, Database, Protocol, Router } from './database';
import { isis } from './isis';
import { ospf } from './ospf';
import { endsAtPager, linesOf, startOf } from './terminal-log';

const PROTOCOLS = [isis, ospf];

/** In the order in which the text has them. */
const protocolsIn = (text: string): Protocol[] =>
  PROTOCOLS.map((protocol) => ({ protocol, at: text.search(protocol.sign) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ protocol }) => protocol);

export const isDatabase = (text: string) => protocolsIn(text).length > 0;

/** From the start of a long log, in which other commands come first. */
export const isRouterLog = (head: string) => startOf(/[\w@/:.()-]{1,100}[#>] ?sh(?:ow)? \w/).test(head);

/** Why the text may not be whole. A router that others name, and that says nothing itself, is the surest sign. */
function gapsIn(log: string, { routers, gaps }: Database, lone: Adjacency[], { words }: Protocol): string[] {
  const scopes = new Map(routers.map((router) => [router.id, router.scopes]));
  const silent = new Set(lone.flatMap(({ to, isShared, scope }) => (isShared || scopes.get(to)?.has(scope) ? [] : to)));
  const endsInFigure = /metrics?\W+(?:default )?\d+$/i.test(log.slice(-100));
  return [
    ...(silent.size > 0
      ? [`it has no ${words.record} for ${showSome([...silent].map(quote))}, which others list`]
      : []),
    ...gaps.slice(0, 1),
    ...(endsAtPager(log) ? ['it ends where the pager waited for a key'] : []),
    ...(endsInFigure ? ['its last line stops at a metric, which may have lost digits'] : []),
  ];
}

/** The routers and links in a log of a router's terminal. */
export function readDatabase(
  log: string,
  warn: (warning: string) => void,
): { protocol: string; routers: Router[]; circuits: Circuit[] } {
  const [protocol, other] = [protocolsIn(log)[0], protocolsIn(log).at(1)];
  const database = protocol.read(linesOf(log));
  const { circuits, lone, crowded, unusable } = circuitsOf(database);
  const { routers, others } = database;

  const gaps = gapsIn(log, database, lone, protocol);
  if (gaps.length > 0) warn(`The database seems to be cut short: ${gaps.join('; ')}. Links may be missing.`);
  const cause = gaps.length > 0 ? '' : ' The database may be cut short, or was saved during a change.';
  if (lone.length > 0)
    warn(
      `Left out ${plural(lone.length, 'link')} that only one end lists, such as ${quote(lone[0].from)} to ` +
        `${quote(lone[0].to)}.${cause}`,
    );
  const unread = [...others.map((name) => quote(name || 'default')), ...(other ? [other.name.toUpperCase()] : [])];
  if (unread.length > 0) warn(`Only the first instance was read, and not ${showSome(unread)}.`);
  if (unusable > 0) warn(`Left out ${plural(unusable, 'link')} with the metric 16,777,215, which no route takes.`);
  if (crowded.length > 0)
    warn(
      `More than two routers share ${showSome(crowded.map(quote))}. Each pair of them got a link of its own, ` +
        'though they share ports and fail together.',
    );
  if (new Set(routers.flatMap(({ scopes }) => [...scopes])).size > 1)
    warn(`The ${protocol.words.scopes} were merged. Routers prefer paths within one, so real routes may differ.`);
  return { protocol: protocol.name, routers, circuits };
}
