import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { aboutFile } from '../../../src/main/files/faults';
import { replaceFile } from '../../../src/main/files/replace-file';
import { openScenarioFile, writeScenarioFile } from '../../../src/main/files/scenario-file';
import { cli, node, terminal } from '../../support/cli';
import { withApplication } from '../../support/library';

const { folder, write, options } = terminal();
write(
  'links.csv',
  `from,to,capacity\n${range(200)
    .map((i) => `n${i},n${i + 1},1 Gbit/s\n`)
    .join('')}`,
);
const shell = (script) => spawnSync('sh', ['-c', script.replace('tailplan', `"${node}" "${cli}"`)], options);

describe.runIf(process.platform === 'linux')('on a disk that takes no more', () => {
  test.each([
    ['ulimit -f 4; tailplan import links.csv --json > cut.json', 'the output is cut short: the file is larger than'],
    ['tailplan import links.csv --json > /dev/full', 'the output is cut short: the disk is full'],
    ['ulimit -f 4; tailplan import links.csv --out cut.yaml', 'cut.yaml: the file is larger than'],
  ])('%s', (script, cause) => {
    const { status, stderr } = shell(script);
    expect([status, stderr.replace(/^Warning.*\n/gm, '')]).toEqual([
      2,
      expect.stringMatching(`^tailplan: ${cause}.*\n$`),
    ]);
  });

  test('output to a file with room is whole', () => {
    expect(shell('tailplan import links.csv --json > whole.json').status).toBe(0);
    expect(JSON.parse(readFileSync(path.join(folder, 'whole.json'), 'utf8')).links).toHaveLength(200);
  });
});

test.each([
  ['EDQUOT', 'the disk quota is used up'],
  ['EIO', 'the disk or device failed'],
  ['EBUSY', 'another program is using it'],
  ['EMFILE', 'too many open files'],
])('%s is named', (name, reason) => {
  const error = Object.assign(new Error(), { code: 'UNKNOWN', syscall: 'write', errno: -constants.errno[name] });
  if (name !== 'EDQUOT') error.code = name;
  expect(aboutFile(error, 'a.yaml')).toMatchObject({ name: 'InputError', message: `a.yaml: ${reason}` });
});

test('a bundle that cannot be unpacked says where and why', async () => {
  const flows = [{ id: 'f', source: { type: 'trace', file: 't.txt' } }];
  const bundle = write(
    'b.tailplan',
    zipSync({ 'scenario.yaml': strToU8(JSON.stringify({ flows })), 't.txt': strToU8('0 1') }),
  );
  const before = process.env.TMPDIR;
  onTestFinished(() => void (before ? (process.env.TMPDIR = before) : delete process.env.TMPDIR));
  process.env.TMPDIR = path.join(folder, 'absent');
  expect(await withApplication(folder, (each) => each.answer('library.importFile', { path: bundle }, {}))).toEqual({
    failure: { kind: 'input', message: expect.stringMatching(/b.tailplan.*temporary folder .*absent: no such file/) },
  });
});

describe.skipIf(process.platform === 'win32')('--out', () => {
  test('keeps the mode of what it replaces', async () => {
    const file = write('shared.yaml', 'old');
    chmodSync(file, 0o666);
    await replaceFile(file, 'new');
    expect([statSync(file).mode & 0o777, readFileSync(file, 'utf8')]).toEqual([0o666, 'new']);
  });

  test('writes into a named pipe', async () => {
    const pipe = path.join(folder, 'pipe');
    execFileSync('mkfifo', [pipe]);
    const reader = spawn('cat', [pipe]);
    onTestFinished(() => void reader.kill());
    const read = text(reader.stdout);
    await replaceFile(pipe, 'through');
    expect(statSync(pipe).isFIFO()).toBe(true);
    expect(await read).toBe('through');
  });
});

test('a scenario with the most flows is read back, and none is written that could not be', async () => {
  const nodes = range(2000).map((i) => ({ id: `site-${i}` }));
  const source = { type: 'on-off', peak: '100 Mbit/s', on: '200 ms', off: '1.8 s', packet: 'imix' };
  const flows = range(100_000).map((i) => ({ id: `f${i}`, from: 'site-0', to: 'site-1', rate: '1 kbit/s', source }));
  const file = path.join(folder, 'large.json');
  await writeScenarioFile({ nodes, flows }, file, file);
  expect(statSync(file).size).toBeGreaterThan(25e6);
  expect((await openScenarioFile(file)).document.flows).toHaveLength(100_000);
  await expect(writeScenarioFile({ description: 'x'.repeat(65e6) }, file, file)).rejects.toThrow('limit of 64 MB');
  await expect(openScenarioFile(write('large.yaml', `name: ${'x'.repeat(26e6)}`))).rejects.toThrow(
    'must be valid JSON',
  );
});
