import { z } from 'zod';
import { importOptions } from '../../engine/formats/topologies/import-options';
import { withUnits } from '../../engine/formats/topologies/to-scenario';
import { replaceFile } from '../files/replace-file';
import { scenarioText } from '../files/scenario-limit';
import { command } from './command';
import { documentSchema } from './scenario-ref';

const file = z.strictObject({ path: z.string(), options: importOptions.optional() });
const another = z.string().optional();
const topology = file.extend({ demands: another, counters: another, risks: another, catalogue: another });

/** None of these touches the library: a page saves the document once the user accepts it. */
export const importCommands = {
  'import.kind': command(z.strictObject({ path: z.string() }), ({ path }, { run }) => run('kindOfFile', path)),

  'import.topology': command(topology, async (input, { run }) => {
    const imported = await run('importTopology', input);
    return { ...imported, document: await run('placeNodes', withUnits(imported.document)) };
  }),

  'import.demands': command(file.extend({ document: documentSchema }), async (input, { run }) => {
    const imported = await run('importDemands', input);
    return { ...imported, document: withUnits(imported.document) };
  }),

  'import.toFile': {
    ...command(topology.extend({ out: z.string().optional() }), async ({ out, ...input }, { run }) => {
      const imported = await run('importTopology', input);
      if (out !== undefined) await replaceFile(out, scenarioText(withUnits(imported.document), out));
      return imported;
    }),
    terminalOnly: true,
  },
};
