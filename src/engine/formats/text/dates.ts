const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
const LANGUAGES = ['de', 'fr', 'es', 'it', 'nl'];
const DAY_MS = 86_400_000;

export const ENGLISH_MONTH = `(?:${ENGLISH.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|')}|sept)`;
const NAME = String.raw`\p{L}{3,10}\.?`;
const DAY = String.raw`\d{1,2}(?:st|nd|rd|th|\.)?`;
const YEAR = String.raw`(?:19|20)\d\d`;

/** Dates as people and programs write them, the longest forms first. Some lack their day or their year. */
export const DATE = [
  String.raw`\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}`,
  String.raw`\d+ days?`,
  String.raw`${NAME} +${DAY},? \d{4}`,
  String.raw`${DAY}[- /]?${NAME},?[- /]?\d{2}(?:\d\d)?`,
  String.raw`${YEAR}[- /]${NAME}(?:[- /]\d{1,2})?`,
  String.raw`${NAME}[- /]${YEAR}`,
  String.raw`${YEAR}[-/]\d\d|\d{1,2}[-/]${YEAR}`,
  String.raw`${ENGLISH_MONTH}(?:-\d\d| +${DAY})?|${DAY}[- ]${ENGLISH_MONTH}`,
].join('|');

let foreign: Map<string, number> | undefined;

function foreignMonths(): Map<string, number> {
  const names = LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
      return ENGLISH.map((_, i) => [format.format(Date.UTC(2000, i)).toLowerCase().replace('.', ''), i + 1] as const);
    }),
  );
  return new Map([...names, ['mrz', 3]]);
}

/** From 1 to 12 for a date with a month's name, NaN if its word is no month, and undefined if it has no word. */
export function monthNamedIn(date: string): number | undefined {
  const word = /\p{L}{3,}/u.exec(date)?.[0].toLowerCase();
  if (word === undefined || /^days?$/.test(word)) return undefined;
  return 1 + ENGLISH.findIndex((name) => name.startsWith(word)) || ((foreign ??= foreignMonths()).get(word) ?? NaN);
}

/** Stands in for a year that is not given. */
const ANY_YEAR = 2023;

export const lacksYear = (date: string) =>
  monthNamedIn(date) !== undefined && !/\d{4}|\p{L}\W*-\d\d$|\d\D+\d/u.test(date);

/** Days since 1970, read day first and month first. Most ways of writing a date give only one. */
export function daysOf(date: string): [dayFirst: number, monthFirst: number] {
  const days = (year: number, month: number, day = 1) => {
    const moment = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
    return month >= 1 && month <= 12 && moment.getUTCDate() === day ? moment.getTime() / DAY_MS : NaN;
  };
  const numbers = (date.match(/\d+/g) ?? []).map(Number);
  const [a, b, c] = numbers;
  if (/^\d+ days?$/i.test(date)) return [a, a];
  const [month, yearFirst] = [monthNamedIn(date), /^\d{4}/.test(date)];
  if (month === undefined && numbers.length === 3 && !yearFirst) return [days(c, b, a), days(c, a, b)];
  const numbered = () => (yearFirst ? days(a, b, c) : days(b, a));
  const named = (of: number) =>
    lacksYear(date) ? days(ANY_YEAR, of, a) : yearFirst || numbers.length === 1 ? days(a, of, b) : days(b, of, a);
  const only = month === undefined ? numbered() : named(month);
  return [only, only];
}
