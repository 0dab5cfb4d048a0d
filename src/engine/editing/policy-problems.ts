import { quote, suggest } from '../base/input-error';
import { parseScenario, type ScenarioDocument } from '../scenario/schema';
import { entriesOf, textOf, type ListName } from './entries';
import { faultOf, type Problem } from './entry-problems';
import { classIds, policiesOf, policyIds } from './policies';

function unknownNames(document: ScenarioDocument, list: ListName, key: string, known: string[]): Problem[] {
  return entriesOf(document, list).flatMap((entry, i): Problem[] => {
    const name = textOf(entry[key]);
    const reason = `unknown ${key} ${quote(name)}. ${known.length > 0 ? suggest(name, known) : 'Add a policy first.'}`;
    return name === '' || known.includes(name) ? [] : [{ place: [list, i, key], reason, severity: 'error' }];
  });
}

/** The first fault of each policy, and each mention of a policy or class that is not there. */
export function policyProblems(document: ScenarioDocument): Problem[] {
  const ofValues = policiesOf(document).flatMap((policy, i): Problem[] => {
    const fault = faultOf(() => parseScenario({ policies: [policy] }));
    return fault ? [{ place: ['policies', i, ...fault.place.slice(2)], reason: fault.reason, severity: 'error' }] : [];
  });
  return [
    ...ofValues,
    ...unknownNames(document, 'nodes', 'policy', policyIds(document)),
    ...unknownNames(document, 'links', 'policy', policyIds(document)),
    ...unknownNames(document, 'flows', 'class', classIds(document)),
  ];
}
