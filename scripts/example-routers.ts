// Writes the synthetic example of docs/guides/routers.md: eight routers, two days of counters, ducts and prices.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { range } from '../src/engine/base/arrays';
import { Random, streamKey } from '../src/engine/statistics/random';
import { portsOf, prometheusOf } from '../test/support/counters';
import { databaseOf } from '../test/support/databases';

const FOLDER = 'resources/examples/routers';
const [POLL, POLLS] = [1800, 96];

/** Each city's share of the traffic, and the hour in which its users are busiest. */
const CITIES = {
  ams: [5, 20],
  bru: [2, 19],
  fra: [6, 20],
  ham: [2, 19],
  lon: [5, 21],
  muc: [2, 14],
  par: [4, 20],
  zrh: [2, 14],
};
/** Two ends, the length in km, and the number of 10 Gbit/s circuits. */
const LINKS = [
  ['lon', 'ams', 420, 3],
  ['lon', 'par', 460, 2],
  ['ams', 'bru', 210, 2],
  ['ams', 'fra', 440, 4],
  ['ams', 'ham', 470, 1],
  ['bru', 'par', 310, 2],
  ['par', 'fra', 570, 2],
  ['par', 'zrh', 610, 1],
  ['fra', 'ham', 490, 2],
  ['fra', 'muc', 390, 2],
  ['fra', 'zrh', 410, 1],
  ['muc', 'zrh', 310, 1],
];

const cities = Object.keys(CITIES);
const network = {
  names: cities.map((city) => `cr1-${city}`),
  links: LINKS.map(([a, b, km, members]) => ({
    ends: [cities.indexOf(a), cities.indexOf(b)],
    metric: km / 10,
    delay: 5 * km,
    speed: 10e9,
    members,
  })),
};

const random = new Random(streamKey(['routers']));
const around = (spread) => 1 + spread * (2 * random.uniform() - 1);
const rates = Object.values(CITIES).map(([sender], from) =>
  Object.values(CITIES).map(([receiver, busiest], to) => {
    const peak = from === to ? 0 : 1e8 * sender * receiver * around(0.5);
    return range(POLLS).map(
      (poll) => peak * around(0.1) * (0.65 + 0.35 * Math.cos((Math.PI * (poll / 2 - busiest)) / 12)),
    );
  }),
);
const ports = portsOf(network, (from, to, poll) => rates[from][to][poll], POLLS);
// One router restarts, so its counters begin again.
const restart = (samples, { device }) =>
  samples.map(([time, bytes], i) => [time, device === 'cr1-ham' && i >= 8 ? String(bytes - samples[8][1]) : bytes]);
const answer = {
  infos: ['Synthetic: no real network was measured.'],
  ...JSON.parse(prometheusOf(ports, POLL, restart)),
};

const files = {
  'database.txt': `! Synthetic: an invented network, printed in the manner of IOS XR.\n${databaseOf(network)}`,
  'counters.json.gz': gzipSync(JSON.stringify(answer)),
  'risks.csv': `# Synthetic: invented ducts.
risk,from,to
rhine valley,cr1-fra,cr1-zrh
rhine valley,cr1-par,cr1-fra
amsterdam south,cr1-ams,cr1-bru
amsterdam south,cr1-ams,cr1-fra
`,
  'prices.csv': '# Synthetic: invented prices for one circuit.\nSpeed,Price (EUR)\n10 Gbit/s,9000\n100 Gbit/s,38000\n',
};
mkdirSync(FOLDER, { recursive: true });
for (const [name, content] of Object.entries(files)) writeFileSync(`${FOLDER}/${name}`, content);
