import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { SCENARIO_SECTIONS } from '../../src/engine/report/scenario-choices';
import { ring } from '../support/ring';
import { expect, test, type App } from './support/app';
import { answerOf, button, pick, setRequirements } from './support/studies';

/** By name. The first row is the headings, and a cell is its text with its detail in brackets. */
type Tables = Record<string, string[][]>;

const RUN = ['--duration', '20 s', '--replications', '4'];
const AHEAD = ['--growth', '20%', '--years', '3'];
const PRICES = '15 Mbit/s; 500\n20 Mbit/s; 700\n50 Mbit/s; 2000';

function tailplan(app: App, ...args: string[]): string {
  const cli = path.join(import.meta.dirname, '../../bin/tailplan.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], { cwd: app.folder, encoding: 'utf8' });
  expect(status, stderr).toBeLessThan(2);
  return stdout;
}

function inTerminal(app: App, ...args: string[]) {
  const [head, ...parts] = tailplan(app, ...args)
    .split('\n\n')
    .map((part) => part.trimEnd().split('\n'));
  const tables = parts
    .filter((lines) => lines[1]?.startsWith('  '))
    .map(([name, ...lines]) => [name, lines.map((line) => line.trim().split(/ {2,}/)).filter((row) => row.length > 1)]);
  return { title: head[0].slice(0, -1), label: head[1], text: head[2], tables: Object.fromEntries(tables) as Tables };
}

/** An answer once it is whole, with the tables within `scope`. */
async function onScreen(page: Page, scope = page.getByRole('main'), answer = answerOf(page)) {
  await expect(answer).toHaveAttribute('aria-busy', 'false', { timeout: 120_000 });
  const [title, text, label] = await answer.locator('h2, p').allTextContents();
  const tables = await scope.locator('table').evaluateAll((all) =>
    (all as HTMLTableElement[]).map((table) => [
      table.ariaLabel,
      [...table.rows].map((row) =>
        [...row.cells].map((cell) => {
          const detail = cell.querySelector('small')?.textContent;
          const whole = cell.textContent.trim();
          return detail ? `${whole.slice(0, -detail.length).trim()} (${detail})` : whole;
        }),
      ),
    ]),
  );
  return { title, label, text, tables: Object.fromEntries(tables) as Tables };
}

async function asked(page: Page, group: 'Question' | 'View', name: string, action: string) {
  await pick(page, group, name);
  await button(page, action).click();
  return onScreen(page);
}

async function failuresOnScreen({ page }: App) {
  await button(page, 'As tables').click();
  return onScreen(
    page,
    page.getByRole('group', { name: 'Single failures' }),
    page.getByRole('status', { name: 'Failures' }),
  );
}

type Line = Record<string, string>;
/** Electron and Node have different versions of V8, whose powers differ in the last bit. */
const rounded = (value: number) => Number(value.toPrecision(10));

const linesOf = (file: string) =>
  Papa.parse<Line>(readFileSync(file, 'utf8').slice(1), {
    header: true,
    skipEmptyLines: true,
    transform: (text, column) =>
      text && /^(Value|Low|High)$/.test(String(column)) ? String(rounded(Number(text))) : text,
  }).data;

function tablesOf(lines: Line[]): Tables {
  const tables: Tables = {};
  for (const { Section, Table, Row, Column, Text, Detail } of lines.filter((line) => line.Row)) {
    const rows = (tables[`${Section}: ${Table}`] ??= [[]]);
    if (Row === '1') rows[0].push(Column);
    (rows[Number(Row)] ??= []).push(Detail ? `${Text} (${Detail})` : Text);
  }
  return tables;
}

async function exported(app: App, name: string): Promise<Line[]> {
  const dialog = app.page.getByRole('dialog', { name: 'Export a report' });
  await button(app.page, 'Report…').click();
  await dialog.getByLabel('Format').selectOption('csv');
  for (const section of ['Growth', 'Least buffers']) await dialog.getByLabel(section).check();
  return linesOf(await app.download(name, () => button(dialog, 'Export').click()));
}

const columns = (rows: string[][], ...wanted: number[]) => rows.slice(1).map((row) => wanted.map((i) => row[i]));

test('every figure in a report is the screen’s and the terminal’s, with growth and failures', async ({ app, page }) => {
  test.slow();
  await app.openFile(app.write('ring.json', ring));
  app.write('prices.txt', PRICES);
  await setRequirements(app, {
    'Under any single failure': true,
    'Growth, % a year': '20',
    'Years ahead': '3',
    'Speeds and costs': PRICES,
  });
  await app.show('Plan');
  await button(page, 'Settings').click();
  await page.getByLabel('Duration').fill('20 s');
  await page.getByLabel('Replications').fill('4');

  await app.show('Health');
  const failures = await failuresOnScreen(app);
  const check = await onScreen(page, page.getByRole('group', { name: 'Targets' }));
  const growth = await asked(page, 'View', 'Dates', 'Find the dates');
  await app.show('Plan');
  const buffers = await asked(page, 'Question', 'Buffers', 'Find the least buffers');
  const plan = await asked(page, 'Question', 'Capacity', 'Find what to buy');
  const lines = await exported(app, 'before.csv');

  await button(page, 'Apply to the scenario').click();
  await expect(page.getByRole('status', { name: 'Stale' })).toContainText('it has been applied');
  expect(await exported(app, 'after.csv'), 'the report of an applied plan is still that plan’s').toEqual(lines);
  await app.show('Health');
  await pick(page, 'View', 'At risk');
  const failuresThen = await failuresOnScreen(app);

  const sizing = ['ring.json', ...RUN, ...AHEAD, '--failures', '--catalogue', 'prices.txt'];
  expect(inTerminal(app, 'plan', ...sizing, '--out', 'planned.json')).toEqual(plan);
  expect(inTerminal(app, 'check', 'ring.json', ...RUN, ...AHEAD, '--failures')).toEqual(check);
  expect(inTerminal(app, 'plan', 'ring.json', ...RUN, '--buffers')).toEqual(buffers);
  expect(inTerminal(app, 'growth', 'ring.json', ...RUN, '--growth', '20%', '--failures')).toEqual(growth);
  expect(inTerminal(app, 'failures', 'ring.json', ...AHEAD, '--no-targets')).toEqual(failures);
  expect(inTerminal(app, 'failures', 'planned.json', ...AHEAD, '--no-targets')).toEqual(failuresThen);
  const catalogue = PRICES.split('\n').map((line) => ({ capacity: line.split(';')[0], cost: +line.split(';')[1] }));
  app.write('required.json', { ...ring, requirements: { failures: true, growth: '20%', years: 3, catalogue } });
  const sections = SCENARIO_SECTIONS.map(({ id }) => id).join();
  tailplan(app, 'report', 'required.json', ...RUN, '--sections', sections, '--out', 'terminal.csv');
  expect(linesOf(path.join(app.folder, 'terminal.csv'))).toEqual(lines);

  // Each table is taken out as it is compared, so one that nothing vouches for is left at the end.
  const left = tablesOf(lines);
  function take(name: string): string[][] {
    const rows = left[name];
    delete left[name];
    return rows;
  }
  const words = (section: string) => lines.filter(({ Section, Row }) => Section === section && !Row);
  for (const [section, answer] of [
    ['The order', plan],
    ['Least buffers', buffers],
    ['Growth', growth],
    ['Single failures', failures],
  ] as const) {
    for (const [name, rows] of Object.entries(answer.tables)) expect(take(`${section}: ${name}`)).toEqual(rows);
    expect(words(section).map(({ Text }) => Text)).toEqual(
      expect.arrayContaining([answer.title, `${answer.label} ${answer.text}`]),
    );
  }
  for (const [name, rows] of Object.entries(failuresThen.tables))
    expect(take(`Single failures: ${name}, with the plan`).slice(1)).toEqual(rows.slice(1));
  expect(take('Targets and tails: In 3 years, with no change')).toEqual(check.tables.Targets);
  expect(take('Targets and tails: Overloads in 3 years, with no change')).toEqual(check.tables.Overloads);
  expect(columns(take('Targets and tails: With the plan'), 1, 2)).toEqual(columns(plan.tables.Targets, 1, 4));

  const loaded = columns(failures.tables['Worst case of each queue'], 0, 1, 2).filter(([, , load]) => load !== '0%');
  const queues = take('Topology: Queues, busiest first');
  expect(columns(queues, 0, 1, 3).sort()).toEqual(loaded.sort());
  // 2 and 4 Mbit/s, times 1.2 cubed.
  expect(columns(queues, 2).flat()).toEqual(['6.91 Mbit/s', '6.91 Mbit/s', '3.46 Mbit/s']);
  expect(columns(take('Traffic: Flows'), 1, 3)).toEqual([
    ['London → Paris', '3.46 Mbit/s'],
    ['London → Rome', '6.91 Mbit/s'],
  ]);
  expect(columns(take('Requirements: Speeds that can be bought'), 0, 1).join(' ')).toBe(
    '15 Mbit/s,500 20 Mbit/s,700 50 Mbit/s,2,000',
  );

  const json = JSON.parse(tailplan(app, 'plan', ...sizing, '--json'));
  const met = (findings) => `${findings.filter((each) => each.met).length} of 2`;
  const tiles = words('The decision').filter(({ Name }) => Name);
  expect(tiles.map(({ Text, Detail, Value }) => (Value ? Number(Value) : `${Text}; ${Detail}`))).toEqual([
    json.cost,
    json.changes.length,
    expect.stringMatching(json.order[0].month === 0 ? /^at once/ : `${json.order[0].neededBy.slice(0, 4)};`),
    `${met(json.targets)} targets; ${met(json.before.targets)} without it`,
  ]);
  const ordered = columns(plan.tables['What to change'], 0, 1, 2, 3, 4);
  const listed = columns(take('The decision: What to buy'), 0, 1, 2, 4, 6);
  expect(listed.map(([name, ...rest]) => [name.replace(/^\d\. /, ''), ...rest]).sort()).toEqual(ordered.toSorted());
  expect(columns(take('The order: Order'), 0, 2, 4, 14, 6)).toEqual(ordered);
  expect(columns(take('Reproducing this report: How each target was judged'), 1).flat()).toEqual(
    json.targets.map(({ method }) => method),
  );
  const tails = [...json.before.targets, ...json.targets].flatMap(({ tail = [] }) =>
    tail.map(({ value }) => rounded(value)),
  );
  const drawn = lines.filter(
    ({ Table, Column, Value }) => Table.startsWith('Tail for') && Column.startsWith('Share') && Value,
  );
  expect(drawn.length).toBeGreaterThan(10);
  expect(tails).toEqual(expect.arrayContaining(drawn.map(({ Value }) => Number(Value))));
  expect(Object.keys(left).filter((name) => !name.includes(': Tail for'))).toEqual([]);

  expect(plan.title).toMatch(/^Upgrade .*; even so, 2 of 8 failures cut flows off$/);
  expect(failures.tables['Worst case of each queue'][0]).toContain('Load in 3 years, with no change');
  expect(buffers.label).toContain('today’s traffic');
  expect(lines.map((line) => Object.values(line).join()).join('\n')).not.toMatch(/\bn\d\b/);
});
