// Imports a synthetic capture of ten million packets into a library, through a running `tailplan serve`. Linux only.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { range } from '../src/engine/base/arrays';
import { showNumber, showSize, showTime } from '../src/engine/base/display';
import { pcapHeader, pcapRecord } from '../test/support/captures';
import { root } from '../test/support/jobs';

const PACKETS = 10_000_000;
const BATCH = 100_000;

function writeCapture(file) {
  const record = pcapRecord({});
  const batch = Buffer.concat(range(BATCH).fill(record));
  writeFileSync(file, pcapHeader());
  for (let first = 0; first < PACKETS; first += BATCH) {
    for (let i = 0; i < BATCH; i++) {
      batch.writeUint32LE(1.6e9 + first / BATCH, i * record.length);
      // One packet in a thousand is out of order.
      batch.writeUint32LE(10_000 * i + (i % 1000 === 1 ? 15_000 : 0), i * record.length + 4);
      batch.writeUint32LE(64 + (((first + i) * 7919) % 1451), i * record.length + 12);
    }
    appendFileSync(file, batch);
  }
}

async function timed(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

async function withServer(home, work) {
  const server = spawn(process.execPath, [path.join(root, 'bin/tailplan.js'), 'serve'], {
    env: { ...process.env, TAILPLAN_HOME: home },
  });
  const url = /http\S+/.exec(String((await once(server.stdout, 'data'))[0]))[0];
  const post = (name, input, signal?) =>
    fetch(`${url}api/${name}`, { method: 'POST', body: JSON.stringify(input), signal });
  const call = async (name, input) =>
    (await (await post(name, input)).text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const peak = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1]);
  try {
    return await work({ post, call, peak });
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

async function measure(file, home) {
  const capinfos = (...flags) => timed(() => execFileSync('capinfos', [...flags, file]));
  const [usual, bare] = [await capinfos(), await capinfos('-c', '-d', '-u')];
  return withServer(home, async ({ post, call, peak }) => {
    let replies;
    const reading = await timed(async () => (replies = await call('trace.read', { path: file })));
    const { ticket, summary } = replies.at(-1).output;
    const storing = await timed(() => call('trace.keep', { ticket, document: {} }));
    const memory = peak();

    const stopper = new AbortController();
    await (await post('trace.read', { path: file }, stopper.signal)).body.getReader().read();
    stopper.abort();
    const kept = (await call('studies.list', {}))[0].output.length;
    const ratio = (reading + storing) / usual;
    console.log(
      `${summary.format}: read in ${showTime(reading)} and stored in ${showTime(storing)}, ${showNumber(ratio, 2)} times capinfos's ${showTime(usual)} (${showTime(bare)} without hashes); ` +
        `${showSize(memory)} at most; ${replies.length - 1} reports of progress; ${kept - 1} stored by a cancelled import`,
    );
    return summary.records === PACKETS && ratio <= 2 && memory < 300e6 && replies.length > 1 && kept === 1;
  });
}

export async function benchCapture() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const [pcap, pcapng] = ['big.pcap', 'big.pcapng'].map((name) => path.join(folder, name));
  try {
    writeCapture(pcap);
    execFileSync('editcap', ['-F', 'pcapng', pcap, pcapng]);
    return [await measure(pcap, `${pcap}-home`), await measure(pcapng, `${pcapng}-home`)].every(Boolean);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
