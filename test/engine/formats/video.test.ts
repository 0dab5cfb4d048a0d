import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { lacks } from '../../support/programs';
import { scratch } from '../../support/scratch';
import { makeVideo, probe, probed } from '../../support/videos';

const { write } = scratch();
const make = (options, settings) => makeVideo(write('video', ''), options, settings);
const NTSC = { rate: '30000/1001', sound: true };

describe.skipIf(lacks('ffmpeg'))('video made by ffmpeg', () => {
  test.each([
    ['mp4', '-c:v libx264 -f mp4', NTSC],
    ['mp4', '-c:v libx264 -movflags faststart -f mp4'],
    ['mp4', '-c:v libx264 -g 10 -movflags frag_keyframe+empty_moov -f mp4', NTSC],
    ['mp4', '-c:v mpeg4 -f mov'],
    ['matroska', '-c:v libx264 -f matroska', NTSC],
    ['matroska', '-c:v libvpx -deadline realtime -live 1 -f webm'],
    ['mpeg-ts', '-c:v libx264 -x264-params slices=3 -f mpegts', NTSC],
    ['mpeg-ts', '-c:v libx265 -x265-params log-level=none -f mpegts'],
    ['mpeg-ts', '-c:v mpeg2video -bf 2 -f mpegts -mpegts_m2ts_mode 1', NTSC],
    ['mpeg-ts', '-c:v mpeg4 -f mpegts'],
    ['mpeg-ps', '-c:v mpeg1video -bf 2 -f mpeg', NTSC],
    ['mpeg-ps', '-c:v mpeg2video -bf 2 -flags +ildct+ilme -f vob', NTSC],
    ['video-stream', '-c:v mpeg1video -f mpeg1video'],
    ['video-stream', '-c:v mpeg2video -bf 2 -f mpeg2video', { rate: NTSC.rate }],
    ['video-stream', '-c:v libx264 -f h264'],
  ])('%s (%s) has the frames that ffprobe finds', async (format, options, settings) => {
    const file = make(options, settings);
    const sizes = probed(file);
    const { trace, summary } = await readTraceFile(file);
    const bytes = sizes.reduce((sum, size) => sum + size);
    expect(summary).toMatchObject({
      format,
      records: sizes.length,
      bytes,
      frameRate: settings ? 30000 / 1001 : 25,
      warnings: [],
    });
    // ffprobe's H.265 parser leaves the first zero of a start code with the frame before.
    sizes.forEach((size, i) =>
      expect(Math.abs(trace.sizes[i] - size)).toBeLessThanOrEqual(options.includes('265') ? 1 : 0),
    );
    expect((await readTraceFile(write('packed', gzipSync(readFileSync(file))))).summary).toEqual(summary);
  });

  test.each(['-c:v libx264 -f mpegts', '-c:v mpeg2video -bf 2 -f vob'])(
    'frame types of %s are those of ffprobe',
    async (options) => {
      const file = make(options);
      const { frames } = JSON.parse(probe(file, '-show_entries frame=pict_type -of json'));
      const { frameTypes } = (await readTraceFile(file)).summary;
      for (const type of 'IPB')
        expect(frameTypes[type].count).toBe(frames.filter((frame) => frame.pict_type === type).length);
    },
  );

  test('clips that were joined keep their frame rate', async () => {
    const clip = readFileSync(make('-c:v libx264 -f mpegts'));
    expect((await readTraceFile(write('joined', Buffer.concat([clip, clip])))).summary).toMatchObject({
      records: 150,
      frameRate: 25,
    });
  });

  test.each([
    ['-c:v libx264 -profile:v baseline -f h264', '30000/1001'],
    ['-c:v libx264 -flags +ildct -x264-params cqm=jvt -color_primaries bt709 -aspect 7:5 -f h264', '50'],
    ['-c:v libx265 -x265-params log-level=none:temporal-layers=1:scaling-list=default -f hevc', '12'],
  ])('a bare stream (%s) has the rate of its headers', async (options, rate) => {
    const [frames, seconds = 1] = rate.split('/').map(Number);
    const { summary } = await readTraceFile(make(options, { rate }));
    expect(summary).toMatchObject({ frameRate: frames / seconds, assumptions: [{ basis: 'file' }] });
  });

  test.each([
    ['a field of every other frame', '-flags +ilme', (i) => (i % 2 ? 0 : 0x02), 30000 / 1001, 1.25],
    ['whole frames', '-intra_vlc 0', (i) => (i % 2 ? 0x02 : 0x82), 60000 / 1001, 2.5],
  ])('MPEG-2 that repeats %s is film', async (_, flag, bitsOf, rate, stretch) => {
    const clip = readFileSync(
      make(`-c:v mpeg2video ${flag} -frames:v 48 -f mpeg2video`, { rate: `${Math.round(1001 * rate)}/1001` }),
    );
    const codings = [...clip.toString('latin1').matchAll(/\0\0\cA\xb5[\x80-\x8f]/g)];
    codings.forEach(({ index }, i) => (clip[index + 7] = (clip[index + 7] & 0x7d) | bitsOf(i)));
    expect((await readTraceFile(write('film', clip))).summary.duration).toBeCloseTo((48 * stretch) / rate, 9);
  });

  test.each([
    ['-output_ts_offset 5 -mpegts_flags initial_discontinuity', /^$/],
    ['-output_ts_offset 3600', /clock jumps ahead/],
  ])('a clock that jumps ahead (%s) is no silence', async (options, warning) => {
    const clips = ['', `${options} `].map((more) => readFileSync(make(`-c:v libx264 ${more}-f mpegts`)));
    const { summary } = await readTraceFile(write('joined', Buffer.concat(clips)));
    expect([summary.duration, summary.warnings.join()]).toEqual([6, expect.stringMatching(warning)]);
  });

  test.each(['mp4', 'matroska', 'mpegts'])(
    'either of two streams in %s can be read, and so from ffprobe',
    async (container) => {
      const file = make(`-map 0 -map 0 -c:v mpeg4 -q:v:0 30 -q:v:1 2 -f ${container}`);
      const { packets } = JSON.parse(probe(file, '-show_entries packet=stream_index,size -of json'));
      const bytesOf = (stream) =>
        packets.reduce((sum, packet) => sum + (packet.stream_index === stream ? Number(packet.size) : 0), 0);
      const listed = write('probe.csv', probe(file, '-show_entries packet=stream_index,pts_time,size -of csv=p=0'));
      for (const [path, second] of [
        [file, 'video 2'],
        [listed, '1'],
      ]) {
        const { summary } = await readTraceFile(path);
        expect([summary.bytes, summary.assumptions.find(({ option }) => option === 'series').basis]).toEqual([
          bytesOf(0),
          'guess',
        ]);
        expect((await readTraceFile(path, { series: second })).summary.bytes).toBe(bytesOf(1));
      }
    },
  );

  test("each of ffprobe's other forms gives the frames", async () => {
    const file = make('-c:v libx264 -f mp4', { sound: true });
    const { bytes } = (await readTraceFile(file)).summary;
    const queries = ['json=c=1', 'xml', 'default', 'flat', 'ini'].map(
      (form, i) => `-show_${i % 2 ? 'frames' : 'packets'} -show_streams -show_format -of ${form}`,
    );
    for (const query of [...queries, '-select_streams v -show_entries packet=pts_time,size -of default=nw=1'])
      expect((await readTraceFile(write('probe', probe(file, query)))).summary, query).toMatchObject({
        format: 'ffprobe',
        records: 75,
        bytes,
        frameRate: 25,
      });
  });

  test('an index far larger than its file is refused', async () => {
    const clip = readFileSync(make('-c:v mpeg4 -f mp4'));
    for (const [type, place, value] of [
      ['stsz', 8, 100],
      ['stsz', 12, 2e7],
      ['stts', 12, 2e7],
    ])
      clip.writeUint32BE(value, clip.lastIndexOf(type) + place);
    await expect(readTraceFile(write('short', clip))).rejects.toThrow(
      /lists 20 million frames, far more than it can hold/,
    );
  });

  describe.each(['-c:v libx264 -f mp4', '-c:v mpeg1video -bf 2 -f mpeg', '-c:v libx264 -f mpegts'])(
    "ffprobe's text for %s",
    (options) => {
      test.each([
        '-show_packets -of csv',
        '-show_frames -of csv',
        '-show_packets -of compact',
        '-select_streams v -show_entries packet=pts_time,size -of csv=p=0',
        '-select_streams v -show_entries packet=pts_time,dts_time,size,flags -of csv',
        '-select_streams v -show_entries frame=key_frame,pts_time,pkt_size,pict_type -of csv=p=0',
      ])('%s', async (query) => {
        const file = make(options, { rate: '50', sound: true });
        const sizes = probed(file);
        const { summary } = await readTraceFile(write('probe.csv', probe(file, query)));
        expect(summary).toMatchObject({
          format: 'ffprobe-csv',
          records: sizes.length,
          bytes: sizes.reduce((sum, size) => sum + size),
          frameRate: 50,
        });
      });
    },
  );
});
