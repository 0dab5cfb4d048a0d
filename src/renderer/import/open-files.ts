import { entriesOf, textOf, traceOf, valueAt } from '../../engine/editing/entries';
import { call, inWindow } from '../host';
import { baseName, type NamedPath } from '../host/files';
import { messageOf, useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { importDemands, importTopology } from './topologies';
import { importTrace } from './traces';

/** Gives a file to the open scenario if that lacks a trace of its name. Files of one name in two folders are located by hand. */
async function offerAsTrace({ path, name }: NamedPath): Promise<boolean> {
  const workspace = useWorkspace();
  const fileOf = (flow: unknown) => textOf(valueAt(flow, ['source', 'file']));
  const users = entriesOf(workspace.document, 'flows').filter((flow) => baseName(fileOf(flow)) === name);
  const missing = new Set(users.map(traceOf).filter((trace) => !workspace.traces.some(({ file }) => file === trace)));
  if (new Set(users.map(fileOf)).size !== 1) return false;
  for (const trace of missing) await workspace.attachTrace(trace, path);
  return missing.size > 0;
}

const wordsOf = ({ name }: NamedPath) =>
  name
    .toLowerCase()
    .replace(/(\.[a-z]\w{0,7})+$/, '')
    .split(/[^\p{L}\p{N}]+/u);

/** The one matrix whose name has a word of this topology's name, and of no other's. */
function namesakeOf(topology: NamedPath, topologies: NamedPath[], matrices: NamedPath[]): NamedPath | undefined {
  const own = wordsOf(topology).filter(
    (word) => word !== '' && topologies.every((other) => other === topology || !wordsOf(other).includes(word)),
  );
  const found = matrices.filter((matrix) => wordsOf(matrix).some((word) => own.includes(word)));
  return found.length === 1 ? found[0] : undefined;
}

/** Opens each file as what it is. Traces go to a scenario that came with them, and other tables to a topology. */
export async function openByContent(files: NamedPath[], openScenario: (path: string) => Promise<void>): Promise<void> {
  const workspace = useWorkspace();
  const kindOf = ({ path, name }: NamedPath) =>
    call('import.kind', { path }).catch((error: unknown) => {
      // In a browser the path is that of an uploaded copy, which means nothing to the user.
      throw inWindow ? error : new Error(messageOf(error).replaceAll(path, () => name));
    });
  const kinds = await Promise.all(files.map(kindOf));
  const all = (...wanted: (typeof kinds)[number][]) => files.filter((_, i) => wanted.includes(kinds[i]));
  const [scenarios, topologies, matrices] = [all('scenario'), all('topology'), all('demands')];
  const [counters, risks, catalogue] = (['counters', 'risks', 'prices'] as const).map((kind) =>
    topologies.length === 1 ? all(kind).at(0) : undefined,
  );
  // With no network to match them to, one port's counters are a trace.
  const traces = all('trace', 'counters').filter((file) => file !== counters);
  const claimed = new Set<NamedPath>();
  const offerTraces = async () => {
    for (const trace of traces) if (await offerAsTrace(trace)) claimed.add(trace);
  };
  for (const { path } of scenarios) {
    await openScenario(path);
    await offerTraces();
  }
  if (scenarios.length === 0) await offerTraces();

  const isPair = topologies.length === 1 && matrices.length === 1;
  const pairs = topologies.map((topology) => (isPair ? matrices[0] : namesakeOf(topology, topologies, matrices)));
  for (const [i, topology] of topologies.entries())
    await importTopology(topology, { demands: pairs[i], counters, risks, catalogue }, !isPair && matrices.length > 0);
  for (const { name } of all('risks').filter((file) => file !== risks))
    useNotices().tell(`“${name}” lists shared risks. Open it together with its topology.`, 'doubt');
  for (const { name } of all('prices').filter((file) => file !== catalogue))
    useNotices().tell(`“${name}” is a price list. Load it under Requirements.`, 'doubt');
  const unpaired = matrices.filter((matrix) => !pairs.includes(matrix));
  if (topologies.length > 1 && unpaired.length > 0) {
    const names = unpaired.map(({ name }) => `“${name}”`).join(', ');
    useNotices().tell(
      `No name tells which network ${names} belongs to. Open that network, and then the file.`,
      'doubt',
    );
  }
  for (const matrix of topologies.length > 1 ? [] : unpaired)
    await (entriesOf(workspace.document, 'nodes').length > 0 ? importDemands : importTopology)(matrix);
  for (const trace of scenarios.length > 0 ? [] : traces) if (!claimed.has(trace)) await importTrace(trace);
}
