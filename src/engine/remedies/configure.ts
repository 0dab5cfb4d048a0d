import { obtain } from '../base/arrays';
import { entriesOf, textOf, withEntries, withValue, type Entry } from '../editing/entries';
import { classesOf, policiesOf, portsWith, unusedId } from '../editing/policies';
import { spellBuffer } from '../editing/spelling';
import type { Setup } from '../network/setup';
import { keyOf, type Site } from '../network/topology';
import type { BufferSpec } from '../scenario/buffer-schema';
import { policySchema } from '../scenario/policy-schema';
import type { ScenarioDocument } from '../scenario/schema';
import type { Configuration, Port } from './configuration';

/** How new values are written: as a planner would in a document, or as they are once it is read. */
interface Spelling {
  buffer(spec: BufferSpec): unknown;
  fqCodel: unknown;
}

const FQ_CODEL = { type: 'fq-codel' };
const WRITTEN: Spelling = { buffer: spellBuffer, fqCodel: FQ_CODEL };
const READ: Spelling = {
  buffer: (spec) => spec,
  fqCodel: policySchema.parse({ id: 'any', classes: [{ id: 'any', aqm: FQ_CODEL }] }).classes[0].aqm,
};

/** The document with the change made, and everything else as the user wrote it. */
export const configuredDocument = (document: ScenarioDocument, change: Configuration) =>
  configured(document, change, WRITTEN);

/** A checked scenario has a document's shape, so what is judged and what is written are one edit. */
export const configuredSetup = (setup: Setup, change: Configuration): Setup => ({
  ...setup,
  scenario: configured(setup.scenario, change, READ) as Setup['scenario'],
});

function configured(document: ScenarioDocument, change: Configuration, spelling: Spelling): ScenarioDocument {
  const { ports } = change;
  if (change.kind === 'priority') {
    const classes = new Map(change.flows.map((flow) => [flow.id, flow.class]));
    const marked = withEntries(document, 'flows', (flow) => {
      const name = classes.get(textOf(flow.id));
      return classes.has(textOf(flow.id)) ? { ...flow, ...(name ? { class: name } : { priority: 1 }) } : flow;
    });
    const names = [...new Set(change.flows.flatMap((flow) => flow.class ?? []))];
    if (names.length === 0) return withPorts(marked, ports, (port) => ({ ...port, scheduler: 'priority' }));
    return withClasses(marked, change, (own) => promoted(own, names));
  }
  if (change.kind === 'fq-codel')
    return withClasses(document, change, (own, chosen) => own.map((each) => underFqCodel(each, chosen, spelling)));

  const buffer = spelling.buffer(change.buffer);
  const withPolicy = ports.filter((port) => policyAt(document, port.site) !== '');
  const plain = withPorts(
    document,
    ports.filter((port) => !withPolicy.includes(port)),
    (port) => ({ ...port, buffer }),
  );
  return withClasses(plain, { ...change, ports: withPolicy }, (own, chosen) =>
    own.map((each) => (chosen.includes(textOf(each.id)) ? { ...each, buffer } : each)),
  );
}

/** The named classes go first, and those that had a priority keep their order behind them. */
function promoted(classes: Entry[], names: string[]): Entry[] {
  const first = names.map((id) => {
    const { weight, joins, ...own } = classes.find((each) => textOf(each.id) === id) ?? { id };
    return { ...own, priority: 1 };
  });
  const others = classes.filter((each) => !names.includes(textOf(each.id)));
  const lowered = (each: Entry) => ({ ...each, priority: Math.min(1000, Number(each.priority) + 1) });
  return [...first, ...others.map((each) => (each.priority === undefined ? each : lowered(each)))];
}

/** A class that joins such a queue has no use for its RED thresholds. */
function underFqCodel(own: Entry, chosen: string[], { fqCodel }: Spelling): Entry {
  if (chosen.includes(textOf(own.joins))) return withValue(own, ['aqm'], undefined);
  return chosen.includes(textOf(own.id)) ? { ...own, aqm: fqCodel } : own;
}

const policyAt = (document: ScenarioDocument, { list, index }: Site) => textOf(entriesOf(document, list)[index].policy);

function withPorts(document: ScenarioDocument, ports: Port[], change: (port: Entry) => Entry): ScenarioDocument {
  const keys = new Set(ports.map(({ site }) => keyOf(site)));
  return (['nodes', 'links'] as const).reduce(
    (sofar, list) =>
      withEntries(sofar, list, (port, index) => (keys.has(keyOf({ list, index })) ? change(port) : port)),
    document,
  );
}

/** Edits the ports' policies. A port with none gets one, and a policy that other ports run too is copied first. */
function withClasses(
  document: ScenarioDocument,
  { kind, ports }: Configuration,
  edit: (classes: Entry[], chosen: string[]) => Entry[],
): ScenarioDocument {
  const byPolicy = new Map<string, Port[]>();
  for (const port of ports) obtain(byPolicy, policyAt(document, port.site), () => []).push(port);
  return [...byPolicy].reduce((sofar, [old, own]) => {
    const policies = policiesOf(sofar);
    const ids = policies.map(({ id }) => textOf(id));
    const base = policies.find(({ id }) => textOf(id) === old) ?? {};
    const inPlace = old !== '' && portsWith(sofar, old).length === own.length;
    const id = inPlace ? old : unusedId(old === '' ? kind : `${old}-${kind}`, ids);
    const classes = classesOf(base).length > 0 ? classesOf(base) : [{ id: 'default' }];
    const chosen = old === '' ? ['default'] : own.flatMap((port) => port.classes);
    const policy = { id, ...withValue(base, ['id'], undefined), classes: edit(classes, chosen) };
    const next = { ...sofar, policies: inPlace ? policies.with(ids.indexOf(old), policy) : [...policies, policy] };
    return withPorts(next, own, (port) => ({ ...withValue(port, ['scheduler'], undefined), policy: id }));
  }, document);
}
