import { obtain } from '../../base/arrays';
import { InputError, quote } from '../../base/input-error';
import { firstInstance, type Adjacency, type Protocol, type Router } from './database';
import { listingOf, SYSTEM_ID, type Lsp } from './isis-lsps';
import { KINDS } from './isis-neighbours';
import { startOf } from './terminal-log';

const ROUTER = '00';
const IS_SYSTEM_ID = new RegExp(`^${SYSTEM_ID}$`, 'i');

/** Gives each LSP its router's id. Some routers cut a name to 14 letters, and then two may look the same. */
function ownersOf(lsps: Lsp[]): Map<Lsp, string> {
  const hostnames = new Map<string, Set<string>>();
  for (const { name, hostname } of lsps)
    if (hostname?.startsWith(name)) obtain(hostnames, name, () => new Set()).add(hostname);
  const latest = new Map<string, string>();
  return new Map(
    lsps.map((lsp) => {
      if (lsp.hostname && (hostnames.get(lsp.name)?.size ?? 0) > 1) latest.set(lsp.name, lsp.hostname);
      return [lsp, latest.get(lsp.name) ?? lsp.name];
    }),
  );
}

/** Finds the router that a neighbour's name or system id stands for. An unknown one keeps its name. */
function resolverOf(owners: Map<Lsp, string>, hostnames: Map<string, string>): (name: string) => string {
  const [ids, shortened] = [new Map<string, string>(), new Set<string>()];
  for (const [{ name, hostname, systemId }, id] of owners) {
    for (const alias of [hostname, systemId]) if (alias) ids.set(alias, id);
    if (name !== id) shortened.add(name);
  }
  for (const id of owners.values()) ids.set(id, id);
  return (name) => {
    if (shortened.has(name))
      throw new InputError(
        `the names of several routers are cut to ${quote(name)}, so their links cannot be told apart. ` +
          'Save the database from a router that prints whole names or system ids',
      );
    const hostname = hostnames.get(name.toLowerCase()) ?? name;
    return ids.get(name) ?? ids.get(name.toLowerCase()) ?? ids.get(hostname) ?? hostname;
  };
}

/** A command may have been given twice, or with and without details. The fullest listing holds. */
function fullest(owners: Map<Lsp, string>): [Lsp, string][] {
  const kept = new Map<string, [Lsp, string]>();
  for (const [lsp, id] of owners) {
    const key = [lsp.level, id, lsp.pseudonode, lsp.fragment].join(' ');
    if (lsp.size >= (kept.get(key)?.[0].size ?? 0)) kept.set(key, [lsp, id]);
  }
  return [...kept.values()];
}

function routersOf(owners: Map<Lsp, string>): Router[] {
  const routers = new Map<string, Router>();
  for (const [lsp, id] of owners) {
    if (lsp.pseudonode !== ROUTER) continue;
    const router = obtain(routers, id, () => ({ id, overloaded: false, addresses: [], scopes: new Set<string>() }));
    router.hostname ??= lsp.hostname;
    router.overloaded ||= lsp.overloaded && lsp.fragment === '00';
    router.addresses.push(...lsp.addresses);
    if (lsp.size > 0) router.scopes.add(lsp.level);
  }
  return [...routers.values()];
}

function adjacenciesOf(lsps: [Lsp, string][], resolve: (name: string) => string): Adjacency[] {
  const attached = new Map<string, Set<string>>();
  for (const [{ level, pseudonode, neighbours }, id] of lsps.filter(([lsp]) => lsp.pseudonode !== ROUTER))
    for (const { name } of neighbours.all)
      obtain(attached, `${level} ${id}.${pseudonode}`, () => new Set()).add(resolve(name));

  const listed = lsps
    .filter(([lsp]) => lsp.pseudonode === ROUTER)
    .flatMap(([{ level, neighbours }, from]) => neighbours.all.map((one) => ({ ...one, from, scope: level })));
  const best = KINDS.find((kind) => listed.some((one) => one.kind === kind));
  return listed.flatMap(({ name, pseudonode, kind, ...adjacency }) => {
    if (kind !== best || Number.isNaN(adjacency.metric)) return [];
    const isShared = pseudonode !== ROUTER;
    const to = isShared ? `${resolve(name)}.${pseudonode}` : resolve(name);
    const isDisowned = isShared && attached.get(`${adjacency.scope} ${to}`)?.has(adjacency.from) === false;
    // A network that does not list the router back is one that the router has to itself.
    return { ...adjacency, to: isDisowned ? `${to} of ${adjacency.from}` : to, isShared };
  });
}

/** IS-IS, as IOS, IOS XR, NX-OS, Junos, SR OS, EOS and FRR print it. */
export const isis: Protocol = {
  name: 'isis',
  sign: startOf(
    /IS-IS .{0,60}level[- ]\d\)? link[- ]state database|Displaying Level \d database/,
    /LSP ?ID {2,}.{0,300}(?:Seq|\.00-00)|\S{1,255}\.00-00 Sequence:/,
  ),
  words: { scopes: 'levels', record: 'LSP' },
  read(lines) {
    const { lsps, hostnames, gaps } = listingOf(lines);
    const detailed = new Set(lsps.flatMap(({ instance, size }) => (size > 0 ? instance : [])));
    const { own, others } = firstInstance(lsps.filter(({ instance, purged }) => detailed.has(instance) && !purged));
    if (!own.some(({ neighbours, hostname, addresses }) => hostname ?? neighbours.all.length + addresses.length))
      throw new InputError(
        'this IS-IS database lists no neighbours, or is cut short. Save "show isis database detail", ' +
          'or for speeds too, "verbose" on Cisco and "extensive" on Junos',
      );
    const owners = ownersOf(own);
    const routers = routersOf(owners);
    const adjacencies = adjacenciesOf(fullest(owners), resolverOf(owners, hostnames));
    const ids = new Set(routers.map(({ id }) => id));
    const isNumbered = ({ to, isShared }: Adjacency) => IS_SYSTEM_ID.test(isShared ? to.slice(0, 14) : to);
    const hasNames = routers.some(({ id }) => !IS_SYSTEM_ID.test(id));
    if (hasNames && hostnames.size === 0 && adjacencies.every(isNumbered) && adjacencies.some(({ to }) => !ids.has(to)))
      throw new InputError(
        'its routers have names, but their neighbours only system ids. ' +
          'Add the output of "show isis hostname" to the file',
      );
    const lacks = gaps.flatMap(({ instance, why }) => (instance === own[0].instance ? why : []));
    return { routers, adjacencies, preferredScope: '2', others, gaps: lacks };
  },
};
