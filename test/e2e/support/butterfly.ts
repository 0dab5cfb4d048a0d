import type { Page } from '@playwright/test';

export const verdict = (page: Page) => page.getByRole('status', { name: 'Verdict' });
export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const map = (page: Page) => page.getByRole('img', { name: 'The winner at each position' });

export async function enter(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

export async function centreOf(page: Page, radio: string) {
  const { x, y, width, height } = await page.getByRole('button', { name: `Move ${radio}`, exact: true }).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}
