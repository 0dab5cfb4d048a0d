import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../../../package.json';
import { freePort, PASSWORD, TestCluster } from '../../support/cluster';
import { root } from '../../support/jobs';
import { scratch } from '../../support/scratch';

const { folder, write } = scratch();
const SOON = { timeout: 60_000, interval: 20 };
const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** Synthetic: 3,000 packets at uneven gaps. */
write(
  'made-up.txt',
  Array.from({ length: 3000 }, (_, i) => `${(i + (i % 7) / 8) / 100} ${64 + (i % 11) * 90}`).join('\n'),
);
const scenario = write('net.json', {
  format: 1,
  nodes: [
    { id: 'core', capacity: '10 Mbit/s' },
    { id: 'edge', capacity: '3 Mbit/s', buffer: '20 kB' },
  ],
  links: [{ from: 'core', to: 'edge' }],
  flows: [
    { id: 'replay', count: 2, path: ['core', 'edge'], source: { type: 'trace', file: 'made-up.txt' } },
    { id: 'web', path: ['core', 'edge'], source: { type: 'poisson', rate: '1.5 Mbit/s', packet: 100 } },
  ],
  targets: [{ flow: 'web', delay: '5 ms', probability: 0.01 }],
});
const run = (duration) => ['--duration', duration, '--warmup', '5', '--replications', '6', '--json'];
const sweep = ['sweep', scenario, '--vary', 'edge.capacity', '--values', '2.6, 3, 4 Mbit/s', ...run('1500')];
const endless = ['simulate', scenario, ...run('100000')];

function tailplan(...args) {
  const child = spawn(process.execPath, [path.join(root, 'bin/tailplan.js'), ...args]);
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (output[stream] += text));
  const ended = once(child, 'close').then(([status]) => {
    expect(output.stdout + output.stderr).not.toContain('s3cret');
    return { status, ...output };
  });
  return Object.assign(ended, { child });
}

