import { obtain } from '../../base/arrays';
import { quote } from '../../base/input-error';

/**
 * A name without its case, its accents, and the blanks and marks that join its words. A mark between two digits
 * stays, since 10.1.1.11 is not 10.1.11.1, and so does any other sign, since A+ is not A.
 */
const loosely = (name: string) =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .trim()
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .replace(/(?<=\d)[\s_.,:/-]+(?=\d)/g, '|')
    .replace(/(?<=[\p{L}\p{N}])[\s_.,'’/-]+(?=[\p{L}\p{N}])/gu, '');

const MOST_TOLD = 20;

interface Named {
  id: string;
  name?: string;
}

/** Finds the one node that a table means by a name: as written, or else loosely, which it tells of. */
export class Names<Node extends Named> {
  /** By id, by name, and by each of those loosely. */
  private readonly indexes = [0, 1, 2, 3].map(() => new Map<string, Node[]>());
  private readonly told = new Set<string>();

  constructor(
    nodes: readonly Node[],
    private readonly tell: (note: string) => void,
  ) {
    for (const node of nodes) this.add(node);
  }

  add(node: Node): void {
    const { id, name = id } = node;
    [id, name, loosely(id), loosely(name)].forEach((key, i) => obtain(this.indexes[i], key, () => []).push(node));
  }

  find = (name: string): Node | undefined => {
    const [byId, byName, ...loose] = this.indexes;
    const exact = byId.get(name) ?? byName.get(name);
    const found = exact ?? loose.map((index) => index.get(loosely(name))).find(Boolean);
    if (found?.length !== 1) return undefined;
    if (!exact && !this.told.has(name)) {
      const match = `${quote(name)} was taken to be the node ${quote(found[0].name ?? found[0].id)}.`;
      this.tell(
        this.told.add(name).size <= MOST_TOLD
          ? match
          : 'More names were matched despite their case, accents or punctuation.',
      );
    }
    return found[0];
  };
}
