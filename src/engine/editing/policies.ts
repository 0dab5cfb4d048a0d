import { isRecord } from '../base/fields';
import { InputError, quote } from '../base/input-error';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf, unshared, withEntries, withValue, type Entry } from './entries';
import type { PolicyPreset } from './policy-presets';
import { freshId } from './structure';

const PORTS = ['nodes', 'links'] as const;

const recordsIn = (list: unknown): Entry[] =>
  Array.isArray(list) ? list.map((entry) => (isRecord(entry) ? entry : {})) : [];
const idOf = (entry: Entry) => textOf(entry.id);

export const policiesOf = (document: ScenarioDocument) => recordsIn(document.policies);
export const classesOf = (policy: Entry) => recordsIn(policy.classes);
export const policyIds = (document: ScenarioDocument) => policiesOf(document).map(idOf);
export const classIds = (document: ScenarioDocument) => [...new Set(policiesOf(document).flatMap(classesOf).map(idOf))];

/** The nodes and links that run a policy. */
export const portsWith = (document: ScenarioDocument, id: string) =>
  PORTS.flatMap((list) =>
    entriesOf(document, list).flatMap((entry) => (textOf(entry.policy) === id ? { list, entry } : [])),
  );

export const withPolicies = (document: ScenarioDocument, policies: Entry[]): ScenarioDocument =>
  withValue(document, ['policies'], policies.length > 0 ? unshared(policies) : undefined);

export const unusedId = (wanted: string, taken: string[]) =>
  taken.includes(wanted) ? freshId(`${wanted}-`, new Set(taken)) : wanted;

/** The new policy comes last. */
export function addPolicy(document: ScenarioDocument, { id, classes }: PolicyPreset): ScenarioDocument {
  return withPolicies(document, [...policiesOf(document), { id: unusedId(id, policyIds(document)), classes }]);
}

/** The last class takes the flows that have none, so a new one goes before it. */
export function withNewClass(policy: Entry): Entry {
  const classes = classesOf(policy);
  const id = freshId('class', new Set(classes.map(idOf)));
  return { ...policy, classes: classes.toSpliced(-1, 0, { id }) };
}

const replacing = (key: string, old: string, now: string | undefined) => (entry: Entry) =>
  key in entry && textOf(entry[key]) === old ? withValue(entry, [key], now) : entry;

const repointed = (document: ScenarioDocument, old: string, now?: string) =>
  PORTS.reduce((sofar, list) => withEntries(sofar, list, replacing('policy', old, now)), document);

function refuseId(id: string, others: string[]): void {
  if (id === '') throw new InputError('A name cannot be empty.');
  if (others.includes(id)) throw new InputError(`The name ${quote(id)} is taken.`);
}

/** Flows lose a class that no policy has any more, which would be an error. */
function withoutLostClasses(before: ScenarioDocument, after: ScenarioDocument): ScenarioDocument {
  const lost = classIds(before).filter((id) => !classIds(after).includes(id));
  return lost.reduce((sofar, id) => withEntries(sofar, 'flows', replacing('class', id, undefined)), after);
}

/** Replaces a policy, or with none removes it. Its ports follow a new name. */
export function setPolicy(document: ScenarioDocument, index: number, policy?: Entry): ScenarioDocument {
  const policies = policiesOf(document);
  const [old, now] = [idOf(policies[index]), policy && idOf(policy)];
  if (now !== undefined && now !== old) refuseId(now, policies.map(idOf));
  const changed = withPolicies(document, policy ? policies.with(index, policy) : policies.toSpliced(index, 1));
  return withoutLostClasses(document, policyIds(changed).includes(old) ? changed : repointed(changed, old, now));
}

/**
 * Replaces a class of a policy, or with none removes it.
 * A class is one name across the scenario, so a new name goes to its flows, and to other policies that can take it.
 */
export function setClass(document: ScenarioDocument, index: number, place: number, entry?: Entry): ScenarioDocument {
  const policies = policiesOf(document);
  const classes = classesOf(policies[index]);
  const [old, now] = [idOf(classes[place]), entry && idOf(entry)];
  if (now !== undefined && now !== old) refuseId(now, classes.map(idOf));
  const changed = (entry ? classes.with(place, entry) : classes.toSpliced(place, 1)).map(replacing('joins', old, now));
  const edited = { ...policies[index], classes: changed };
  if (now === undefined || now === old) return setPolicy(document, index, edited);

  const renamed = (policy: Entry) => {
    const ids = classesOf(policy).map(idOf);
    if (!ids.includes(old) || ids.includes(now)) return policy;
    return {
      ...policy,
      classes: classesOf(policy)
        .map(replacing('id', old, now))
        .map(replacing('joins', old, now)),
    };
  };
  const next = withPolicies(document, policies.map(renamed).with(index, edited));
  return withEntries(next, 'flows', replacing('class', old, now));
}

/** Those that a fragment's ports run, and for any other class of its flows, the first that has it. */
export function policiesFor(fragment: ScenarioDocument, document: ScenarioDocument): Entry[] {
  const all = policiesOf(document);
  const needed = new Set(all.filter((policy) => portsWith(fragment, idOf(policy)).length > 0));
  for (const id of new Set(entriesOf(fragment, 'flows').map((flow) => textOf(flow.class)))) {
    const owner = [...needed, ...all].find((policy) => classesOf(policy).some((each) => idOf(each) === id));
    if (owner) needed.add(owner);
  }
  return all.filter((policy) => needed.has(policy));
}

/** Takes in a fragment's policies. One that is there already is shared, and another of its name gets a number. */
export function adoptPolicies(document: ScenarioDocument, fragment: ScenarioDocument) {
  const bodyOf = ({ id, ...body }: Entry) => JSON.stringify(body);
  const names = new Map<string, string>();
  const policies = policiesOf(document);
  for (const policy of policiesOf(fragment)) {
    const alike = policies.filter((own) => bodyOf(own) === bodyOf(policy)).map(idOf);
    const known = alike.find((id) => id === idOf(policy)) ?? alike.at(0);
    const id = known ?? unusedId(idOf(policy), policies.map(idOf));
    if (known === undefined) policies.push({ ...policy, id });
    names.set(idOf(policy), id);
  }
  const renamed = (port: Entry) =>
    names.has(textOf(port.policy)) ? { ...port, policy: names.get(textOf(port.policy)) } : port;
  return {
    document: names.size > 0 ? withPolicies(document, policies) : document,
    fragment: PORTS.reduce((sofar, list) => withEntries(sofar, list, renamed), fragment),
  };
}

/** For each class of a policy, the ids of the flows that it would take. */
export function flowsByClass(document: ScenarioDocument, policy: Entry): string[][] {
  const ids = classesOf(policy).map(idOf);
  const flows = ids.map((): string[] => []);
  for (const flow of entriesOf(document, 'flows')) flows.at(ids.indexOf(textOf(flow.class)))?.push(idOf(flow));
  return flows;
}