describe.skipIf(!hasRedis)('with Redis', () => {
  let cluster: TestCluster;
  let redis: Redis;
  const count = async (list) => {
    const [key] = await redis.keys(`tailplan:replications-*:${list}`);
    return key ? redis.llen(key) : 0;
  };
  const active = () => expect.poll(() => count('active'), SOON);

  beforeEach(async () => {
    cluster = new TestCluster(await freePort());
    await cluster.startRedis();
    redis = new Redis({ host: '127.0.0.1', port: cluster.port, password: PASSWORD }).on('error', () => undefined);
  });
  afterEach(async () => {
    redis.disconnect();
    await cluster.stop();
    expect(cluster.log).not.toContain('s3cret');
  });

  test('a sweep on two workers, one of them killed midway, gives exactly the local result', async () => {
    const local = await tailplan(...sweep, '--threads', '1');
    const [doomed] = await Promise.all([cluster.startWorker(), cluster.startWorker()]);
    const remote = tailplan(...sweep, '--cluster', cluster.url);
    const events = async (kind) => {
      const [key] = await redis.keys('tailplan:*:events');
      return key ? (await redis.xrange(key, '-', '+')).filter(([, fields]) => fields[1] === kind).length : 0;
    };
    await expect.poll(async () => (await events('completed')) >= 6 && (await count('active')), SOON).toBe(2);
    await cluster.end(doomed);

    const { status, stdout, stderr } = await remote;
    expect(status, stderr).toBe(0);
    expect(stdout).toBe(local.stdout);
    expect(JSON.parse(stdout).points.map((point) => point.simulation.run.replications)).toEqual([6, 6, 6]);
    expect([await events('stalled'), await events('completed')]).toEqual([1, 18]);
  });

  test('checked advice is the local one, and a trace travels once', async () => {
    const advise = ['advise', scenario, '--target', 'edge', '--remove', 'core', '--verify', ...run('20')];
    const worker = await cluster.startWorker();
    const monitor = await redis.monitor();
    onTestFinished(() => monitor.disconnect());
    const moves = [];
    monitor.on('monitor', (_, [name, key, field]) => /:trace:/.test(key) && field === '0' && moves.push(name));

    expect((await tailplan(...advise, '--cluster', cluster.url)).stdout).toBe((await tailplan(...advise)).stdout);
    expect((await tailplan('simulate', scenario, ...run('20'), '--cluster', cluster.url)).status).toBe(0);
    expect(moves).toEqual(['hset', 'hget']);

    await cluster.end(worker, 'SIGTERM');
    expect(worker.exitCode).toBe(0);
    expect((await tailplan(...endless, '--cluster', cluster.url)).stderr).toContain('No worker is ready');
  });

  test('a worker of another version is refused', async () => {
    const other = path.join(folder, 'other');
    for (const part of ['bin', 'out/main', 'package.json'])
      cpSync(path.join(root, part), path.join(other, part), { recursive: true });
    symlinkSync(path.join(root, 'node_modules'), path.join(other, 'node_modules'));
    for (const name of readdirSync(path.join(other, 'out/main')).filter((name) => name.endsWith('.cjs'))) {
      const file = path.join(other, 'out/main', name);
      writeFileSync(file, readFileSync(file, 'utf8').replaceAll(`"${version}"`, '"0.0.9"'));
    }
    await cluster.startWorker(path.join(other, 'bin/tailplan.js'));
    const simulate = () => tailplan('simulate', scenario, ...run('20'), '--cluster', cluster.url);
    const refusal = expect.stringContaining('Refused 1 worker of another version (0.0.9+');
    expect(await simulate()).toMatchObject({ status: 2, stderr: refusal });
    await cluster.startWorker();
    expect(await simulate()).toMatchObject({ status: 0, stderr: refusal });
  });

  test('a run outlasts a restart of Redis that loses its data', async () => {
    const simulate = ['simulate', scenario, ...run('3000')];
    await cluster.startWorker();
    const remote = tailplan(...simulate, '--cluster', cluster.url);
    await active().toBe(1);
    await cluster.end(cluster.redis);
    await cluster.startRedis();
    expect(await remote).toMatchObject({ status: 0, stdout: (await tailplan(...simulate)).stdout });
  });

  test.each([
    ['worker', 'its workers have gone'],
    ['Redis', 'no longer answers'],
  ])('a run whose only %s dies ends with a message', async (victim, message) => {
    const worker = await cluster.startWorker();
    const remote = tailplan(...endless, '--cluster', cluster.url);
    await active().toBe(1);
    await cluster.end(victim === 'worker' ? worker : cluster.redis);
    expect(await remote).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('a Redis that runs out of memory ends the run with one line', async () => {
    await cluster.startWorker();
    const remote = tailplan('simulate', scenario, ...run('3000'), '--cluster', cluster.url);
    await active().toBe(1);
    await redis.config('SET', 'maxmemory', '1');
    const line = `tailplan: Cannot use Redis at redis://127.0.0.1:${cluster.port}: it is out of memory.\n`;
    expect(await remote).toMatchObject({ status: 2, stderr: line });
  });

  test('a worker stops when told to, though Redis hangs', async () => {
    const worker = await cluster.startWorker();
    cluster.redis.kill('SIGSTOP');
    worker.kill('SIGTERM');
    await expect.poll(() => worker.exitCode, { timeout: 15_000 }).toBe(0);
  });

  test('a worker drops the run of a client that has died', async () => {
    await cluster.startWorker();
    const remote = tailplan('simulate', scenario, ...run('2000000'), '--cluster', cluster.url);
    await active().toBe(1);
    remote.child.kill('SIGKILL');
    await active().toBe(0);
  });

  test('a wrong or missing password is named, and never shown', async () => {
    const at = `127.0.0.1:${cluster.port}`;
    expect((await tailplan('worker', '--redis', `redis://:s3cret-not@${at}`)).stderr).toBe(
      `tailplan: Cannot use Redis at redis://${at}: it refuses the user name or password.\n`,
    );
    expect((await tailplan(...endless, '--cluster', `redis://${at}`)).stderr).toContain('it asks for a password');
  });
});

test('no Redis, a silent server or a slip in the address gives a message without the password', async () => {
  const silent = createServer((socket) => socket.on('error', () => undefined)).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  onTestFinished(() => void silent.close());
  const closed = `127.0.0.1:${await freePort()}`;
  const cases = [
    [['--cluster', `redis://:s3cret@${closed}`], 'nothing listens there'],
    [['--cluster', `redis://:s3cret@127.0.0.1:${silent.address().port}`], 'it does not answer'],
    [['--cluster', `redis://:s3cret/x@${closed}`], 'must look like'],
    [['--cluster', `s3cret@${closed}`], 'must look like'],
    [[`--clustr=redis://:s3cret@${closed}`], 'unknown option'],
    [[`redis://:s3cret@${closed}`], 'too many arguments'],
  ];
  for (const [flags, message] of cases)
    expect(await tailplan(...endless, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a sweep names the numbers that can be varied', async () => {
  expect((await tailplan('sweep', scenario, '--vary', 'edge.speed', '--values', '1, 2')).stderr).toContain(
    'There is no number "edge.speed" to vary. Try edge.capacity, edge.buffer.',
  );
});
