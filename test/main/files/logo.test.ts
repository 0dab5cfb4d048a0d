import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/engine/base/input-error';
import { readLogo } from '../../../src/main/files/report/logo';
import { render } from '../../../src/main/files/report/render';
import { png } from '../../support/images';
import { lacks } from '../../support/programs';

const document = { title: 'Plan', sections: [] };
const pdfWith = (bytes) => render({ document, format: 'pdf', paper: 'a4', logo: readLogo(bytes, 'logo') });

test.skipIf(lacks('ffmpeg')).each([
  ['-c:v mjpeg', 'jpeg'],
  ['-c:v png -pix_fmt pal8', 'png'],
  ['-c:v png -pix_fmt monob', 'png'],
  ['-c:v png -pix_fmt rgba64be', 'png'],
  ['-c:v png -pix_fmt rgba -flags +ildct', 'png'],
])('what ffmpeg writes with %s is a logo, unless it is cut short', async (flags, type) => {
  const command = `-v error -f lavfi -i testsrc=size=67x21 -frames:v 1 ${flags} -f image2pipe -`;
  const bytes = execFileSync('ffmpeg', command.split(' '));
  expect(readLogo(bytes, 'logo')).toMatchObject({
    width: 67,
    height: 21,
    url: expect.stringContaining(`image/${type}`),
  });
  expect(Buffer.from((await pdfWith(bytes)).bytes).toString('latin1')).toContain('/Width 67');
  expect(() => readLogo(bytes.subarray(0, -20), 'logo')).toThrow(/^logo: this \w+ image is damaged or cut short/);
});

test.each([
  ['an SVG', readFileSync('resources/icon.svg'), /must be a PNG or JPEG/],
  ['an empty file', Buffer.alloc(0), /must be a PNG or JPEG/],
  ['a poster', png(4001, 2), /4001 × 2 pixels/],
  ['a large file', Buffer.concat([png(2, 2), Buffer.alloc(1e6)]), /at most 1 MB/],
  ['a PNG with an unknown filter', png(2, 2, 9), /damaged/],
])('%s is refused by name', (_, bytes, message) => {
  expect(() => readLogo(bytes, 'our logo')).toThrow(new RegExp(`^our logo: .*${message.source}`));
});

test('a PNG with any one byte changed is refused, or else it is set', async () => {
  const whole = png(9, 4);
  const change = fc.tuple(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }));
  const property = fc.asyncProperty(change, async ([at, bits]) => {
    const bytes = Buffer.from(whole);
    bytes[at] ^= bits;
    const outcome = await (async () => pdfWith(bytes))().catch((error) => error);
    expect(outcome instanceof InputError || outcome.bytes?.length > 0, String(outcome)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 250 });
});
