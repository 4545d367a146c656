import { fromBase64, fromHex, toHex, toLatin1 } from '../../common/bytes';
import { decodeText } from '../../common/text';
import { readHeader, readTlv } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import { type FileName, FILES } from '../../lds/files';
import { parseSecurityInfos } from '../../lds/security-infos';
import { parseSod } from '../../lds/sod';
import { fromHexDump } from './hex-dump';

export interface Recognized {
  name: FileName;
  bytes: Uint8Array;
  /** False if only its file name says what it is: its content is then damaged. */
  byContent: boolean;
  /** True if padding or a status word was cut from its end. */
  trimmed: boolean;
}

/** The tag that follows a file's own. The two applications use the same outer tags. */
const FIRST_INNER_TAG: Partial<Record<FileName, number>> = {
  'EF.COM': 0x5f01,
  'EF.SOD': 0x30,
  DG1: 0x5f1f,
  DG2: 0x7f61,
  DG3: 0x7f61,
  DG4: 0x7f61,
  DG11: 0x5c,
  DG12: 0x5c,
  DG14: 0x31,
  DG15: 0x30,
};
const EID_INNER_TAGS = [0x04, 0x0c, 0x12, 0x13, 0x16, 0x30, 0x31, 0xa1, 0xa2];
const ID_SECURITY_OBJECT = '060804007F0007030201';
const ID_LDS_SECURITY_OBJECT = '0606678108010101';
const ID_SIGNED_DATA = '06092A864886F70D010702';

/** Tells which chip file this is, stored as binary, hex or base64. Undefined for any other file. */
export function recognize(path: string, content: Uint8Array): Recognized | undefined {
  const hint = hintedName(path);
  const isText = looksLikeText(content);
  const decoded = isText ? fromText(decodeText(content)) : undefined;
  const bytes = decoded ?? content;
  const whole = orUndefined(() => readTlv(bytes).raw);
  const fits = whole !== undefined && isPadding(bytes.subarray(whole.length));
  // Prose can look like a data object by chance.
  const name = isText && !decoded && !hint ? undefined : nameByContent(bytes, fits, hint);
  if (name) {
    const trimmed = fits && whole.length < bytes.length && name !== 'EF.DIR';
    return { name, bytes: trimmed ? whole : bytes, byContent: true, trimmed };
  }
  // A damaged data group must not slip away as a stray file. A tool's note of a refusal may.
  const isDamaged =
    hint && (isText ? (decoded?.length ?? 0) > 32 : bytes.length > 4) && hasDataExtension(path);
  return isDamaged ? { name: hint, bytes, byContent: false, trimmed: false } : undefined;
}

function nameByContent(bytes: Uint8Array, fits: boolean, hint?: FileName): FileName | undefined {
  const outer = orUndefined(() => readHeader(bytes));
  const inner = outer && orUndefined(() => readHeader(bytes, outer.headerLength).tag);
  if (!outer || inner === undefined) return undefined;
  if (outer.tag === 0x30) return securityObjectName(bytes, hint);
  if (outer.tag === 0x31) return orUndefined(() => parseSecurityInfos(bytes)) && 'EF.CardAccess';
  if (outer.tag === 0x61 && inner === 0x4f) return 'EF.DIR';

  const withTag = (application: string) =>
    FILES.find((file) => file.application === application && file.tag === outer.tag)?.name;
  const [emrtd, eid] = [withTag('emrtd'), withTag('eid')];
  if (emrtd && FIRST_INNER_TAG[emrtd] === inner) return emrtd;
  // DG13 may hold anything, but only the eID application's is one string.
  const isEid = emrtd === 'DG13' ? inner === 0x0c : EID_INNER_TAGS.includes(inner);
  if (!fits) return emrtd === hint ? hint : undefined;
  return eid && isEid ? eid : emrtd;
}

function securityObjectName(bytes: Uint8Array, hint?: FileName): FileName | undefined {
  const head = toHex(bytes.subarray(0, 120));
  if (!head.includes(ID_SIGNED_DATA)) return undefined;
  if (head.includes(ID_SECURITY_OBJECT)) {
    return hint === 'EF.ChipSecurity' ? hint : 'EF.CardSecurity';
  }
  if (head.includes(ID_LDS_SECURITY_OBJECT)) return 'EF.SOD';
  // Under the other content types, only the content tells it from a bundle of certificates.
  return orUndefined(() => parseSod(bytes)) && 'EF.SOD';
}

/** What the name of a file suggests, in the spellings that tools use. */
function hintedName(path: string): FileName | undefined {
  const stem = baseName(path).replace(/\.(?!sod$|com$|dg\d)[a-z\d]+$/, '');
  const named = FILES.find(({ name }) => {
    const word = name.slice(3).toLowerCase();
    return /^(sod|com|c.*ss|c.*ty)$/.test(word) && stem.replace(/^ef|[^a-z]/g, '') === word;
  });
  if (named) return named.name;
  const number = /^(?:ef)?[ ._-]?(?:dg|data[ _-]?group)[ _-]?(\d\d?)$/.exec(stem)?.[1];
  const fileId = number ? 0x100 + Number(number) : parseInt(stem.replace(/^ef[ ._-]?|^0x/, ''), 16);
  if (!number && !/01[01][\da-f]$/.test(stem)) return undefined;
  // 011C and 011D each name two files. Those of the master file tell themselves by content.
  const files = FILES.filter((file) => file.fileId === fileId && file.application !== 'eid');
  return files.filter(({ name }) => name !== 'EF.CVCA' && name !== 'EF.CardAccess').at(-1)?.name;
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
}

function hasDataExtension(path: string): boolean {
  return /^[^.]*$|\.(bin|dat|raw|der|hex|b64|base64|sod|com|dg\d+)$/.test(baseName(path));
}

function isPadding(rest: Uint8Array): boolean {
  const isStatusWord = rest.length === 2 && toHex(rest) === '9000';
  return isStatusWord || rest.every((byte) => byte === 0 || byte === 0xff);
}

function looksLikeText(content: Uint8Array): boolean {
  const head = content.subarray(0, 64);
  const [tag = 0, length = 0] = head;
  if (tag < 0x80 && length > 0x80 && length <= 0x84) return false;
  // Shorter chip files show a control character at once, which saves decoding them.
  if (head.some((byte) => byte > 0 && byte < 9)) return false;
  return !/(?![\t\n])\p{Cc}/u.test(
    head.includes(0) ? decodeText(head) : toLatin1(head).replace(/[\r\x80-\xff]/g, ''),
  );
}

/** Hex with any separators or as a dump with offsets, base64 in either alphabet, or PEM. */
export function fromText(text: string): Uint8Array | undefined {
  if (/^\s*0{4,8}:? /.test(text)) return fromHexDump(text);
  const hex = text.replace(/0x|\\x|[\s:;,"'{}[\]-]/gi, '');
  const base64 = text
    .replaceAll('"', '')
    .replace(/-----[A-Z\d #]+-----/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  return (
    orUndefined(() => fromHex(hex)) ??
    (/\w \w/.test(base64) ? undefined : orUndefined(() => fromBase64(base64)))
  );
}
