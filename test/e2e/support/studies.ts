import { expect, type Locator, type Page } from '@playwright/test';
import type { App } from './app';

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

export async function openOn(
  app: App,
  screen: 'Runs' | 'Advisor' | 'Health' | 'Plan',
  scenario: object,
): Promise<void> {
  await app.openFile(app.write('scenario.json', scenario));
  await app.show(screen);
}

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });

/** By its key, since the way through Health's first view would start to judge the targets. */
export async function showRuns(page: Page): Promise<void> {
  await page.getByRole('tablist', { name: 'Screens' }).waitFor();
  await page.keyboard.press('ControlOrMeta+6');
  await page.getByRole('region', { name: 'Runs' }).waitFor();
}

/** Presses one of a row of buttons, such as Plan's questions or Health's views. */
export const pick = (page: Page, group: 'Question' | 'View' | 'State' | 'Map' | 'Tables', name: string) =>
  button(page.getByRole('group', { name: group, exact: true }), name).click();

export const answerOf = (page: Page) => page.getByRole('status', { name: 'Answer' });
export const risksOf = (page: Page) => page.getByRole('list', { name: 'At risk, worst first' }).getByRole('listitem');

/** Fills in the Requirements screen, by its labels. */
export async function setRequirements(app: App, values: Record<string, string | boolean>): Promise<void> {
  await app.show('Requirements');
  for (const [label, value] of Object.entries(values)) {
    const field = app.page.getByLabel(label, { exact: true });
    await (typeof value === 'boolean' ? field.setChecked(value) : field.fill(value).then(() => field.blur()));
  }
}

/** Types run settings, by their labels. */
export async function setRun(page: Page, settings: Record<string, string>): Promise<void> {
  const fields = page.getByRole('group', { name: 'Simulation settings' });
  await button(page.getByRole('region', { name: /^(Runs|Advisor)$/ }), 'Settings').click();
  for (const [label, value] of Object.entries(settings)) await fields.getByLabel(label).fill(value);
  await button(page.getByRole('region', { name: /^(Runs|Advisor)$/ }), 'Settings').click();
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
