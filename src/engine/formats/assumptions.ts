/** A choice that an import rests on, and that the option of this name changes. */
export interface Assumption<Option extends string = string> {
  option: Option;
  value: string | number;
  basis: 'file' | 'guess' | 'user';
  /** For a guess: what was assumed and why, as a sentence. */
  why?: string;
  /** The values that the file offers. */
  choices?: string[];
}

export interface Doubts<Option extends string = string> {
  assumptions: Assumption<Option>[];
  warnings: string[];
}

/** What the file shows, or with a reason, a guess. */
export type Otherwise<Value> = readonly [value: NonNullable<Value>, why?: string, choices?: string[]];

/** What the user said of a file, what had to be assumed, and what they should know. */
export class Assumptions<Options extends Partial<Record<keyof Options, string | number>>> {
  private readonly warnings = new Set<string>();
  private readonly made = new Map<string, Assumption<keyof Options & string>>();
  private readonly consulted = new Set<keyof Options>();

  constructor(protected readonly options: Options) {}

  warn(warning: string): void {
    this.warnings.add(warning);
  }

  /** Looks without counting the option as used. */
  peek<Option extends keyof Options>(option: Option): Options[Option] {
    return this.options[option];
  }

  given<Option extends keyof Options>(option: Option): Options[Option] {
    this.consulted.add(option);
    return this.options[option];
  }

  choose<Option extends keyof Options & string>(
    option: Option,
    [otherwise, why, choices]: Otherwise<Options[Option]>,
  ): NonNullable<Options[Option]> {
    const given = this.given(option);
    const value = given ?? otherwise;
    const basis =
      given !== undefined ? ({ basis: 'user' } as const) : ({ basis: why ? 'guess' : 'file', why } as const);
    this.made.set(option, { option, value, ...basis, ...(choices && { choices }) });
    return value;
  }

  unused(): (keyof Options & string)[] {
    const options = Object.keys(this.options) as (keyof Options & string)[];
    return options.filter((option) => this.options[option] !== undefined && !this.consulted.has(option));
  }

  doubts(): Doubts<keyof Options & string> {
    const ignored = this.unused().map(
      (option) => `The setting ${option} does not apply to this file, and was ignored.`,
    );
    return { assumptions: [...this.made.values()], warnings: [...this.warnings, ...ignored] };
  }
}

/** Guesses and warnings as one list, for where nothing can be asked. `how` names the way to set an option there. */
export const doubtsOf = ({ assumptions, warnings }: Doubts, how: (option: string) => string) => [
  ...assumptions.flatMap(({ option, why }) => (why ? [`${why} To change this, use ${how(option)}.`] : [])),
  ...warnings,
];

/** The same, for where the way to change them is in sight. */
export const reasonsOf = ({ assumptions, warnings }: Doubts) => [
  ...assumptions.flatMap(({ why }) => why ?? []),
  ...warnings,
];
