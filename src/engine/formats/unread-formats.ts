const AS_VIDEO = 'Convert it with: ffmpeg -i FILE -an -c copy video.mkv';
const AS_CAPTURE = 'Convert it with: editcap FILE capture.pcapng';
const AS_TABLE = 'Save it as XLSX or CSV';
const UNPACK = 'Unpack it first; only gzip is read packed';

/** Formats that planners have and Tailplan does not read, each with how its text or its bytes as Latin-1 begin. */
const UNREAD: [start: RegExp, name: string, cure: string][] = [
  [/^RIFF.{4}AVI /s, 'an AVI video', AS_VIDEO],
  [/^FLV\cA/, 'a Flash video', AS_VIDEO],
  [/^OggS\0/, 'an Ogg file', AS_VIDEO],
  [/^0&\xb2u/, 'a Windows Media video', AS_VIDEO],
  [/^DKIF/, 'an IVF video', AS_VIDEO],
  [/^\cF\cN\+4/, 'an MXF video', AS_VIDEO],
  [/^snoop\0/, 'a snoop capture', AS_CAPTURE],
  [/^(GMBU|RTSS|TRSNIFF|XCP\0|.ver.\0)/s, "an analyser's own capture", AS_CAPTURE],
  [/^RRD\0/, 'an RRDtool database', 'Export it with: rrdtool fetch FILE AVERAGE > rates.txt'],
  [/<rrd>/, "a dump of RRDtool's database", 'Export the database with: rrdtool fetch FILE AVERAGE > rates.txt'],
  [/^\cL\xa5[\cA\cB]\0/, "nfdump's file of flows", 'Export it with: nfdump -r FILE -o csv > flows.csv'],
  [/^(\x96\xd5|\xd5\x96)/, "sar's own data file", 'Export it with: sadf -d FILE -- -n DEV > rates.csv'],
  [/^[-+rdt] [\d.e-]+ \/NodeList\//m, "ns-3's ASCII trace", 'Have ns-3 write a capture, with EnablePcap'],
  [/^\xd0\xcf\cQ\xe0/, 'an old or encrypted Office file, such as XLS', AS_TABLE],
  [/^PK.{28}mimetypeapplication\/vnd\.oasis/s, 'an OpenDocument file', AS_TABLE],
  [/^PAR1/, 'a Parquet table', 'Save it as CSV'],
  [/^SQLite format 3/, 'an SQLite database', 'Save the table as CSV'],
  [/^%PDF-/, 'a PDF', 'Export the figures as XLSX or CSV from the program that made it'],
  [/^\xfd7zXZ/, 'packed with xz', UNPACK],
  [/^BZh\d1AY/, 'packed with bzip2', UNPACK],
  [/^\(\xb5\/\xfd/, 'packed with Zstandard', UNPACK],
  [/^\cD"M\cX/, 'packed with LZ4', UNPACK],
  [/^(7z\xbc\xaf|Rar!\cZ|.{257}ustar)/s, 'an archive', UNPACK],
  [/<mx(file|GraphModel)[\s>]/, 'a draw.io drawing', 'List its links in a table of from, to and capacity'],
  [/^[ \t]*(strict +)?(di)?graph\b[^\n[{]*\{/m, "Graphviz's DOT", 'Convert it with: gv2gml FILE > network.gml'],
  [/^\*vertices +\d/im, 'a Pajek network', 'Save it as GraphML or GML, as Gephi and NetworkX can'],
];

/** What a file is and how to convert it, if it is known but not read. */
export function unreadFormatOf(start: string | Uint8Array): string | undefined {
  const text = typeof start === 'string' ? start.slice(0, 1000) : String.fromCharCode(...start.subarray(0, 1000));
  const [, name, cure] = UNREAD.find(([pattern]) => pattern.test(text)) ?? [];
  return name && `this is ${name}, which Tailplan does not read. ${cure}`;
}
