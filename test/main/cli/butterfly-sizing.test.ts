import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { traceText } from '../../../src/engine/formats/traces/tables/own-format';
import { terminal } from '../../support/cli';
import { expectClose } from '../../support/expectations';
import { workbook } from '../../support/report-files';
import { videoTrace } from '../../support/synthetic-traces';

const { folder, write, ...shell } = terminal();
const butterfly = (line) => shell.tailplan('butterfly', ...line.split(' '));
const json = (line) => shell.json('butterfly', ...line.split(' '));
const PEAKS = '--size --peak1 64kbit/s --peak2 64kbit/s';

test('--size on the line that found some peaks gives back its power and its band', () => {
  const line = '--theta 2e-5 --on 0.5 --off2 2s --power 5 --noise 1e-9 --relay 4 --criterion total --split free';
  const { peaks } = json(`${line} --mix 0.3`).routing;
  const { sizing, warnings } = json(`${line} --mix 0.3 --size --peak1 ${peaks[0]} --peak2 ${peaks[1]}`);
  expectClose(sizing.routing.power, 5, 1e-6);
  expectClose(sizing.routing.bandwidth, 22e6, 1e-6);
  expect(sizing.coding.rates).toHaveLength(3);
  expect(warnings).toEqual(['--mix has no effect on sizing.']);
});

test('where no band is enough the band is null, and the words and the report give the power', () => {
  const line = `${PEAKS} --copies1 1,000`;
  const { coding } = json(`${line} --out r.xlsx`).sizing;
  expect(coding.bandwidth).toBeNull();
  expect(Object.values(workbook(readFileSync(path.join(folder, 'r.xlsx')))).flat(2)).toContainEqual(
    expect.closeTo(coding.power, 6),
  );
  expect(butterfly(line).stdout).toMatch(/^No band is enough at this power\. \w+ needs [\d,.]+ W at each radio/);
});

test(
  'traces are sized and checked, and the scenario written for them holds the same rates',
  { timeout: 300_000 },
  () => {
    for (const n of [1, 2]) write(`camera${n}.txt`, [...traceText(videoTrace(n))].join(''));
    mkdirSync(path.join(folder, 'out'));
    const line = '--preset cameras --trace1 camera1.txt --trace2 camera2.txt --buffer 30kB --probability 0.01';
    const { status, stdout } = butterfly(`${line} --simulate --scheme coding --load 1.1 --scenario out/s.yaml --json`);
    const { sizing, check } = JSON.parse(stdout);
    expect([status, ...check.schemes[0].targets.map(({ met }) => met)]).toEqual([1, false, false]);

    const { queues } = shell.json('simulate', 'out/s.yaml', '--duration', '10');
    expect(queues.map(({ capacity }) => capacity)).toEqual(sizing.routing.rates);
  },
);

test.each([
  ['--size --peak1 1M', '--size needs --trace2, --peak2 or --source2'],
  ['--peak1 1M', '--peak1 needs --size'],
  ['--copies1 3', '--copies1 has no effect here: it needs --size'],
  [`${PEAKS} --trace1 a.txt`, 'give source 1 once, not as --trace1 and --peak1'],
  [`${PEAKS} --off2 never`, '--off2: cannot read "never"'],
  [`${PEAKS} --fading rayleigh`, '--fading: sizing does not cover fading'],
  [`${PEAKS} --simulate`, 'packets can check only a buffer or a delay'],
  ['--preset cameras --trace1 absent.txt', 'absent.txt: no such file'],
  ['--preset cameras --source2 {type:', '--source2: expected a source such as'],
  ['--preset cameras --source2 {"type":"tcp"}', '--source2: TCP speeds up to fill whatever link it is given'],
  ['--preset cameras --theta 1e-5', '--size: θ sizes only on-off sources'],
  ['--preset cameras --on 1s', '--on has no effect here: it needs --peak1'],
])('%s is refused', (line, message) => {
  expect(butterfly(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
