import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findChromium } from '../scripts/browsers.js';
import { floorAround, MAP_CELLS, winnerMap } from '../src/engine/butterfly/model/winner-map';
import { compare } from '../src/engine/butterfly/study/comparison';
import { PRESETS } from '../src/engine/butterfly/study/presets';
import { readModel } from '../src/engine/butterfly/study/study';
import { findElectron, hasDisplay } from '../src/main/cli/find-electron';
import { root, startChromium, startElectron } from '../test/e2e/support/hosts';

const TARGETS = { regionsMs: 16, mapMs: 1000 };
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

/** From each move of the pointer until the whole page is laid out anew. Steps that leave the regions alone do not count. */
async function dragInPage(): Promise<number[]> {
  const inElectron = hasDisplay() && findElectron(root) !== undefined;
  if (!inElectron) process.env.CHROMIUM_PATH = findChromium() ?? '';
  const home = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const host = await (inElectron ? startElectron : startChromium)(home);
  try {
    const { page } = host;
    await page.getByRole('list', { name: 'New study' }).getByRole('button', { name: 'Wireless butterfly' }).click();
    await page.getByRole('img', { name: 'The winner at each position' }).waitFor();
    await page.getByRole('button', { name: 'Move relay', exact: true }).hover();
    await page.mouse.down();
    const steps = await page.evaluate<number[]>(`(async () => {
      const [relay, edge] = ['[aria-label="Move relay"]', '.routing .ground'].map((css) => document.querySelector(css));
      const [{ x, y }, times] = [relay.getBoundingClientRect(), []];
      for (let step = 0; step < ${DRAG_STEPS}; step++) {
        await new Promise(requestAnimationFrame);
        const [before, began] = [edge.getAttribute('d'), performance.now()];
        const to = { clientX: x + 50 * Math.sin(step / 9), clientY: y + 70 * Math.cos(step / 13), bubbles: true };
        relay.dispatchEvent(new PointerEvent('pointermove', to));
        await Promise.resolve();
        edge.getBoundingClientRect();
        if (edge.getAttribute('d') !== before) times.push(performance.now() - began);
      }
      return times;
    })()`);
    if (steps.length < DRAG_STEPS / 2) throw new Error('The regions did not follow the drag.');
    return steps;
  } finally {
    await host.close();
    rmSync(home, { recursive: true, force: true });
  }
}

function judgeDrag(name: string, steps: number[], more = ''): boolean {
  const sorted = steps.toSorted((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((part) => sorted[Math.floor(part * sorted.length)]);
  console.log(`  ${name.padEnd(34)} regions ${median.toFixed(1)} ms, 95% in ${slow.toFixed(1)} ms${more}`);
  return slow < TARGETS.regionsMs;
}

/** Each step of a drag reads the study, and finds both regions, the best shares and the verdict. One thread. */
export async function benchButterfly(): Promise<boolean> {
  console.log(
    `Targets: both regions in ${TARGETS.regionsMs} ms (95% of a drag's steps), a ${MAP_CELLS}×${MAP_CELLS} map in 1 s`,
  );
  const outcomes = Object.entries(CASES).map(([name, settings]) => {
    const steps = Array.from({ length: DRAG_STEPS }, (_, step) =>
      timed(() => compare(readModel({ ...settings, x3: 5 + step / 40, y3: (15 * step) / DRAG_STEPS }))),
    );
    const model = readModel(settings);
    const map = timed(() => winnerMap(model, model.links, floorAround(model.links.positions)));
    return judgeDrag(name, steps, `; map ${map.toFixed(0)} ms`) && map < TARGETS.mapMs;
  });
  return judgeDrag('published path loss, on screen', await dragInPage()) && outcomes.every(Boolean);
}
