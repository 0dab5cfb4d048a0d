import { expect, type Locator, type Page } from '@playwright/test';

export const canvasOf = (page: Page) => page.getByRole('group', { name: 'Network', exact: true });
export const inspectorOf = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });
export const fieldOf = (page: Page, label: string) => inspectorOf(page).getByLabel(label, { exact: true });
export const cellOf = (page: Page, label: string, row: number) =>
  page.getByLabel(`${label}, row ${row}`, { exact: true });
export const tabOf = (page: Page, title: string) =>
  page.getByRole('tablist', { name: 'Tables' }).getByRole('tab', { name: title });

/** A node or a direction of a link, by the start of its description, "Node a", or by its queue's id, "Link a->b". */
export function shapeOf(page: Page, title: string): Locator {
  const byId = canvasOf(page).locator(`.arrow[data-queue=${JSON.stringify(title.replace(/^Link /, ''))}]`);
  return canvasOf(page)
    .getByLabel(new RegExp(`^${title.replace(/[^\w\s]/g, '\\$&')}(,|$)`))
    .or(byId);
}

export async function type(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press('Enter');
}

export async function centreOf(shape: Locator): Promise<{ x: number; y: number }> {
  const box = await shape.boundingBox();
  if (!box) throw new Error('The shape is not drawn.');
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function drag(page: Page, from: { x: number; y: number }, to: { x: number; y: number }): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** Runs a command, or goes to an entry, through the search box. */
export async function search(page: Page, text: string, key = 'Enter'): Promise<void> {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Search' }).fill(text);
  await page.keyboard.press(key);
}

/** Pastes as a spreadsheet's clipboard would. */
export async function pasteCells(target: Locator, rows: string[][]): Promise<void> {
  await target.focus();
  await target.evaluate(
    (element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    rows.map((row) => `${row.join('\t')}\r\n`).join(''),
  );
}

/** Fails if anything scrolls sideways, a control's text is cut without an ellipsis, or one control covers another. */
export async function expectNoClipping(page: Page): Promise<void> {
  const faults = await page.evaluate(() => {
    const found: string[] = [];
    const scope = document.querySelector('dialog[open], :popover-open') ?? document.body;
    for (const element of [document.documentElement, ...scope.querySelectorAll<HTMLElement>('*')]) {
      if (
        !(element instanceof HTMLElement) ||
        element.closest('.network-canvas .surface, .minimap') ||
        !element.checkVisibility()
      )
        continue;
      const { overflowX, textOverflow } = getComputedStyle(element);
      const name = element.outerHTML.slice(0, 120);
      const bounded = overflowX !== 'visible' || element.matches('html, button');
      if (
        bounded &&
        !element.matches('.network-canvas') &&
        textOverflow !== 'ellipsis' &&
        element.scrollWidth > element.clientWidth + 1
      )
        found.push(`too narrow: ${name}`);
      if (!element.matches('button, input, select, textarea')) continue;
      const { left, right, top, height } = element.getBoundingClientRect();
      const middle = top + height / 2;
      let scrolledAway = false;
      for (let parent = element.parentElement; parent; parent = parent.parentElement) {
        const box = parent.getBoundingClientRect();
        scrolledAway ||=
          getComputedStyle(parent).overflowY === 'auto' && (middle < box.top || middle >= box.bottom - 1);
      }
      const covered = [left + 3, right - 3].some((x) => !element.contains(document.elementFromPoint(x, middle)));
      if (!scrolledAway && covered) found.push(`covered or off the screen: ${name}`);
    }
    return found;
  });
  expect(faults).toEqual([]);
}
