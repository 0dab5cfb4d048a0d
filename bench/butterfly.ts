// npm run bench -- butterfly [sizing | copies]
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findChromium } from '../scripts/browsers.js';
import { showError } from '../src/engine/base/display';
import { floorAround, MAP_CELLS, winnerMap } from '../src/engine/butterfly/model/winner-map';
import { sizingVerdict } from '../src/engine/butterfly/presentation/sizing-wording';
import { rateAt } from '../src/engine/butterfly/sizing/copies';
import { findNeeds } from '../src/engine/butterfly/sizing/find-needs';
import { ratesOf } from '../src/engine/butterfly/sizing/needs';
import { placesOf } from '../src/engine/butterfly/sizing/places';
import { readQuestion } from '../src/engine/butterfly/sizing/question';
import { size } from '../src/engine/butterfly/sizing/sizing';
import { compare } from '../src/engine/butterfly/study/comparison';
import { PRESETS } from '../src/engine/butterfly/study/presets';
import { readModel } from '../src/engine/butterfly/study/study';
import { findElectron, hasDisplay } from '../src/main/cli/find-electron';
import { root, startChromium, startElectron } from '../test/e2e/support/hosts';
import { readVideos, videoStudy } from '../test/engine/butterfly/videos';
import { pooledJob } from '../test/support/jobs';

const TARGETS = { regionsMs: 16, mapMs: 1000, sizingMs: 10_000 };
const DRAG_STEPS = 200;
const UNEQUAL = { split: 'free', on2: 1, off2: 0.5, power2: 25, x2: 18, y5: 14 };
const REALISTIC = PRESETS.realistic.settings;

const CASES = {
  'published path loss': {},
  'realistic noise': REALISTIC,
  'free shares, unequal sources': UNEQUAL,
  '... with a delay target': { ...UNEQUAL, target: 'delay' },
  '... with Gilbert–Elliott fading': { ...UNEQUAL, fading: 'gilbert-elliott' },
  '... with Rayleigh fading': { ...UNEQUAL, fading: 'rayleigh' },
  '... Rayleigh and a delay target': { ...UNEQUAL, fading: 'rayleigh', target: 'delay' },
  '... the same with realistic noise': { ...UNEQUAL, ...REALISTIC, fading: 'rayleigh', target: 'delay' },
};

function timed(work: () => unknown): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** From each move of the pointer until the whole page is laid out anew. Only steps that change it count. */
async function dragInPage(preset: string): Promise<boolean> {
  const inElectron = hasDisplay() && findElectron(root) !== undefined;
  if (!inElectron) process.env.CHROMIUM_PATH = findChromium() ?? '';
  const home = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const host = await (inElectron ? startElectron : startChromium)(home);
  try {
    const { page } = host;
    await page.getByRole('list', { name: 'New study' }).getByRole('button', { name: 'Wireless butterfly' }).click();
    await page.getByRole('combobox', { name: 'Preset' }).selectOption(preset);
    await page.getByRole('img', { name: 'The winner at each position' }).waitFor({ timeout: 120_000 });
    await page.getByRole('button', { name: 'Move relay', exact: true }).hover();
    await page.mouse.down();
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const steps = await page.evaluate<number[]>(`(async () => {
      const [relay, card] = ['[aria-label="Move relay"]', 'section.routing'].map((css) => document.querySelector(css));
      const [{ x, y }, times] = [relay.getBoundingClientRect(), []];
      for (let step = 0; step < ${DRAG_STEPS}; step++) {
        await new Promise(requestAnimationFrame);
        const [before, began] = [card.textContent, performance.now()];
        const to = { clientX: x + 50 * Math.sin(step / 9), clientY: y + 70 * Math.cos(step / 13), bubbles: true };
        relay.dispatchEvent(new PointerEvent('pointermove', to));
        await Promise.resolve();
        card.getBoundingClientRect();
        if (card.textContent !== before) times.push(performance.now() - began);
      }
      return times;
    })()`);
    if (steps.length < DRAG_STEPS / 2) throw new Error('The answer did not follow the drag.');
    // Other work on the machine lengthens a step, but not the CPU time that it takes.
    const { metrics } = await session.send('Performance.getMetrics');
    const cpu = (1e3 * metrics.find(({ name }) => name === 'TaskDuration').value) / DRAG_STEPS;
    return judgeDrag(`${preset}, on screen`, steps, `; ${cpu.toFixed(1)} ms of CPU a frame`);
  } finally {
    await host.close();
    rmSync(home, { recursive: true, force: true });
  }
}

