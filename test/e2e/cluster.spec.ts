import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, TestCluster } from '../support/cluster';
import { expect, test } from './support/app';

test('the window sends a run to a cluster, and keeps the password out of the library', async ({ app }) => {
  test.skip(spawnSync('redis-server', ['--version']).status !== 0, 'redis-server is not installed');
  const cluster = new TestCluster(await freePort());
  try {
    let { page } = app;
    await app.openExample('Two-stage voice');
    await page.getByRole('button', { name: 'Runs on this computer' }).click();
    const news = page.getByRole('dialog').getByRole('status');
    await page.getByLabel('Redis address').fill(cluster.url);
    await page.getByRole('button', { name: 'Connect' }).click();
    await expect(news).toContainText('nothing listens there');
    await cluster.startRedis();
    await page.getByRole('button', { name: 'Connect' }).click();
    await expect(news).toContainText('No worker is ready');
    await app.expectAccessible();

    page = await app.restart();
    await app.show('Runs');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('alert')).toContainText('No worker is ready');
    await cluster.startWorker();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('button', { name: 'Queues', exact: true }).click({ timeout: 120_000 });
    await expect(page.getByRole('table', { name: 'Queues' })).toBeVisible();

    await page.getByRole('button', { name: `Runs on redis://127.0.0.1:${cluster.port}` }).click();
    await expect(page.getByRole('dialog').getByRole('status')).toContainText('Ready: 1 worker with 1 thread.');
    expect(await page.content()).not.toContain('s3cret');
    expect(readFileSync(path.join(app.home, 'library.sqlite'), 'latin1')).not.toContain('s3cret');
    await page.getByRole('button', { name: 'Use this computer' }).click();
    await expect(page.getByRole('dialog')).toContainText('On this computer.');
  } finally {
    await cluster.stop();
  }
});
