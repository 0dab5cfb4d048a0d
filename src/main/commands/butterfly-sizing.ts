import QuickLRU from 'quick-lru';
import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { checkOptions } from '../../engine/butterfly/check/check-options';
import { findNeeds } from '../../engine/butterfly/sizing/find-needs';
import type { Need } from '../../engine/butterfly/sizing/needs';
import { checkByPackets } from '../../engine/butterfly/sizing/packet-check';
import { readQuestion, type Traffic } from '../../engine/butterfly/sizing/question';
import { butterflyScenario } from '../../engine/butterfly/sizing/scenarios';
import { toPortable } from '../../engine/butterfly/study/portable';
import type { Stream } from '../../engine/butterfly/study/streams';
import { nameOf } from '../../engine/editing/entries';
import { doubtsOf } from '../../engine/formats/assumptions';
import { traceName } from '../../engine/scenario/trace-name';
import type { Trace } from '../../engine/traffic/traces/trace-data';
import { writeScenarioFile } from '../files/scenario-file';
import { command, type Context } from './command';
import { documentSchema } from './scenario-ref';
import { jobOf } from './simulation';

const rate = z.number().positive();
const triple = z.tuple([rate, rate, rate]).readonly();
const sized = { document: documentSchema, rates: z.strictObject({ coding: triple, routing: triple }) };
const running = {
  /** Traces are named by their paths, and are not in the library. */
  fromFiles: z.boolean().default(false),
  confirmed: z.boolean().default(false),
};

/** A change to one source leaves the other's rates as they were. */
const recentNeeds = new QuickLRU<string, Need>({ maxSize: 200 });

/** The library keeps a trace's packets when its entry is deleted, so a study goes on working. */
async function fromLibrary(file: string, { hash }: Stream, context: Context): Promise<Trace> {
  const { traces } = await context.store();
  if (hash === undefined || !traces.has(hash))
    throw new InputError(`The trace “${file}” is not in the library. Import it, and choose it as the source again.`);
  return traces.read(hash, file);
}

async function tracesOf({ streams }: Traffic, fromFiles: boolean, context: Context) {
  const [traces, warnings] = [new Map<string, Trace>(), [] as string[]];
  for (const [side, stream] of streams.entries()) {
    const { source } = stream;
    if (source.type !== 'trace' || traces.has(traceName(source))) continue;
    if (!fromFiles) {
      traces.set(traceName(source), await fromLibrary(source.file, stream, context));
      continue;
    }
    const { trace, summary } = await context.run('readTraceFile', { path: source.file, options: source.read });
    const doubts = doubtsOf(summary, (option) => `read.${option} in --source${side + 1}`);
    traces.set(traceName(source), trace);
    warnings.push(...doubts.map((doubt) => `${source.file}: ${doubt}`));
  }
  return { traces, warnings };
}

const routed = ({ document, rates }: z.output<z.ZodObject<typeof sized>>) =>
  butterflyScenario(readQuestion(document), 'routing', rates.routing, `${nameOf(document)}, routed`);

export const butterflySizingCommands = {
  /** The slow part of sizing. `size` turns it into band and power. */
  'butterfly.needs': command(z.strictObject({ document: documentSchema, ...running }), async (input, context) => {
    const question = readQuestion(input.document);
    const { traces, warnings } = await tracesOf(question, input.fromFiles, context);
    const needs = await findNeeds(question, traces, jobOf(context, input.confirmed), recentNeeds);
    return { ...needs, warnings: [...warnings, ...needs.warnings] };
  }),

  'butterfly.places': command(z.strictObject(sized), async ({ document, rates }, context) => {
    const { links, goal } = readQuestion(document);
    if (links.kind !== 'path-loss') throw new InputError('The relay’s place counts only under path loss.');
    return context.run('placeRelay', { links, rates, goal });
  }),

  'butterfly.checkSized': command(
    z.strictObject({ ...sized, ...running, options: checkOptions }),
    async ({ document, rates, options, fromFiles, confirmed }, context) => {
      const question = readQuestion(document);
      const { traces } = await tracesOf(question, fromFiles, context);
      return checkByPackets(question, traces, rates, options, jobOf(context, confirmed));
    },
  ),

  /** Adds the routed butterfly to the library, with its traces. */
  'butterfly.toScenario': command(z.strictObject(sized), async (input, context) => {
    const { traces } = await tracesOf(readQuestion(input.document), false, context);
    const store = await context.store();
    return store.atomically(() => {
      const id = store.scenarios.add(routed(input));
      for (const [name, { hash }] of traces) store.traces.link(id, name, hash);
      return { id };
    });
  }),

  /** The bytes of a file that `library.importFile` takes back. */
  'butterfly.export': command(z.strictObject({ document: documentSchema }), async ({ document }, context) => {
    const question = readQuestion(document);
    const { traces } = await tracesOf(question, false, context);
    return context.run('packScenario', { document: toPortable(document, question.streams), traces });
  }),

  'file.writeButterfly': {
    ...command(z.strictObject({ ...sized, out: z.string() }), ({ out, ...input }) =>
      // Its traces were named from the working folder.
      writeScenarioFile(routed(input), 'study', out),
    ),
    terminalOnly: true,
  },
};
