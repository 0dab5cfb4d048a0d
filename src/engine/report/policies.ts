import { showCount, showNumber, showPercent, showRate, showSize, showTime } from '../base/display';
import type { Table } from '../charts/table';
import { showBuffer } from '../planning/answers/wording';
import type { AqmSpec, ClassSpec, RateSpec } from '../scenario/policy-schema';
import type { Scenario } from '../scenario/schema';
import type { TcpSpec, TransferSpec } from '../scenario/tcp-schema';

const showShare = (rate: RateSpec) => (typeof rate === 'number' ? showRate(rate) : showPercent(rate.share));

function showTransfers(size: TransferSpec): string {
  if (typeof size === 'number') return showSize(size);
  if ('exponential' in size) return `exponential size, mean ${showSize(size.exponential)}`;
  if ('sizes' in size) return `${showCount(size.sizes.length)} sizes up to ${showSize(Math.max(...size.sizes))}`;
  return `${showSize(size.smallest)} to ${showSize(size.largest)}, Pareto with shape ${showNumber(size.shape)}`;
}

export function showTcp({ algorithm, slowStart, arrivals, size, extraRtt, window }: TcpSpec): string {
  const parts = [
    algorithm === 'newreno' ? 'NewReno' : `CUBIC${slowStart === 'classic' ? '' : ' with HyStart'}`,
    arrivals && size ? `${showNumber(arrivals)} transfers a second of ${showTransfers(size)}` : 'endless',
    extraRtt > 0 && `${showTime(extraRtt)} more round trip`,
    `window up to ${showSize(window)}`,
  ];
  return parts.filter(Boolean).join('; ');
}

function showDropping(aqm?: AqmSpec): string {
  if (!aqm) return 'tail drop';
  if (aqm.type === 'red')
    return `RED from ${showBuffer(aqm.min)} to ${showBuffer(aqm.max)}, at ${showPercent(aqm.probability)}`;
  return `${aqm.type === 'codel' ? 'CoDel' : 'FQ-CoDel'}, ${showTime(aqm.target)} in ${showTime(aqm.interval)}`;
}

function showService({ joins, priority, weight = 1 }: ClassSpec): string {
  if (joins !== undefined) return `with ${joins}`;
  return priority === undefined ? `weight ${showNumber(weight)}` : `priority ${priority}`;
}

/** The policies that some port runs. */
export function policiesTable({ policies, nodes, links }: Scenario): Table {
  const used = new Set([...nodes, ...links].map(({ policy }) => policy));
  const rows = policies
    .filter(({ id }) => used.has(id))
    .flatMap(({ id, shape, classes }) =>
      classes.map((own) => [
        { text: id, detail: shape === undefined ? undefined : `shaped to ${showShare(shape)}` },
        ...[
          own.id,
          showService(own),
          own.police ? `${showShare(own.police.rate)}, bursts of ${showSize(own.police.burst)}` : 'none',
          own.buffer === undefined ? 'the port’s' : own.buffer === Infinity ? 'unlimited' : showBuffer(own.buffer),
          showDropping(own.aqm),
        ].map((text) => ({ text })),
      ]),
    );
  return { name: 'Policies', columns: ['Policy', 'Class', 'Served', 'Policer', 'Buffer', 'Drops by'], rows };
}
