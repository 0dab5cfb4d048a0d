import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { scenarioJsonSchema } from '../scripts/scenario-schema';
import { cli, node, terminal } from './support/cli';
import { root } from './support/jobs';

const read = (file) => readFileSync(path.join(root, file), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(path.join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  const { folder, write, options } = terminal();
  const commands = blocksOf(page).flatMap(({ language, text }) =>
    language === 'sh'
      ? text
          .replaceAll('\\\n', '')
          .split('\n')
          .filter((line) => /^(npx )?tailplan /.test(line))
      : [],
  );

  test('its links lead somewhere', () => {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? path.join(path.dirname(page), file) : page;
      expect(existsSync(path.join(root, target)), target).toBe(true);
      if (anchor) expect(anchorsOf(target), `${target}#${anchor}`).toContain(anchor);
    }
  });

  if (commands.length === 0) return;
  // A block that begins with "# NAME.yaml" is a file that the page asks its reader to write.
  test('its commands run', { timeout: 900_000 }, () => {
    symlinkSync(path.join(root, 'resources'), path.join(folder, 'resources'));
    for (const { text } of blocksOf(page)) if (/^# \S+\.(yaml|csv)\n/.test(text)) write(text.split(/\s/)[1], text);
    for (const line of commands) {
      const [command, answer] = line.split(/\s+# /);
      const { status, stdout, stderr } = spawnSync(command.replace(/^(npx )?tailplan/, `"${node}" "${cli}"`), {
        ...options,
        shell: true,
      });
      // A comment gives the command's answer, and every question of planning has one.
      if (/tailplan (check|plan|failures|growth|advise)/.test(command)) expect(answer, command).toBeDefined();
      if (answer) expect(stdout.replace(/\s+/g, ' '), `${command}\n${stderr}`).toContain(answer);
      expect(status, `${command}\n${stderr}`).toBe(/(is|are) missed\./.test(answer ?? '') ? 1 : 0);
    }
  });
});

test('the JSON Schema is up to date, takes every example, and refuses a misspelt key', () => {
  const published = JSON.parse(read('docs/scenario.schema.json'));
  expect(published, 'run "npm run schema"').toEqual(scenarioJsonSchema());
  const schema = z.fromJSONSchema(published);
  for (const name of readdirSync(path.join(root, 'resources/examples')).filter((file) => file.endsWith('.yaml')))
    expect(schema.safeParse(parse(read(`resources/examples/${name}`), { merge: true })).error, name).toBeUndefined();
  const flow = (source) => schema.safeParse({ flows: [{ id: 'f', rate: 1, source }] }).success;
  expect([
    flow({ type: 'poisson', packet: 100 }),
    flow({ type: 'poisson', pakcet: 100 }),
    flow({ type: 'on-off', packet: 100 }),
  ]).toEqual([true, false, false]);
});
