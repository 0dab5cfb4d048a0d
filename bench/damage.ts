// Gives seeded damaged files to each of Tailplan's readers: npm run bench -- damage [FILES] [FIRST SEED]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { showCount, showSize, showTime } from '../src/engine/base/display';

const MOST_SECONDS = 5;
const MOST_MEMORY = 1e9;
/** A file is timed by the CPU that it takes, since a busy machine is no fault of a reader. This long is a hang. */
const HANG_MS = 60_000;

/** In a process of its own, so that its memory is the readers' alone, and so that a hang can be ended. */
async function tryFiles(folder, count, first) {
  const { soundFiles, soundVideos, tryDamaged } = await import('../test/support/damage');
  const sounds = [...soundFiles(), ...soundVideos(folder)];
  for (let seed = first; seed < first + count; seed++) {
    const sound = sounds[seed % sounds.length];
    const before = process.cpuUsage();
    const outcome = await tryDamaged(sound, seed, path.join(folder, 'damaged')).catch((error) => String(error.stack));
    const { user, system } = process.cpuUsage(before);
    const memory = 1024 * process.resourceUsage().maxRSS;
    process.send({ seed, name: sound.name, outcome, seconds: (user + system) / 1e6, memory });
  }
}

export async function benchDamage(files = '100000', first = '0') {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const child = fork(import.meta.filename, [folder, files, first]);
  const watchdog = setTimeout(() => child.kill('SIGKILL'), HANG_MS);
  const [tally, names] = [{ read: 0, refused: 0, faults: 0, seconds: 0, memory: 0 }, new Set()];
  let slowest = { seconds: 0 };
  child.on('message', (tried) => {
    watchdog.refresh();
    const isClear = ['read', 'refused'].includes(tried.outcome);
    tally[isClear ? tried.outcome : 'faults']++;
    if (!isClear && tally.faults <= 20)
      console.log(`${tried.name}, seed ${tried.seed}: ${tried.outcome.slice(0, 500)}`);
    if (tried.seconds > slowest.seconds) slowest = tried;
    tally.seconds += tried.seconds;
    tally.memory = tried.memory;
    names.add(tried.name);
  });
  await once(child, 'close');
  clearTimeout(watchdog);
  rmSync(folder, { recursive: true, force: true });

  const { read, refused, faults, seconds, memory } = tally;
  const tried = read + refused + faults;
  if (tried < Number(files)) console.log(`Seed ${Number(first) + tried} hung, or ended the process.`);
  console.log(
    `${showCount(tried)} damaged files of ${names.size} kinds in ${showTime(seconds)} of CPU: ${showCount(read)} read, ${showCount(refused)} refused, ${faults} faults. ` +
      `The slowest took ${showTime(slowest.seconds)} (${slowest.name}, seed ${slowest.seed}), and all fitted in ${showSize(memory)}.`,
  );
  return read + refused === Number(files) && slowest.seconds < MOST_SECONDS && memory < MOST_MEMORY;
}

if (process.send && process.argv[1] === import.meta.filename) {
  await tryFiles(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
  process.channel.unref();
}
