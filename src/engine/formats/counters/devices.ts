import { obtain } from '../../base/arrays';
import type { Port } from './ports';

/** A node, as far as matching needs it. */
export interface Box {
  /** Its id first. */
  names: string[];
  addresses: string[];
}

const IS_ADDRESS = /^[\d.]+$|:/;
const withoutPort = (device: string) => device.trim().replace(/^([^:]*):\d+$/, '$1');
/** A Junos router with two routing engines names itself after the one in charge. */
const plain = (name: string) => name.toLowerCase().replace(/[-_]re[01](?=\.|$)|^re[01][.-]/, '');

/** A name, and what is left as each label of its domain is taken off. */
export function stemsOf(name: string): string[] {
  const labels = plain(name).split('.');
  return IS_ADDRESS.test(name) ? [plain(name)] : labels.map((_, i) => labels.slice(0, labels.length - i).join('.'));
}

/** The values that only one of these has, with its index. */
export function ownedBy(lists: string[][]): Map<string, number> {
  const owners = new Map<string, Set<number>>();
  lists.forEach((values, i) => values.forEach((value) => obtain(owners, value, () => new Set()).add(i)));
  return new Map([...owners].flatMap(([value, [only, ...others]]) => (others.length > 0 ? [] : [[value, only]])));
}

/** Devices' names without their port, and without the domain that they share. A bare address is no name. */
export function shortNames(devices: string[]): Map<string, string> {
  const named = devices.filter((device) => !IS_ADDRESS.test(withoutPort(device)));
  const labels = named.map((device) => withoutPort(device).split('.'));
  const dotted = labels.filter((own) => own.length > 1);
  const isShared = (depth: number) =>
    dotted.every((own) => own.length > depth && own.at(-depth)?.toLowerCase() === dotted[0].at(-depth)?.toLowerCase());
  let shared = 0;
  // One name alone does not show where its domain starts.
  while (dotted.length > 1 && isShared(shared + 1)) shared++;
  return new Map(
    named.map((device, i) => [device, labels[i].slice(0, -shared || undefined).join('.') || labels[i][0]]),
  );
}

/** The device of each node: by name, or else by the addresses of its ports. */
export function devicesOf(boxes: Box[], ports: Map<string, Port[]>): (string | undefined)[] {
  const [byId, byName, byStem] = [
    boxes.map(({ names }) => [names[0].toLowerCase()]),
    boxes.map(({ names }) => names.map(plain)),
    boxes.map(({ names }) => names.flatMap(stemsOf)),
  ].map(ownedBy);
  const byAddress = ownedBy(boxes.map(({ addresses }) => addresses));
  const first = (index: Map<string, number>, keys: string[]) =>
    keys.map((key) => index.get(key)).find((node) => node !== undefined);
  // Customers' ports may reuse a private address, so most of the votes decide.
  const voted = (device: string) => {
    const votes = new Map<number, number>();
    for (const address of [withoutPort(device), ...(ports.get(device) ?? []).flatMap(({ addresses }) => addresses)]) {
      const node = byAddress.get(address);
      if (node !== undefined) votes.set(node, (votes.get(node) ?? 0) + 1);
    }
    return [...votes].sort(([, a], [, b]) => b - a).at(0)?.[0];
  };
  const ways = [
    (device: string) => byId.get(withoutPort(device).toLowerCase()),
    (device: string) => byName.get(plain(withoutPort(device))),
    (device: string) => first(byName, stemsOf(withoutPort(device))),
    (device: string) => byStem.get(plain(withoutPort(device))),
    voted,
  ];
  const devices = boxes.map((): string | undefined => undefined);
  const open = new Set(ports.keys());
  for (const nodeOf of ways)
    for (const device of open) {
      const node = nodeOf(device);
      if (node !== undefined && devices[node] === undefined && open.delete(device)) devices[node] = device;
    }
  return devices;
}

/** Finds the nodes that a description names as whole words. Of two names at one place, the longer holds. */
export function namesReader(names: string[][]): (description: string) => number[] {
  const nodes = new Map([
    ...ownedBy(names.map((own) => own.flatMap(stemsOf))),
    ...ownedBy(names.map((own) => own.map(plain))),
  ]);
  const words = [...nodes.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const escaped = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(String.raw`(?<![\p{L}\p{N}])(?:${escaped.join('|')})(?![\p{L}\p{N}])`, 'gu');
  return (description) =>
    (description.slice(0, 300).toLowerCase().match(pattern) ?? []).flatMap((word) => nodes.get(word) ?? []);
}
