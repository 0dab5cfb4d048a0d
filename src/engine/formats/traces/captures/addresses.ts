import ipaddr from 'ipaddr.js';
import { InputError, quote } from '../../../base/input-error';

/** A hardware address (6 bytes), or an IP address or network (4 or 16), of which the first `bits` count. */
export interface Address {
  bytes: number[];
  bits: number;
}

function bytesOf(text: string): number[] | undefined {
  if (/^[\da-f]{2}([:-][\da-f]{2}){5}$/i.test(text)) return text.split(/[:-]/).map((byte) => parseInt(byte, 16));
  // Tables pad addresses with zeros, which the library would take for octal.
  const plain = text.includes(':') ? text : text.replace(/\b0+(?=\d)/g, '');
  return ipaddr.IPv4.isValidFourPartDecimal(plain) || ipaddr.IPv6.isValid(plain)
    ? ipaddr.parse(plain).toByteArray()
    : undefined;
}

export function parseAddress(text: string): Address {
  const [, address = '', prefix = ''] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const bytes = bytesOf(address);
  const bits = prefix ? Number(prefix) : 8 * (bytes?.length ?? 0);
  if (!bytes || bits > 8 * bytes.length)
    throw new InputError(
      `${quote(text)} is not an address such as 192.0.2.1, 192.0.2.0/24, 2001:db8::1 or 00:00:5e:00:53:01`,
    );
  return { bytes, bits };
}

export function isAt({ bytes, bits }: Address, packet: Uint8Array, at: number): boolean {
  for (let i = 0; 8 * i < bits; i++) if ((bytes[i] ^ packet[at + i]) >> Math.max(0, 8 * i + 8 - bits)) return false;
  return true;
}

export const showAddress = (bytes: Uint8Array) =>
  bytes.length === 6
    ? Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(':')
    : ipaddr.fromByteArray([...bytes]).toString();
