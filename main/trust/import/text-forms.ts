/** Base64 or hex that a text holds, with its place in that text. */
export interface Encoded {
  place: string;
  encoding: 'base64' | 'hex';
  digits: string;
  /** What the text says it is: a PEM label in upper case, or an LDIF attribute in lower case. */
  label?: string;
  cutOff?: boolean;
}

/** Finds the objects in an LDIF file, in PEM among other words, or in bare base64 or hex. */
export function findEncoded(text: string): Iterable<Encoded> {
  if (/^dn::? /im.test(text.slice(0, 65536)) && !/-----BEGIN /i.test(text)) return ldifValues(text);
  if (/-----BEGIN /i.test(text)) return pemBlocks(text);
  if (/^\s*(30|7f|77)[\s:]*(8|21)/i.test(text) && !/[^0-9a-f\s:]/i.test(text)) {
    return [{ place: '', encoding: 'hex', digits: text.replaceAll(':', '') }];
  }
  // The base64 of a long SEQUENCE, of a CV certificate and of EF.SOD.
  if (/^\s*(MI|fy|d4)/.test(text) && !/[^A-Za-z0-9+/=\s]/.test(text)) {
    const parts = text.split(/(?<==)\s+(?=[^=\s])/);
    return parts.map((digits, index) => ({
      place: parts.length > 1 ? `block ${index + 1}` : '',
      encoding: 'base64',
      digits,
    }));
  }
  return [];
}

function* pemBlocks(text: string): Generator<Encoded> {
  const boundary = /-----(BEGIN|END) ([^-\n]{1,64})-----/gi;
  let open: { label: string; start: number } | undefined;
  let count = 0;
  const block = (label: string, body: string, cutOff: boolean): Encoded => ({
    place: `block ${++count}`,
    encoding: 'base64',
    label,
    // Mail programs quote with `>`, and JSON spells out line ends.
    digits: body.replace(/^[^\n:]{1,64}:.*$|\\[rn]|>/gm, ''),
    cutOff,
  });
  for (const { 0: line, 1: side = '', 2: label = '', index } of text.matchAll(boundary)) {
    const begins = side.toUpperCase() === 'BEGIN';
    if (open) yield block(open.label, text.slice(open.start, index), begins);
    open = begins ? { label: label.toUpperCase(), start: index + line.length } : undefined;
  }
  if (open) yield block(open.label, '', true);
}

/** RFC 2849. Values go by their content, since the ICAO PKD has renamed its attributes twice. */
function* ldifValues(text: string): Generator<Encoded> {
  const lineEnd = /\n(?![ \t])/g;
  let record = 0;
  let deleting = false;
  for (let start = 0; start < text.length;) {
    lineEnd.lastIndex = start;
    const end = lineEnd.exec(text)?.index ?? text.length;
    const line = text.slice(start, end);
    start = end + 1;

    const [head = '', name = '', colons] =
      /^([\w-]{1,64})(?:;[\w;-]{1,64})?(::?)\s*/.exec(line) ?? [];
    const label = name.toLowerCase();
    if (label === 'dn') record++;
    if (['dn', 'add', 'replace', 'delete'].includes(label)) deleting = label === 'delete';
    const digits = line.slice(head.length);
    const wanted = /certificate|list(data|content)$/.test(label) || digits.startsWith('MI');
    if (colons === '::' && label !== 'dn' && wanted && !deleting) {
      yield { place: `record ${record}`, encoding: 'base64', label, digits };
    }
  }
}
