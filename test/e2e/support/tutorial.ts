import { expect, type App } from './app';
import { fieldOf, shapeOf, type } from './design';
import { answerOf, button, risksOf, setRequirements } from './studies';

/** The steps of docs/tutorial.md up to the report, with the figures that it quotes. */
export async function followTutorial(app: App): Promise<void> {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await button(page.getByRole('list', { name: 'Examples' }), 'Office capture').click();
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText('16,391');

  await button(page, 'Filter…').click();
  await type(dialog.getByLabel('To address', { exact: true }), '192.0.2.0/24');
  await expect(dialog).toContainText('2.35 Mbit/s');
  await button(dialog, 'Import').click();
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText('12,573');

  await button(page, 'Use as source…').click();
  await app.adding(() => button(page, 'Use it').click());
  await type(fieldOf(page, 'Id'), 'offices');
  await type(fieldOf(page, 'Copies'), '3');
  await type(page.getByLabel('Scenario name'), 'Offices');
  await button(page, 'Add target').click();
  await type(fieldOf(page, 'Delay'), '20 ms');
  await expect(shapeOf(page, 'Link site->network')).toHaveAccessibleName(/load 70\.4%/);

  await app.show('Health');
  const answer = answerOf(page);
  await expect(answer).toContainText('The target is missed', { timeout: 120_000 });
  await expect(risksOf(page).first()).toContainText('About 1 in 5 packets');

  await setRequirements(app, { 'Speeds and costs': '10 Mbit/s, 100\n15 Mbit/s, 140\n25 Mbit/s, 200\n50 Mbit/s, 350' });
  await app.show('Plan');
  await button(page, 'Find what to buy').click();
  await button(page, 'Apply to the scenario').waitFor({ timeout: 120_000 });
  await expect(answer).toContainText(
    /from 10 Mbit\/s to 25 Mbit\/s, at a cost of 200.*With the plan, the target is met/,
  );
  await expect(page.getByText(/A longer one could ask for about/)).toBeVisible();
  await expect(page.getByRole('row', { name: /By 70% utilisation.*140.*missed/ })).toBeVisible();
}
