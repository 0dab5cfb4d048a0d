import { showNumber } from '../../src/engine/base/display';
import { check } from '../../src/engine/planning/check';
import { describeVerdict } from '../../src/engine/statistics/verdict';
import { readTraceFile } from '../../src/main/files/trace-file';
import { cases } from '../../test/reference/scale.json';
import { setupOf } from '../../test/support/planning';
import { bellcoreTrace } from '../../test/support/shared-data';
import { isConfirmed, measured } from './measure';

/** A truth this near its limit lies within the error of any method. */
const ON_THE_LIMIT = 1.05;

/** `which` is a pattern for the ids of cases, and `method` forces one. */
export async function benchReference(which = '', method?) {
  const { trace } = await readTraceFile(bellcoreTrace);
  let wrong = 0;
  for (const { id, scenario, truth } of cases.filter((each) => new RegExp(which).test(each.id))) {
    const setup = { ...setupOf(scenario), traces: new Map([['bellcore', trace]]) };
    const { result, seconds } = await measured((job) => check(setup, { method }, job));
    console.log(`${id}, in ${showNumber(seconds, 2)} s`);
    result.targets.forEach((finding, i) => {
      const { value, limit, met } = finding;
      const apart = (a, b) => (a === b ? 1 : Math.max(a / b, b / a));
      const exact = truth[i].value;
      const open = met === null && apart(exact, limit) < ON_THE_LIMIT;
      const right = apart(value, exact) <= 1.5 && (open || (isConfirmed(finding) && met === exact <= limit));
      wrong += Number(!right);
      const ratio = exact > 0 ? `${showNumber(value / exact)} times ${exact}` : `${value} for 0`;
      console.log(`  ${describeVerdict(finding)} by ${finding.method}: ${ratio}${right ? '' : '  WRONG'}`);
    });
  }
  return wrong === 0;
}
