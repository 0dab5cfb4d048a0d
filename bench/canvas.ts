import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { findChromium } from '../scripts/browsers.js';
import { findElectron, hasDisplay } from '../src/main/cli/find-electron';
import { root, startChromium, startElectron } from '../test/e2e/support/hosts';

const [NODES, LINKS, FLOWS] = [750, 900, 200];
const TARGETS = { openMs: 2000, framesPerSecond: 30 };

/** A ring with short chords, and no positions, so that opening it includes laying it out. */
function largeNetwork() {
  const id = (i: number) => `site-${i % NODES}`;
  const source = { type: 'on-off', peak: '10 Mbit/s', on: '50 ms', off: '200 ms', packet: 1500 };
  return {
    nodes: Array.from({ length: NODES }, (_, i) => ({ id: id(i) })),
    links: Array.from({ length: LINKS }, (_, i) => {
      const [from, span] = i < NODES ? [i, 1] : [5 * i, 7 + ((i * 37) % 60)];
      return { from: id(from), to: id(from + span), capacity: '10 Gbit/s', metric: 10 + ((i * 7) % 13) };
    }),
    flows: Array.from({ length: FLOWS }, (_, i) => ({
      id: `f${i}`,
      from: id(i * 17),
      to: id(i * 131 + 5),
      count: 50,
      source,
    })),
  };
}

/** From choosing the file to the end of the frame that paints every link with its load. */
async function timeOpening(page: Page, file: string): Promise<number> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open file…' }).click();
  const dialog = await chooser;
  const painted = page.evaluate(`new Promise((done) => requestAnimationFrame(function look() {
    if (document.querySelectorAll('.arrow[aria-label*="load"]').length === ${2 * LINKS}) setTimeout(done);
    else requestAnimationFrame(look);
  }))`);
  const began = performance.now();
  await dialog.setFiles(file);
  await painted;
  return performance.now() - began;
}

/** Drags in a circle with the real pointer, and counts the frames in which the drawing had moved. */
async function panRate(page: Page): Promise<number> {
  const inSight = await page.evaluate(() =>
    [...document.querySelectorAll('.node .name')].some((name) => {
      const { x, y, width, height } = name.getBoundingClientRect();
      return name.parentElement?.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }),
  );
  if (!inSight) throw new Error('No name is in sight, and an empty canvas would pan at any speed.');
  await page.mouse.move(230, 110);
  await page.mouse.down({ button: 'middle' });
  const counting = page.evaluate<number>(`new Promise((done) => {
    const [world, began] = [document.querySelector('.world'), performance.now()];
    let [frames, last] = [0, world.style.transform];
    requestAnimationFrame(function count() {
      if (last !== (last = world.style.transform)) frames++;
      const seconds = (performance.now() - began) / 1000;
      if (seconds < 3) requestAnimationFrame(count);
      else done(frames / seconds);
    });
  })`);
  let done = false;
  void counting.finally(() => (done = true));
  // A mouse does not wait for the page, so neither do these.
  const moves = [];
  for (let step = 0; !done; step++) {
    moves.push(page.mouse.move(380 - 150 * Math.cos(step / 40), 210 + 100 * Math.sin(step / 40)));
    await new Promise((next) => setTimeout(next, 12));
  }
  await Promise.all(moves);
  await page.mouse.up({ button: 'middle' });
  return counting;
}

/** Opens and pans a large network, in Electron where there is a display for it and otherwise in Chromium. */
export async function benchCanvas(): Promise<boolean> {
  const inElectron = hasDisplay() && findElectron(root) !== undefined;
  if (!inElectron) process.env.CHROMIUM_PATH = findChromium() ?? '';
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  const file = path.join(folder, 'large.json');
  writeFileSync(file, JSON.stringify(largeNetwork()));
  const host = await (inElectron ? startElectron : startChromium)(path.join(folder, 'home'));
  try {
    const { page } = host;
    const openMs = await timeOpening(page, file);
    const whole = await panRate(page);
    await page.locator('.zoom button').last().click();
    const zoomIn = page.locator('[aria-label="Zoom in"]');
    for (let step = 0; step < 7; step++) await zoomIn.click();
    // Into the thick of the network: the middle of a ring is empty.
    await page.locator('.minimap').click({ position: { x: 92, y: 42 } });
    const close = await panRate(page);

    console.log(`Canvas in ${inElectron ? 'Electron' : 'Chromium'}: ${NODES} nodes, ${LINKS} links, ${FLOWS} flows`);
    console.log(
      `  opens, laid out and with loads, in ${(openMs / 1000).toFixed(2)} s (target: under ${TARGETS.openMs / 1000} s)`,
    );
    console.log(
      `  pans at ${whole.toFixed(0)} frames/s whole and ${close.toFixed(0)} zoomed in (target: ${TARGETS.framesPerSecond})`,
    );
    return openMs < TARGETS.openMs && Math.min(whole, close) >= TARGETS.framesPerSecond;
  } finally {
    await host.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
