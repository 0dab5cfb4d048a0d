import { readChoice } from '../../../base/fields';
import { InputError, quote, suggest } from '../../../base/input-error';
import { FILTERS, type Filter } from '../../../scenario/read-options';
import type { Reading } from '../records/reading';
import { isAt, parseAddress } from './addresses';
import type { PacketHeaders } from './packet-headers';

export interface Interface {
  /** As numbered in its section of the file. */
  number: number;
  name?: string;
  linkType: number;
  /** The file's own interface, if a cooked header names this one. */
  within?: Interface;
}

type Test = (headers: PacketHeaders, via: Interface) => boolean;

export const IP_PROTOCOLS = { icmp: 1, igmp: 2, tcp: 6, udp: 17, gre: 47, esp: 50, icmpv6: 58, ospf: 89, sctp: 132 };
const ETHER_TYPES = { ip: 0x0800, ipv4: 0x0800, ipv6: 0x86dd, arp: 0x0806 };

const PROTOCOLS = new Map<string, Test>([
  ...Object.entries(IP_PROTOCOLS).map(([name, number]): [string, Test] => [
    name,
    ({ protocol }) => protocol === number,
  ]),
  ...Object.entries(ETHER_TYPES).map(([name, type]): [string, Test] => [name, ({ etherType }) => etherType === type]),
  ['vlan', ({ vlans }) => vlans.length > 0],
  ['mpls', ({ labelled }) => labelled],
]);

function within(text: string, most: number): (value: number) => boolean {
  const [, from = '', to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  const [low, high] = [Number(from), Number(to)];
  if (from === '' || low > high || high > most)
    throw new InputError(`${quote(text)} is not a number or range from 0 to ${most}`);
  return (value) => value >= low && value <= high;
}

function protocolTest(text: string): Test {
  const named = PROTOCOLS.get(text.toLowerCase());
  if (named) return named;
  if (!/^\d/.test(text)) throw new InputError(`${quote(text)} is not known. ${suggest(text, [...PROTOCOLS.keys()])}`);
  const holds = within(text, 255);
  return ({ protocol }) => holds(protocol);
}

const addressTest =
  (...ends: ('src' | 'dst')[]) =>
  (text: string): Test => {
    const address = parseAddress(text);
    const { length } = address.bytes;
    return ({ bytes, hardware, addresses, addressLength }) =>
      length === 6
        ? hardware >= 0 && ends.some((end) => isAt(address, bytes, hardware + (end === 'src' ? 6 : 0)))
        : addresses >= 0 &&
          addressLength === length &&
          ends.some((end) => isAt(address, bytes, addresses + (end === 'src' ? 0 : length)));
  };

const portTest =
  (...ends: ('srcPort' | 'dstPort')[]) =>
  (text: string): Test => {
    const holds = within(text, 65_535);
    return (headers) => ends.some((end) => holds(headers[end]));
  };

const isCalled = ({ number, name }: Interface, text: string) => text === String(number) || text === name;

const TESTS: Record<Filter, (text: string) => Test> = {
  interface: (text) => (_, via) =>
    text === 'all' || isCalled(via, text) || (via.within !== undefined && isCalled(via.within, text)),
  direction: (text) => {
    const isOut = readChoice(text, ['in', 'out']) === 'out';
    return ({ outgoing }) => outgoing === isOut;
  },
  vlan: (text) => {
    const holds = within(text, 4095);
    return ({ vlans }) => vlans.some(holds);
  },
  host: addressTest('src', 'dst'),
  src: addressTest('src'),
  dst: addressTest('dst'),
  protocol: protocolTest,
  port: portTest('srcPort', 'dstPort'),
  srcPort: portTest('srcPort'),
  dstPort: portTest('dstPort'),
};

/** A packet must pass every filter that is set, by matching any of its comma-separated values. */
export function packetFilter(reading: Reading): Test | undefined {
  const filters = FILTERS.flatMap((filter) => {
    const values = reading.given(filter)?.split(',');
    try {
      return values ? [values.map((value) => TESTS[filter](value.trim()))] : [];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`the filter ${filter}: ${error.message}`) : error;
    }
  });
  if (filters.length === 0) return undefined;
  return (headers, via) => filters.every((tests) => tests.some((test) => test(headers, via)));
}
