/** Tells entries of one name apart: the oldest keeps it, and the next is "name (2)". */
export function withDistinctNames<Entry extends { id: number; name: string }>(entries: readonly Entry[]): Entry[] {
  const taken = new Set(entries.map(({ name }) => name));
  const seen = new Set<string>();
  const names = new Map<number, string>();
  for (const { id, name } of entries.toSorted((a, b) => a.id - b.id)) {
    let distinct = name;
    for (let n = 2; seen.has(name) && taken.has(distinct); n++) distinct = `${name} (${n})`;
    seen.add(name);
    taken.add(distinct);
    names.set(id, distinct);
  }
  return entries.map((entry) => ({ ...entry, name: names.get(entry.id) ?? entry.name }));
}
