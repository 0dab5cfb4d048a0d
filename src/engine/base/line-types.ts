const OC1 = 51.84e6;

/** Names of lines, in lower case and without blanks or hyphens, each with its rate in bit/s. */
const NAMED: [RegExp, number][] = [
  [/^(fe|faste|fastethernet)$/, 100e6],
  [/^(ge|gbe|gige|gigabit|gigabitethernet)$/, 1e9],
  [/^(xe|xge|teng(ig)?e|tengigabitethernet)$/, 10e9],
  [/^fortyg(ig)?e$/, 40e9],
  [/^hundredg(ig)?e$/, 100e9],
  [/^(t1|ds1)$/, 1.544e6],
  [/^e1$/, 2.048e6],
  [/^e3$/, 34.368e6],
  [/^(t3|ds3)$/, 44.736e6],
];

/** The rate in bit/s of a line that is named by its type, such as 10GE, 1000BASE-T, OC-48c, STM-16 or E1. */
export function lineTypeRate(text: string): number | undefined {
  const name = text.toLowerCase().replace(/(?<!^)[\s-]/g, '');
  const level = /^(oc|sts|stm)([1-9]\d{0,2})c?$/.exec(name);
  if (level) return Number(level[2]) * OC1 * (level[1] === 'stm' ? 3 : 1);
  const gigabits = /^([1-9]\d{0,3}(?:[.,]5)?)(?:g(?:b|ig)?e(?:th(?:ernet)?)?|gig|gigabit(?:ethernet)?|gbase\w*)$/.exec(
    name,
  );
  if (gigabits) return Number(gigabits[1].replace(',', '.')) * 1e9;
  const megabits = /^(10{1,3})base\w+$/.exec(name);
  return megabits ? Number(megabits[1]) * 1e6 : NAMED.find(([pattern]) => pattern.test(name))?.[1];
}

/** "2x10G" or "10G x 2", as the number of lines and the text of one. */
export function bundleIn(text: string): [lines: number, each: string] | undefined {
  const before = /^([1-9]\d?) ?[x×*] ?([^×*]*\p{L}[^×*]*)$/iu.exec(text);
  const after = /^([^×*]*\p{L}[^×*]*?) ?[x×*] ?([1-9]\d?)$/iu.exec(text);
  return before ? [Number(before[1]), before[2]] : after ? [Number(after[2]), after[1]] : undefined;
}
