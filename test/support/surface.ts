import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';

/** By command or route: its flags, or each field of its answer with a type, such as "queues[].id string". */
export type Surface = Record<string, string[]>;

function fieldsOf(value, at = '', found = new Set<string>()) {
  // Null stands for "none" or "infinite" wherever a value may, so it pins only that the field is there.
  if (at) found.add(at);
  if (value === null) return found;
  found.add(`${at} ${Array.isArray(value) ? 'array' : typeof value}`.trim());
  if (Array.isArray(value)) for (const item of value) fieldsOf(item, `${at}[]`, found);
  else if (typeof value === 'object')
    for (const [key, item] of Object.entries(value)) fieldsOf(item, `${at}.${/^\d+$/.test(key) ? 'N' : key}`, found);
  return found;
}

const calls = { type: 'on-off', peak: 64_000, on: 0.035, off: 0.065, packet: 125 };
const SCENARIO = {
  name: 'Synthetic triangle',
  nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  links: [
    { from: 'a', to: 'b', capacity: 2e6, delay: 0.001 },
    { from: 'b', to: 'c', capacity: 3e5, buffer: 5000 },
    { from: 'a', to: 'c', capacity: 1e6, metric: 5 },
  ],
  flows: [{ id: 'calls', from: 'a', to: 'c', count: 10, source: calls }],
  targets: [
    { queue: 'b->c', backlog: 1000, probability: 0.02 },
    { queue: 'b->c', loss: 0.02 },
    { flow: 'calls', delay: 0.04, probability: 0.02 },
  ],
};
const FILES = {
  'net.json': JSON.stringify(SCENARIO),
  'speeds.csv': 'Speed,Cost\n500 kbit/s,10\n1 Mbit/s,15\n',
  'links.csv': 'From,To,Capacity (Mbit/s)\na,b,10\nb,c,10\n',
  'demands.csv': 'From,To,Rate (Mbit/s)\na,c,1\n',
  'packets.txt': Array.from(
    { length: 3000 },
    (_, i) => `${(i + Math.sin(i * i) / 2 + 1) / 100} ${100 + ((i * i) % 997)}\n`,
  ).join(''),
};
const RUN = { duration: 20, replications: 4 };
const SHORT = '--duration 20 --replications 4 --threads 1';
const LINES = [
  `simulate net.json --levels 500 ${SHORT}`,
  `sweep net.json --vary b->c.capacity --values 300kbps,400kbps ${SHORT}`,
  'estimate net.json',
  `advise net.json --target b->c --verify --remove a->b --out reduced.json ${SHORT}`,
  `check net.json --failures --growth 10% --years 1 ${SHORT}`,
  `plan net.json --catalogue speeds.csv --out planned.json ${SHORT}`,
  `plan net.json --buffers ${SHORT}`,
  `plan net.json --fit calls ${SHORT}`,
  `growth net.json --growth 20% --years 2 ${SHORT}`,
  `failures net.json ${SHORT}`,
  'trace packets.txt',
  'import links.csv --demands demands.csv',
  'butterfly --bandwidth 22e6 --power 1 --noise 1e-6 --path-loss 1.8 --side 15 --relay 7.5 --on 0.4 --off 0.6 --theta 1e-5',
  'access --length 10 --split 0.5 --load 0.3',
];

function terminalSurface(tailplan, add): void {
  const commands = [
    ...tailplan('--help')
      .split('Commands:')[1]
      .matchAll(/^ {2}([a-z]+)/gm),
  ].map(([, name]) => name);
  for (const name of commands.filter((each) => each !== 'help')) {
    const flags = tailplan(name, '--help').matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm);
    add(
      `tailplan ${name}`,
      [...flags].map(([, flag, takesValue]) => `${flag}${takesValue ? ' VALUE' : ''}`),
    );
  }
  for (const line of LINES)
    add(`tailplan ${line} --json`, fieldsOf(JSON.parse(tailplan(...line.split(' '), '--json'))));
}

