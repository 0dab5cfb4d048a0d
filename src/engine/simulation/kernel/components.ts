/** Strongly connected components, each before any that it feeds. Kosaraju's method, without recursion. */
export function componentsInOrder<T>(nodes: readonly T[], feeds: (node: T) => Iterable<T>): T[][] {
  const fedBy = new Map(nodes.map((node) => [node, [] as T[]]));
  for (const node of nodes) for (const fed of feeds(node)) fedBy.get(fed)?.push(node);

  const searched = new Set<T>();
  const finished = nodes.flatMap((node) => finishingOrder(node, feeds, searched));
  const placed = new Set<T>();
  return finished
    .toReversed()
    .map((node) => finishingOrder(node, (member) => fedBy.get(member) ?? [], placed))
    .filter((component) => component.length > 0);
}

/** Depth-first search over the nodes not yet `seen`. */
function finishingOrder<T>(root: T, neighbours: (node: T) => Iterable<T>, seen: Set<T>): T[] {
  const finished: T[] = [];
  const open: { node: T; rest: Iterator<T> }[] = [];
  const enter = (node: T) => {
    if (seen.has(node)) return;
    seen.add(node);
    open.push({ node, rest: neighbours(node)[Symbol.iterator]() });
  };
  enter(root);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      finished.push(top.node);
      open.pop();
    } else {
      enter(next.value);
    }
  }
  return finished;
}
