import { copyFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/app';
import { root } from './support/hosts';
import { button } from './support/studies';

const stored = path.join(root, 'test/stored');

for (const version of readdirSync(stored))
  test(`every screen shows what ${version} stored @window`, async ({ app }) => {
    await app.stop();
    copyFileSync(path.join(stored, version, 'library.sqlite'), path.join(app.home, 'library.sqlite'));
    const page = await app.start();
    const library = page.getByRole('navigation', { name: 'Library' });
    await expect(page.getByRole('textbox', { name: 'Message size' })).toHaveValue('500 B');
    await button(library, 'Wireless butterfly').first().click();
    await expect(page.getByRole('status', { name: 'Verdict' })).toContainText(/^Coding carries/);
    await button(library, 'office.pcap.gz').click();
    await expect(page.getByRole('region', { name: 'Trace' })).toContainText('16,391');

    await button(library, 'Offices').click();
    await app.show('Runs');
    await expect(page.getByText('1 target likely missed')).toBeVisible();
    await app.show('Plan');
    await expect(page.getByRole('group', { name: 'Options' })).toContainText('4 speeds on offer');

    await button(library, 'Two-stage voice').first().click();
    await app.show('Runs');
    await expect(page.getByRole('table', { name: 'Sweep points' }).locator('tbody tr')).toHaveCount(2);
    await app.show('Advisor');
    await expect(page.getByRole('figure').first()).toBeVisible();
  });
