import { range } from '../../src/engine/base/arrays';
import { workbookOf } from './workbooks';

// Synthetic: twenty-four polls of a link that carries 8 Mbit/s on average, as monitors and people write them.
export const RATE = 8e6;
export const rateAt = (i) => RATE + (i % 2 ? 1 : -1) * 8e4 * (10 + ((7 * Math.floor(i / 2)) % 23));
export const START = Date.UTC(2024, 4, 6, 8) / 1000;
export const stamp = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19).replace('T', ' ');
export const at = (i) => stamp(START + 300 * i);
export const lines = (header, row, count = 24) => `${[header ?? [], ...range(count).map(row)].flat().join('\n')}\n`;
/** The bytes of the first `count` polls. */
export const total = (count) => range(count).reduce((sum, i) => sum + (300 * rateAt(i)) / 8, 0);
const bytesAt = (i) => rateAt(i) / 8;
const sizeAt = (i) => 64 + ((i * 7919) % 1400);

/** One file of each format that a program prints, with its mean rate. */
export const TOOL_SAMPLES = {
  'mrtg-log': [
    lines(
      `${START} 99 99`,
      (i) => `${START - 300 * i} ${i < 24 ? bytesAt(i) : 0} ${i < 24 ? 5 : 0} ${i < 24 ? 2e6 : 0} 0`,
      30,
    ),
    RATE,
  ],
  'rrd-xport': [
    `<xport><meta><start>${START}</start><step>300</step><legend><entry>in</entry></legend></meta>\n<data>\n${lines(undefined, (i) => `<row><v>${bytesAt(i).toExponential()}</v></row>`)}</data></xport>\n`,
    RATE,
  ],
  prometheus: [
    JSON.stringify({
      status: 'success',
      data: {
        resultType: 'matrix',
        result: ['receive', 'transmit'].map((way, other) => ({
          metric: { __name__: `node_network_${way}_bytes_total`, instance: 'r1', device: 'eth0' },
          values: range(25).map((i) => [START + 300 * i, String(5e9 + total(i) / (1 + other))]),
        })),
      },
    }),
    RATE,
  ],
  sar: [
    lines(
      [
        'Linux 6.1.0 (gw) \t05/06/2024 \t_x86_64_\t(2 CPU)',
        '',
        '07:55:00 AM     IFACE   rxpck/s   txpck/s    rxkB/s    txkB/s   %ifutil',
      ],
      (i) =>
        ['lo', 'eth0']
          .map(
            (port, busy) =>
              `${at(i).slice(11)} AM ${port} 5.00 4.00 ${(busy ? bytesAt(i) / 1024 : 3).toFixed(2)} 1.00 0.80`,
          )
          .join('\n'),
    ) + 'Average:  eth0 5.00 4.00 976.56 1.00 0.80\n',
    RATE,
  ],
  iperf: [
    lines('[ ID] Interval       Transfer     Bandwidth', (i) =>
      ['  3', '  4', 'SUM']
        .map(
          (id) =>
            `[${id}] ${(i / 2).toFixed(1)}-${(i / 2 + 0.5).toFixed(1)} sec  244 KBytes  ${rateAt(i) / (id === 'SUM' ? 1e3 : 2e3)} Kbits/sec`,
        )
        .join('\n'),
    ) + '[SUM]  0.0-12.0 sec  11.4 MBytes  8.00 Mbits/sec\n',
    RATE,
  ],
  'iperf-json': [
    JSON.stringify(
      {
        start: { connected: [] },
        intervals: range(24).map((i) => ({ sum: { start: i, end: i + 1, bits_per_second: rateAt(i) } })),
      },
      null,
      1,
    ),
    RATE,
  ],
  'tcpdump-text': [
    lines(
      'listening on eth0, link-type EN10MB',
      (i) =>
        `${(START + i / 100).toFixed(6)} 02:00:00:00:00:01 > 02:00:00:00:00:02, ethertype IPv4 (0x0800), length ${sizeAt(i)}: 192.0.2.1.80 > 192.0.2.2.99: Flags [.], length 12`,
    ),
    (8 * range(24).reduce((sum, i) => sum + sizeAt(i), 0)) / 0.23,
  ],
  'ns2-trace': [
    lines(undefined, (i) =>
      ['+ T 0 1', '- T 0 1', 'r T 0 1', '+ T 1 2']
        .map((event, j) => `${event.replace('T', (i / 10 + j / 100).toFixed(4))} tcp 1040 ------- 1 0.0 2.0 ${i} ${i}`)
        .join('\n'),
    ),
    (24 * 8 * 1040) / 2.3,
  ],
  ffprobe: [
    JSON.stringify(
      {
        packets: range(25).map((i) => ({
          pts_time: (i / 25).toFixed(6),
          size: String(sizeAt(i)),
          flags: i ? '__' : 'K_',
        })),
        format: { size: '99999' },
      },
      null,
      1,
    ),
    8 * range(25).reduce((sum, i) => sum + sizeAt(i), 0),
  ],
  'nfdump-text': [
    lines(
      'Date first seen          Duration Proto      Src IP Addr:Port          Dst IP Addr:Port   Packets    Bytes Flows',
      (i) =>
        `${stamp(START + i)}.000     7.000 TCP     192.0.2.${i}:80 ->   198.51.100.1:443      900  ${i % 2 ? '1.6 M' : 900000}     1`,
    ),
    RATE,
  ],
  'flow-records': [
    lines(
      'ts,te,td,sa,da,pr,ipkt,ibyt',
      (i) => `${stamp(START + i)},${stamp(START + i + 7)},7.000,192.0.2.${i},198.51.100.1,TCP,900,1250000`,
    ) + 'Summary\nflows,bytes,packets\n24,30000000,21600\n',
    RATE,
  ],
};

export const RATES_WORKBOOK = workbookOf({
  About: [['Made up']],
  Uplink: [
    ['Uplink, May'],
    ['Date', 'In'],
    ...range(24).map((i) => [
      [45418 + i / 288, 'd/m/yy h:mm'],
      [rateAt(i), '0.0,, "Mbit/s"'],
    ]),
  ],
});
