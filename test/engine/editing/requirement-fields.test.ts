import { expect, test } from 'vitest';
import { growthField, readRequirements, REQUIREMENT_FIELDS } from '../../../src/engine/editing/requirement-fields';
import { describeRequirements } from '../../../src/engine/planning/answers/requirements';
import { withEarlierChoices } from '../../../src/renderer/requirements/earlier-choices';
import { ring } from '../../support/ring';

test.each(['70', '70%', '70 %', '0.7', '0,7'])('a highest load of %s is 70%%', (text) => {
  const written = REQUIREMENT_FIELDS.maxLoad.write({}, text, {});
  expect([readRequirements(written).values.maxLoad, REQUIREMENT_FIELDS.maxLoad.read(written)]).toEqual([0.7, '70%']);
});

test('a growth rate brings a year with it, and half a percent is not fifty', () => {
  const usual = growthField().write({}, '0.5', {});
  const both = growthField('a=b').write({ ...usual, years: 3 }, '45', {});
  expect(readRequirements(usual).values).toEqual({ growth: { usual: 0.005, flows: [] }, years: 1 });
  expect(readRequirements(both).values).toEqual({ growth: { usual: 0.005, flows: [['a=b', 0.45]] }, years: 3 });
  expect(growthField().write(usual, '', {})).toEqual({});
});

test('one slip hides no other requirement', () => {
  expect(readRequirements({ maxLoad: '170%', bundle: 4 })).toEqual({
    values: { bundle: 4 },
    faults: { maxLoad: expect.stringContaining('from 1% to 100%') },
  });
});

test('the options that 0.1.0 remembered become requirements, unless the scenario has its own', () => {
  const earlier = { failures: true, growth: '20', years: '3', catalogue: '20M; 7', flowGrowth: [['gone', '5']] };
  const { document } = withEarlierChoices(ring, earlier);
  expect(describeRequirements(readRequirements(document.requirements).values)).toBe(
    'No limit on loads; any one link or node may fail; 20% a year for 3 years; 1 speed on offer',
  );
  expect(withEarlierChoices(document, earlier)).toBeUndefined();
  expect(withEarlierChoices(ring, { question: 'growth', failures: false })).toBeUndefined();
});
