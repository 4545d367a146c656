import { fromBigInt, toBigInt } from '../common/bytes';
import { malformed } from '../common/errors';
import { unsupportedAlgorithm } from '../crypto/hash';
import { derOid } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv } from '../iso7816/tlv';

/** Inspection system, authentication terminal, signature terminal. */
export type TerminalType = 'IS' | 'AT' | 'ST';
export type CvRole = 'terminal' | 'dv-foreign' | 'dv-domestic' | 'cvca';

/** The Certificate Holder Authorization Template (TR-03110-3, C.1.5). */
export interface Chat {
  type: TerminalType;
  /** Two bits of role, then the rights. */
  bits: Uint8Array;
}

export const CHAT_TAG = 0x7f4c;
const DISCRETIONARY_DATA = 0x53;

/** In the order of their two bits' value. */
const ROLES = ['terminal', 'dv-foreign', 'dv-domestic', 'cvca'] as const;

const SPECIAL_FUNCTIONS = {
  'age-verification': 'Age verification',
  'place-verification': 'Place verification',
  'restricted-identification': 'Restricted Identification',
  'privileged-terminal': 'Privileged terminal',
  'can-allowed': 'CAN allowed',
  'pin-management': 'PIN management',
  'install-certificate': 'Install certificate',
  'install-qualified-certificate': 'Install qualified certificate',
};

export type Right =
  | `read-dg${number}`
  | `write-dg${number}`
  | keyof typeof SPECIAL_FUNCTIONS
  | 'pseudonymous-signature'
  | 'signature'
  | 'qualified-signature';

interface TerminalProfile {
  oid: string;
  label: string;
  bytes: number;
  /** From the lowest bit up; a reserved bit is undefined. */
  rights: ([Right, words: string] | undefined)[];
}

const groups = (verb: 'Read' | 'Write', numbers: number[]) =>
  numbers.map((n) => [`${verb.toLowerCase()}-dg${n}`, `${verb} DG${n}`] as [Right, string]);

/** TR-03110-4, tables 2 and 4, and TR-03110-3 (version 2.1), C.4.3. */
const PROFILES: Record<TerminalType, TerminalProfile> = {
  IS: {
    oid: '0.4.0.127.0.7.3.1.2.1',
    label: 'Inspection system',
    bytes: 1,
    rights: [
      ['read-dg3', 'Read DG3 (fingerprints)'],
      ['read-dg4', 'Read DG4 (irises)'],
    ],
  },
  AT: {
    oid: '0.4.0.127.0.7.3.1.2.2',
    label: 'Authentication terminal',
    bytes: 5,
    rights: [
      ...(Object.entries(SPECIAL_FUNCTIONS) as [Right, string][]),
      ...groups(
        'Read',
        Array.from({ length: 22 }, (_, index) => index + 1),
      ),
      ['pseudonymous-signature', 'Pseudonymous signature'],
      undefined,
      ...groups('Write', [22, 21, 20, 19, 18, 17]),
    ],
  },
  ST: {
    oid: '0.4.0.127.0.7.3.1.2.3',
    label: 'Signature terminal',
    bytes: 1,
    rights: [
      ['signature', 'Generate electronic signature'],
      ['qualified-signature', 'Generate qualified electronic signature'],
    ],
  },
};

/** A whole `7F4C` object. Throws `malformed` or `unsupported-algorithm`. */
export function parseChat(bytes: Uint8Array): Chat {
  const fields = Fields.of(bytes, 'The CHAT', CHAT_TAG);
  const oid = fields.oid();
  const bits = fields.take(DISCRETIONARY_DATA).value;
  const type = (Object.keys(PROFILES) as TerminalType[]).find((it) => PROFILES[it].oid === oid);
  if (!type) throw unsupportedAlgorithm(`The terminal type ${oid}`);
  if (bits.length === 0 || bits.length > 8) {
    throw malformed(`The CHAT has ${bits.length} bytes of rights.`);
  }
  return { type, bits };
}

export function encodeChat({ type, bits }: Chat): Uint8Array {
  return encodeTlv(CHAT_TAG, derOid(PROFILES[type].oid), encodeTlv(DISCRETIONARY_DATA, bits));
}

/** Rights that the terminal type does not have are left out. */
export function makeChat(type: TerminalType, role: CvRole, rights: readonly Right[] | 'all'): Chat {
  const { bytes, rights: known } = PROFILES[type];
  let value = BigInt(ROLES.indexOf(role)) << BigInt(bytes * 8 - 2);
  for (const [bit, right] of known.entries()) {
    if (right && (rights === 'all' || rights.includes(right[0]))) value |= 1n << BigInt(bit);
  }
  return { type, bits: fromBigInt(value, bytes) };
}

export function chatRole({ bits }: Chat): CvRole {
  return ROLES[(bits[0] ?? 0) >> 6] ?? 'terminal';
}

function rightBits({ bits }: Chat): bigint {
  return BigInt.asUintN(bits.length * 8 - 2, toBigInt(bits));
}

function granted(chat: Chat): [Right, string][] {
  const bits = rightBits(chat);
  return PROFILES[chat.type].rights.flatMap((right, bit) =>
    right && (bits >> BigInt(bit)) & 1n ? [right] : [],
  );
}

export function chatRights(chat: Chat): Right[] {
  return granted(chat).map(([right]) => right);
}

export function hasRight(chat: Chat, right: Right): boolean {
  return chatRights(chat).includes(right);
}

/** The rights in words. */
export function describeRights(chat: Chat): string[] {
  return granted(chat).map(([, words]) => words);
}

export function describeTerminalType(type: TerminalType): string {
  return PROFILES[type].label;
}

/**
 * What is left of `holder`'s rights after the AND with those above it (TR-03110-3, 2.7), or with a
 * CHAT that the card's holder confirmed. One of another terminal type grants nothing.
 */
export function effectiveChat(holder: Chat, above: readonly Chat[]): Chat {
  const rights = above.reduce(
    (left, chat) => (chat.type === holder.type ? left & rightBits(chat) : 0n),
    rightBits(holder),
  );
  const role = toBigInt(holder.bits) - rightBits(holder);
  return { type: holder.type, bits: fromBigInt(role | rights, holder.bits.length) };
}
