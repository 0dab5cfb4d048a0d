import { z } from 'zod';
import { choice, field, isRecord, parseWith, positive, quantity, record, size, timeOrZero } from '../base/fields';
import type { Bytes } from '../base/units';
import { exponentialSize, sizeMix } from './size-mix';

/** IPv4 and TCP with timestamps. */
export const TCP_HEADERS: Bytes = 52;
export const DEFAULT_WINDOW: Bytes = 4e6;

const boundedPareto = record({
  smallest: size,
  largest: size,
  shape: quantity('ratio', (x) => x >= 0.01 && x <= 100, 'from 0.01 to 100'),
}).refine(({ smallest, largest }) => largest > smallest, { path: ['largest'], error: 'must be above the smallest' });

export type TransferSpec = Bytes | z.output<typeof sizeMix | typeof exponentialSize | typeof boundedPareto>;

const transferSize = field(
  (value): TransferSpec => {
    if (!isRecord(value)) return parseWith(size, value);
    if ('exponential' in value) return parseWith(exponentialSize, value);
    return 'sizes' in value || 'shares' in value ? parseWith(sizeMix, value) : parseWith(boundedPareto, value);
  },
  [size, sizeMix, exponentialSize, boundedPareto],
);

const packet = quantity<Bytes>(
  'size',
  (x) => x > TCP_HEADERS && x <= 65_535,
  `over the ${TCP_HEADERS} B of headers, and at most 65,535 B`,
);

export const tcpSchema = record({
  type: field(() => 'tcp' as const, [z.literal('tcp')]),
  algorithm: choice(['cubic', 'newreno']).default('cubic'),
  slowStart: choice(['hystart', 'classic']).optional(),
  extraRtt: timeOrZero.default(0),
  arrivals: positive.optional(),
  size: transferSize.optional(),
  packet: packet.default(1500),
  window: quantity<Bytes>('size', (x) => x >= 1 && x <= 2 ** 30, 'from 1 B to 1 GiB').default(DEFAULT_WINDOW),
  shaper: z.never({ error: 'TCP takes no shaper. Give its port a policy with a shape or a policer' }).optional(),
})
  .refine((tcp) => tcp.size === undefined || tcp.arrivals !== undefined, {
    path: ['arrivals'],
    error: 'is missing: say how many transfers of this size start each second',
  })
  .refine((tcp) => tcp.arrivals === undefined || tcp.size !== undefined, {
    path: ['size'],
    error: 'is missing: transfers need a size',
  })
  .refine((tcp) => tcp.algorithm === 'cubic' || tcp.slowStart !== 'hystart', {
    path: ['slowStart'],
    error: "is for CUBIC; NewReno's slow start is classic",
  })
  .refine((tcp) => tcp.window >= tcp.packet - TCP_HEADERS, {
    path: ['window'],
    error: 'must hold at least one packet. A bare number is in bytes',
  });

export type TcpSpec = z.output<typeof tcpSchema>;
