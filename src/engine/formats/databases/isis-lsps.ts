import { plural } from '../../base/display';
import { IPV4, type Line } from './database';
import { Neighbours } from './isis-neighbours';
import { isPrompt } from './terminal-log';

export interface Lsp {
  instance: string;
  level: string;
  name: string;
  pseudonode: string;
  fragment: string;
  systemId?: string;
  hostname?: string;
  overloaded: boolean;
  purged: boolean;
  addresses: string[];
  neighbours: Neighbours;
  /** How many lines tell of it. A listing without details has none. */
  size: number;
}

export interface Listing {
  lsps: Lsp[];
  /** By system id, from "show isis hostname". */
  hostnames: Map<string, string>;
  gaps: { instance: string; why: string }[];
}

export const SYSTEM_ID = String.raw`[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}`;

/** EOS marks a conflict of names with H, and a router out of reach with U. */
const LSP = /^(?:LSP ID\s*:\s*|[HU]{1,2}\s+)?(\S+)\.([\da-f]{2})-([\da-f]{2})(?![\w,.-])[\s*]*(.*)/i;
const LSP_FIGURES = /^(?:$|\\|Sequence|Level|(?:[HU]{1,2}\s+)?(?:0x[\da-f]+|\d+)\s+(?:0x[\da-f]+|\d+))/i;
const INSTANCE = [
  /^(Tag \S+):$/i,
  // SR OS has "Area Addresses:" within an LSP.
  /^(Area (?!Address)\S+):$/i,
  /^(Instance: (?!0x)\S+)$/i,
  /^IS-IS ((?:Process|Instance):.*)/i,
  /^IS-IS (\S+) \(Level-\d\) Link State/i,
  /^(?:Router|Rtr) (.*ISIS Instance \d+) Database/i,
];
const LEVEL = /^(?:IS-IS.*|Displaying )level[- ](\d)\)? (?:link[- ]state )?database/i;
const COUNT = /^(?:(\d+) LSPs$|Total Level-\d LSP count: *(\d+)|Level \(\d\) LSP Count *: *(\d+))/i;
/** Marks of FRR, IOS XR and SR OS, which end each level with a count. */
const COUNTS_LSPS = /PduLen|^IS-IS \S+ \(Level-|^Displaying Level/i;
const HOSTNAME_ROW = new RegExp(
  String.raw`^(?:[\d,]+\s+)?\*?\s*(${SYSTEM_ID})\*?\s+(?:L[12]\s+)?(\S+)(?:\s+\w+)?$`,
  'i',
);
const ADDRESS = new RegExp(String.raw`^[^:]*(?:address|router id)\s*:\s*(${IPV4})$`, 'i');
const OWN_SYSTEM_ID = new RegExp(String.raw`(?:^SYS ID\s*:\s*|\sL[12]\s+)(${SYSTEM_ID})`, 'i');

/** From what follows an LSP's id, on its line or the next. */
function readFigures(lsp: Lsp, figures: string): void {
  lsp.overloaded ||= /\s\d\/\d\/1(?:\/\d)?$|Overload|\sOV\b/i.test(figures);
  lsp.purged ||= /0x[\da-f]+\s+(?:0\s*[(/]|0\s+\d\/|\(\d+\))|Lifetime\s*:\s*0\b/i.test(figures);
  lsp.systemId ??= OWN_SYSTEM_ID.exec(figures)?.[1].toLowerCase();
}

function addTo(lsp: Lsp, line: Line): void {
  const { text } = line;
  if (lsp.size === 0 && /^\*?\s*0x/i.test(text)) return readFigures(lsp, text);
  lsp.size++;
  if (/^(?:Checksum:.*)?Attributes\s*:|^Sequence\s*:|^SYS ID/i.test(text)) readFigures(lsp, text);
  lsp.hostname ??= /^(?:IS-)?Hostname\s*:\s*(\S+)/i.exec(text)?.[1];
  const address = !lsp.neighbours.take(line) && ADDRESS.exec(text)?.[1];
  if (address) lsp.addresses.push(address);
}

/** Cuts a log into LSPs, whichever maker's router printed it. */
export function listingOf(lines: Line[]): Listing {
  const listing: Listing = { lsps: [], hostnames: new Map(), gaps: [] };
  let [instance, level, seen, isCounted, inHostnames] = ['', '2', 0, false, false];
  let open: Lsp | undefined;
  const lack = (why: string) => listing.gaps.push({ instance, why });

  for (const line of lines) {
    const { text } = line;
    const named = INSTANCE.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
    const [heading, count, lsp] = [LEVEL, COUNT, LSP].map((pattern) => pattern.exec(text));
    const prompt = isPrompt(text);
    if (count) {
      const promised = Number(count.slice(1).find(Boolean));
      if (promised > seen)
        lack(`line ${line.number} counts ${plural(promised, 'LSP')}, but there are ${seen} above it`);
    }
    if (named ?? heading ?? count ?? (prompt || /^Total LSP count/i.test(text))) {
      [open, seen, isCounted, inHostnames] = [undefined, 0, false, false];
      // Junos names the instance only in the command.
      if (prompt && /isis d/i.test(text)) instance = /\binstance \S+/i.exec(text)?.[0] ?? '';
      instance = named?.replace(/ LSP database/i, '') ?? instance;
      level = heading?.[1] ?? level;
    } else if (lsp && LSP_FIGURES.test(lsp[4])) {
      const [, name, pseudonode, fragment, figures] = lsp;
      open = {
        instance,
        level: /^Level\s*:\s*L(\d)/i.exec(figures)?.[1] ?? level,
        name,
        pseudonode: pseudonode.toLowerCase(),
        fragment,
        overloaded: false,
        purged: false,
        addresses: [],
        neighbours: new Neighbours(),
        size: 0,
      };
      readFigures(open, figures);
      listing.lsps.push(open);
      seen++;
    } else if (/System ?ID.*Hostname/i.test(text)) [open, inHostnames] = [undefined, true];
    else if (open) addTo(open, line);
    const row = inHostnames && HOSTNAME_ROW.exec(text);
    if (row) listing.hostnames.set(row[1].toLowerCase(), row[2]);
    isCounted ||= COUNTS_LSPS.test(text);
  }
  if (isCounted && open) lack('it lacks the count of LSPs that this router prints last');
  return listing;
}
