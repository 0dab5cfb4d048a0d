import { readOptions } from './read-options';

/** What a scenario's trace is held under. One file read in two ways, as for each direction of a link, is two traces. */
export function traceName({ file, read }: { file: string; read?: unknown }): string {
  const options = Object.entries(readOptions.safeParse(read).data ?? {}).filter(([, value]) => value !== undefined);
  return options.length === 0
    ? file
    : `${file} (${options
        .map((option) => option.join(' '))
        .sort()
        .join(', ')})`;
}
