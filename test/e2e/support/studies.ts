import type { Locator, Page } from '@playwright/test';
import { expect, type App } from './app';

const poisson = (rate: string) => ({ type: 'poisson', rate, packet: '1000 B' });

/** A fast queue that hardly matters, ahead of a slow one at 70% load. */
export function tandem({ name = 'Tandem', fast = 'core', slow = 'edge', flow = 'web' } = {}) {
  return {
    name,
    nodes: [
      { id: fast, capacity: '100 Mbit/s' },
      { id: slow, capacity: '1 Mbit/s' },
    ],
    links: [{ from: fast, to: slow }],
    flows: [
      { id: flow, path: [fast, slow], source: poisson('700 kbit/s') },
      { id: 'cross', path: [fast], source: poisson('2 Mbit/s') },
    ],
    targets: [{ queue: slow, backlog: '16 kB', probability: 0.01 }],
  };
}

export async function openOn(app: App, screen: 'Results' | 'Advisor', scenario: object): Promise<void> {
  await app.openFile(app.write('scenario.json', scenario));
  await app.show(screen);
}

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });

/** Types run settings, by their labels. */
export async function setRun(page: Page, settings: Record<string, string>): Promise<void> {
  const fields = page.getByRole('group', { name: 'Simulation settings' });
  await button(page.getByRole('region', { name: /^(Results|Advisor)$/ }), 'Settings').click();
  for (const [label, value] of Object.entries(settings)) await fields.getByLabel(label).fill(value);
  await button(page.getByRole('region', { name: /^(Results|Advisor)$/ }), 'Settings').click();
}

export const queueRow = (page: Page, id: string) =>
  page.getByRole('listitem').filter({ has: page.getByRole('checkbox', { name: `Leave out ${id}`, exact: true }) });

/** Fails if the screen scrolls sideways, or a control sticks out of the window or lies on another. */
export async function expectTidy(page: Page): Promise<void> {
  const faults = await page.locator('.study').evaluate((screen) => {
    const controls = [...screen.querySelectorAll('.study-bar > *, .study-row > *, figure, figure .head > *')];
    const sideways = [screen, ...screen.querySelectorAll('[role=region], aside, ul')].filter(
      (box) => box.scrollWidth > box.clientWidth + 1,
    );
    const misplaced = controls.filter((control) => {
      const [a, b] = [control, control.nextElementSibling].map((each) => each?.getBoundingClientRect());
      if (!a) return false;
      const overlaps =
        b && a.right > b.left + 1 && b.right > a.left + 1 && a.bottom > b.top + 1 && b.bottom > a.top + 1;
      return overlaps || a.left < 0 || a.right > innerWidth + 1;
    });
    return [...sideways, ...misplaced].map((element) => element.outerHTML.slice(0, 120));
  });
  expect(faults).toEqual([]);
}
