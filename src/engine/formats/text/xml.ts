import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { isRecord } from '../../base/fields';
import { InputError } from '../../base/input-error';
import { FaultAt, placed } from '../file-fault';
import { DEEPEST, withoutTitle } from './lines';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

export const decodeEntities = (text: string) =>
  text.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(\w+));/gi, (whole, decimal?: string, hex?: string, name?: string) =>
    name ? (ENTITIES.get(name) ?? whole) : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? '', 16)),
  );

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  processEntities: false,
  trimValues: false,
  maxNestedTags: DEEPEST,
});

/** An element, with namespaces dropped. */
export class Element {
  constructor(private readonly content: unknown) {}

  all(name: string): Element[] {
    const found = isRecord(this.content) ? (this.content[name] ?? []) : [];
    return (Array.isArray(found) ? (found as unknown[]) : [found]).map((child) => new Element(child));
  }

  /** An empty element, if there is none. */
  at = (...path: string[]) => path.reduce<Element>((parent, name) => parent.all(name).at(0) ?? new Element({}), this);

  attribute(name: string): string | undefined {
    const value = isRecord(this.content) ? this.content[`@${name}`] : undefined;
    return typeof value === 'string' ? decodeEntities(value) : undefined;
  }

  get text(): string {
    const text = isRecord(this.content) ? this.content['#text'] : this.content;
    return typeof text === 'string' ? decodeEntities(text) : '';
  }

  /** Reads each child of a name, and says which is at fault. */
  each<Item>(name: string, read: (child: Element) => Item): Item[] {
    return this.all(name).map((child, i) => {
      try {
        return read(child);
      } catch (error) {
        throw placed(error, `${name} ${i + 1}`);
      }
    });
  }
}

export function parseXml(whole: string): Element {
  if (whole.includes('<!ENTITY')) throw new InputError('XML that defines entities is not read');
  const text = withoutTitle(whole, /</).replace(/<\?xml[^>]*>/, '');
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new FaultAt(`line ${verdict.err.line}`, `not valid XML. ${verdict.err.msg.slice(0, 200)}`);
  try {
    return new Element(parser.parse(text));
  } catch (error) {
    const deep = error instanceof Error && /nested/i.test(error.message);
    throw new InputError(deep ? `elements are nested more than ${DEEPEST} deep` : 'not valid XML');
  }
}
