/** Something the user can put right. Hosts show the message alone, and the CLI exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The keys and indices that lead to a value in a scenario. */
export type Place = readonly (string | number)[];

export class ScenarioError extends InputError {
  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(place.length > 0 ? `${describePlace(place)}: ${reason}` : reason);
  }
}

function describePlace(place: Place): string {
  return place.map((step, i) => (typeof step === 'number' ? `[${step}]` : i > 0 ? `.${step}` : step)).join('');
}

/** Quotes a user's text for a message, cut short and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Points at the choice that was probably meant, or else lists the first few. */
export function suggest(given: string, choices: readonly string[]): string {
  const plain = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const near = choices.find((choice) => plain(choice) === plain(given));
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  if (choices.length === 0) return 'There are none.';
  return `Choose from ${choices.slice(0, 12).join(', ')}${choices.length > 12 ? ', …' : '.'}`;
}