function judgeDrag(name: string, steps: number[], more = ''): boolean {
  const sorted = steps.toSorted((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((part) => sorted[Math.floor(part * sorted.length)]);
  console.log(`  ${name.padEnd(34)} step ${median.toFixed(1)} ms, 95% in ${slow.toFixed(1)} ms${more}`);
  return slow < TARGETS.regionsMs;
}

/** From reading two public video traces to band and power, on all cores. Then a drag, on one thread. */
async function sizeTraces(target: string): Promise<boolean> {
  const [job, study] = [pooledJob(os.availableParallelism()), videoStudy({ target })];
  const [began, cpu] = [performance.now(), process.cpuUsage()];
  const needs = await findNeeds(readQuestion(study), await readVideos(), job);
  size(readQuestion(study), needs);
  const [took, { user, system }] = [performance.now() - began, process.cpuUsage(cpu)];
  await job.close();
  console.log(
    `  two traces, ${target}: sized in ${(took / 1e3).toFixed(1)} s, ${((user + system) / 1e6).toFixed(1)} s of CPU`,
  );
  const outcomes = ['band', 'power'].map((goal) => {
    const steps = Array.from({ length: DRAG_STEPS }, (_, step) =>
      timed(() => {
        const question = readQuestion({ ...study, goal, x3: 80 + step / 4, y3: step });
        return sizingVerdict(question, size(question, needs));
      }),
    );
    const map = timed(() => placesOf({ ...readQuestion({ ...study, goal }), rates: ratesOf(needs) }));
    return judgeDrag(`... saving ${goal}`, steps, `; map and best places ${map.toFixed(0)} ms`) && map < TARGETS.mapMs;
  });
  return took < TARGETS.sizingMs && outcomes.every(Boolean);
}

/** How far the rates behind "Streams that fit", anchored at one copy of each, lie from those that a search finds. */
async function copiesAgainstSearches(): Promise<boolean> {
  const [job, traces] = [pooledJob(os.availableParallelism()), await readVideos()];
  for (const [name, study] of Object.entries({ traces: videoStudy(), cameras: PRESETS.cameras.settings })) {
    const needsAt = (copies1, copies2) =>
      findNeeds(readQuestion({ ...study, target: 'buffer', copies1, copies2 }), traces, job);
    const { grids } = await needsAt(1, 1);
    for (const [n1, n2] of [
      [4, 2],
      [20, 10],
    ]) {
      const found = ratesOf(await needsAt(n1, n2)).routing;
      const estimates = [rateAt(grids.routing, n1, 0), rateAt(grids.routing, 0, n2), rateAt(grids.routing, n1, n2)];
      console.log(
        `  ${name}, ${n1} and ${n2} copies: ${estimates.map((rate, i) => showError(rate / found[i] - 1)).join(', ')}`,
      );
    }
  }
  await job.close();
  return true;
}

/** Each step of a drag reads the study, and finds both regions, the best shares and the verdict. One thread. */
export async function benchButterfly(part?: string): Promise<boolean> {
  if (part === 'copies') return copiesAgainstSearches();
  console.log(
    `Targets: 95% of a drag's steps in ${TARGETS.regionsMs} ms, a ${MAP_CELLS}×${MAP_CELLS} map in 1 s, sizing in 10 s`,
  );
  const outcomes = Object.entries(part === 'sizing' ? {} : CASES).map(([name, settings]) => {
    const steps = Array.from({ length: DRAG_STEPS }, (_, step) =>
      timed(() => compare(readModel({ ...settings, x3: 5 + step / 40, y3: (15 * step) / DRAG_STEPS }))),
    );
    const model = readModel(settings);
    const map = timed(() => winnerMap(model, model.links, floorAround(model.links.positions)));
    return judgeDrag(name, steps, `; map ${map.toFixed(0)} ms`) && map < TARGETS.mapMs;
  });
  for (const target of ['delay', 'buffer']) outcomes.push(await sizeTraces(target));
  for (const preset of ['path-loss', 'cameras']) outcomes.push(await dragInPage(preset));
  return outcomes.every(Boolean);
}