/** Calls every command that a page can, in an order that gives each something to answer. */
async function tour(call, upload): Promise<void> {
  const [trace, links, demands] = [await upload('packets.txt'), await upload('links.csv'), await upload('demands.csv')];
  const { id } = await call('library.create', { document: SCENARIO });
  const [scenario, document, options] = [{ id }, SCENARIO, RUN];
  const { revision } = await call('library.open', { id });
  await call('library.save', { id, document, base: revision });
  await call('library.export', { id, document });
  await call('library.importFile', { path: await upload('net.json') });
  await call('library.attachTrace', { id, file: 'packets.txt', path: trace });
  const [{ file }] = await call('library.examples', {});
  const example = await call('library.addExample', { file });
  await call('library.setDeleted', { id: example.id, deleted: true });
  for (const name of ['library.list', 'library.deleted', 'cluster.use', 'cluster.address']) await call(name, {});
  await call('cluster.workers', {}, { refused: true });
  await call('settings.set', { key: 'theme', value: 'dark' });
  await call('settings.get', { key: 'theme' });

  await call('design.review', { id, document });
  await call('design.preview', { id, flow: SCENARIO.flows[0] });
  await call('design.route', { document, flow: 0 });
  await call('design.arrange', { document });
  await call('import.kind', { path: links });
  const imported = await call('import.topology', { path: links });
  await call('import.demands', { path: demands, document: imported.document });

  const { runId } = await call('study.simulate', { scenario, options });
  await call('study.estimate', { scenario, options: {} });
  await call('study.advise', {
    scenario,
    focus: { kind: 'flow', id: 'calls' },
    options: { ...RUN, verify: true, remove: ['a->b'] },
  });
  await call('study.frontier', { scenario, queue: 'a->b', target: 'b->c' });
  await call('study.reduce', { scenario, removed: ['a->b'] });
  await call('study.sweep', { scenario, place: ['links', 1, 'capacity'], values: [3e5, 4e5], options });
  await call('file.sweep', {
    file: await upload('net.json'),
    vary: 'b->c.capacity',
    values: '300kbps,400kbps',
    options,
  });
  await call('runs.list', { scenario: id });
  await call('runs.read', { id: runId });
  await call('runs.estimate', { id: runId, queue: 'b->c' });
  await call('runs.elsewhere', { scenario: (await call('runs.restore', { id: runId })).id });
  await call('runs.remove', { id: runId });

  for (const name of ['plan.check', 'plan.capacities', 'plan.buffers', 'plan.failures'])
    await call(name, { scenario, options });
  const plan = await call('plans.make', { scenario, options });
  await call('plans.list', { scenario: id });
  await call('plans.read', plan);
  await call('plans.elsewhere', { scenario: id + 1 });
  await call('plans.remove', plan);
  await call('plan.admit', { scenario, options: { ...RUN, flow: 'calls' } });
  await call('plan.growth', { scenario, options: { ...RUN, growth: ['20%'], years: 2 } });
  await call('plan.afterFailure', { scenario, failure: { list: 'links', index: 0 } });
  const report = await call('plan.report', { scenario, options, sections: ['decision', 'traffic'] });
  await call('report.render', { document: report, format: 'csv' });

  await call('trace.describe', { path: trace });
  const read = async () => (await call('trace.read', { path: trace })).ticket;
  await call('trace.discard', { ticket: await read() });
  await call('trace.attach', { ticket: await read(), scenario: id, file: 'again.txt' });
  const kept = await call('trace.keep', { ticket: await read(), document: { name: 'Synthetic trace' } });
  const { trace: hash } = await call('studies.open', kept);
  for (const part of ['rates', 'spreads', 'variances', 'envelope', 'moments', 'fits'])
    await call(`trace.${part}`, { hash });
  await call('studies.lendTrace', { scenario: id, file: 'lent.txt', hash });
  const study = await call('studies.create', { kind: 'butterfly', document: { name: 'Relay' } });
  await call('studies.save', { id: study.id, document: { name: 'Other relay' } });
  await call('studies.list', {});
  await call('studies.setDeleted', { id: study.id, deleted: true });

  await call('butterfly.explore', { document: {} });
  await call('butterfly.check', { document: {}, options: { duration: 20, replications: 2 } });
  const settings = { length: 10, split: 0.5, load: 0.3 };
  for (const name of ['access.answer', 'access.curves']) await call(name, { settings });
  await call('access.simulate', { settings, alongCurve: false });
  await call('access.selfTest', {});
}

async function servedSurface(url: string, add): Promise<void> {
  const ask = async (method: string, route: string, body?: string, name = route) => {
    const response = await fetch(new URL(route, url), { method, body });
    add(`${method} /${name}`, [`${response.status} ${response.headers.get('content-type')}`]);
    return response.text();
  };
  await ask('GET', '');
  await tour(
    async (name, input, { refused = false } = {}) => {
      const outcome = JSON.parse((await ask('POST', `api/${name}`, JSON.stringify(input))).trim().split('\n').at(-1));
      if ('failure' in outcome !== refused) throw new Error(`${name}: ${JSON.stringify(outcome).slice(0, 300)}`);
      // A report's blocks are its wording and layout, which may change.
      add(
        `POST /api/${name}`,
        [...fieldsOf(outcome)].filter((field) => !field.includes('.blocks[]')),
      );
      return outcome.output;
    },
    (name) => ask('POST', `upload/${name}`, FILES[name], 'upload/NAME'),
  );
}

/** What the built Tailplan in `root` offers to scripts, found by using it. */
export async function surfaceOf(root: string): Promise<Surface> {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(folder, name), text);
  const [cli, place] = [
    path.join(root, 'bin/tailplan.js'),
    { cwd: folder, env: { ...process.env, TAILPLAN_HOME: folder } },
  ];
  const tailplan = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], { ...place, encoding: 'utf8' });
    if (status !== 0 && status !== 1) throw new Error(`tailplan ${args.join(' ')}: ${stderr}`);
    return stdout;
  };
  const surface: Surface = {};
  const add = (name, items) => (surface[name] = [...new Set([...(surface[name] ?? []), ...items])].sort());
  const server = spawn(process.execPath, [cli, 'serve'], { ...place, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
    await servedSurface(/http\S+/.exec(line)[0], add);
    terminalSurface(tailplan, add);
    return surface;
  } finally {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}
