import { equalBytes } from '../common/bytes';
import { hash, type HashName } from '../crypto/hash';
import { parseHashAlgorithm } from '../crypto/signature-algorithm';
import { DER, derSequence } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { readTlv, type Tlv } from '../iso7816/tlv';
import type { Certificate } from './certificate';
import { decodeString } from './name';
import {
  identifies,
  readSignerIdentifier,
  type SignedData,
  type SignerIdentifier,
} from './signed-data';

export const LIST_OID = {
  'master-list': '2.23.136.1.1.2',
  'deviation-list': '2.23.136.1.1.7',
  'defect-list': '0.4.0.127.0.7.3.1.5',
} as const;

export type ListKind = keyof typeof LIST_OID;

export function listKind({ contentType }: SignedData): ListKind | undefined {
  return (Object.keys(LIST_OID) as ListKind[]).find((kind) => LIST_OID[kind] === contentType);
}

/** The entries of a CscaMasterList (Doc 9303-12), unparsed: one bad entry must not spoil the rest. */
export function masterListEntries({ content }: SignedData): Uint8Array[] {
  const fields = Fields.of(content, 'The master list');
  fields.take(DER.INTEGER);
  return fields.enter(DER.SET).repeat((set) => set.take(DER.SEQUENCE).raw);
}

const DEFECT = LIST_OID['defect-list'];
const DEVIATION = LIST_OID['deviation-list'];

/** TR-03129-2, section 7, and the deviation list of Doc 9303-12. */
const DEFECT_TYPES = {
  [`${DEFECT}.1.1`]: 'signer-revoked',
  [`${DEFECT}.1.2`]: 'signer-replaced',
  [`${DEFECT}.1.3`]: 'ca-key-compromised',
  [`${DEFECT}.1.4`]: 'aa-key-compromised',
  [`${DEFECT}.1.5`]: 'authentication-protocol-fails',
  [`${DEFECT}.1.6`]: 'validity-period-wrong',
  [`${DEFECT}.2.1`]: 'data-group-malformed',
  [`${DEFECT}.2.2`]: 'sod-invalid',
  [`${DEFECT}.2.3`]: 'com-inconsistent',
  [`${DEFECT}.2.4`]: 'signer-identifier-wrong',
  [`${DEFECT}.2.5`]: 'issuing-state-wrong',
  [`${DEFECT}.4.1`]: 'card-security-malformed',
  [`${DEFECT}.4.2`]: 'chip-security-malformed',
  [`${DEFECT}.4.3`]: 'power-down-required',
  [`${DEFECT}.4.4`]: 'signer-malformed',
  [`${DEVIATION}.1.1`]: 'signer-signature-wrong',
  [`${DEVIATION}.1.2`]: 'signer-malformed',
  [`${DEVIATION}.1.3`]: 'csca-malformed',
  [`${DEVIATION}.1.4`]: 'aa-key-compromised',
  [`${DEVIATION}.2.1`]: 'data-group-malformed',
  [`${DEVIATION}.2.2`]: 'data-group-hash-wrong',
  [`${DEVIATION}.2.3`]: 'sod-invalid',
  [`${DEVIATION}.2.4`]: 'com-inconsistent',
  [`${DEVIATION}.3.1`]: 'mrz-data-wrong',
  [`${DEVIATION}.3.2`]: 'mrz-check-digit-wrong',
  [`${DEVIATION}.4`]: 'chip-unusable',
  [`${DEVIATION}.5`]: 'national-use',
} as const;

export interface Defect {
  oid: string;
  type: (typeof DEFECT_TYPES)[string] | 'unknown';
  description: string | undefined;
}

/** The documents that meet every stated criterion, and what is known to be wrong with them. */
export interface DefectEntry {
  signerId?: SignerIdentifier | undefined;
  certificateHash?: { algorithm: HashName; value: Uint8Array } | undefined;
  documentCode?: string | undefined;
  documentNumbers?: string[] | undefined;
  /** The list also names a period of issue, which a chip does not reliably state. */
  limitedToPeriod?: boolean;
  defects: Defect[];
}

/** A defect list or a deviation list. Throws `malformed` or `unsupported-algorithm`. */
export function defectEntries(list: SignedData): DefectEntry[] {
  const deviations = listKind(list) === 'deviation-list';
  const fields = Fields.of(list.content, deviations ? 'The deviation list' : 'The defect list');
  fields.take(DER.INTEGER);
  const stated = fields.optional(DER.OID, DER.SEQUENCE);
  const identifier = stated?.tag === DER.OID ? derSequence(stated.raw) : stated?.raw;
  const algorithm = identifier ? parseHashAlgorithm(identifier) : 'sha256';
  const read = deviations ? readDeviation : readDefect;
  return fields.enter(DER.SET).repeat((set) => read(set.enter(), algorithm));
}

function defect(oid: string, description: Tlv | undefined): Defect {
  return {
    oid,
    type: DEFECT_TYPES[oid] ?? 'unknown',
    description: description && text(description),
  };
}

/** Issuers tag implicitly or explicitly, whatever the module says. */
function untagged(object: Tlv): Tlv {
  return object.constructed ? readTlv(object.value) : object;
}

function text(object: Tlv): string {
  return decodeString({ ...untagged(object), tag: DER.UTF8_STRING });
}

/** The members of a tagged SEQUENCE or SET, with or without its own tag inside. */
function members({ value }: Tlv, tag: number): Uint8Array {
  const first = value.length > 0 ? readTlv(value) : undefined;
  return first?.tag === tag && first.raw.length === value.length ? first.value : value;
}

function readDefect(fields: Fields, algorithm: HashName): DefectEntry {
  const id = fields.optional(DER.SEQUENCE, 0x80, 0xa0);
  const digest = fields.optional(DER.OCTET_STRING);
  const known = fields.enter(DER.SET).repeat((set) => set.take(DER.SEQUENCE, 0xa0));
  const overall = fields.optional(DER.UTF8_STRING);
  return {
    signerId: id && readSignerIdentifier(id),
    certificateHash: digest && { algorithm, value: digest.value },
    defects: known.map((object) => {
      const parts = new Fields(members(object, DER.SEQUENCE), 'A defect');
      const oid = parts.oid();
      const rest = object.tag === 0xa0 ? parts.repeat((it) => it.take()) : [];
      return defect(oid, rest.find(({ tag }) => tag === 0x81 || tag === 0xa1) ?? overall);
    }),
  };
}

function readDeviation(fields: Fields, algorithm: HashName): DefectEntry {
  const documents = fields.enter();
  const code = documents.optional(0x80, 0xa0);
  const serial = documents.optional(0xa1);
  const keyId = documents.optional(0x82, 0xa2);
  const digest = documents.optional(0x83, 0xa3);
  const period = documents.optional(0xa4);
  const numbers = documents.optional(0xa5);
  documents.end();
  const id = serial
    ? { ...serial, tag: DER.SEQUENCE, value: members(serial, DER.SEQUENCE) }
    : keyId;
  return {
    signerId: id && readSignerIdentifier(id),
    certificateHash: digest && { algorithm, value: untagged(digest).value },
    documentCode: code && text(code),
    documentNumbers:
      numbers &&
      new Fields(members(numbers, DER.SET), 'A deviation').repeat((it) => text(it.take())),
    limitedToPeriod: period !== undefined,
    defects: fields.enter(DER.SET).repeat((set) => {
      const parts = set.enter();
      const description = parts.optional(DER.PRINTABLE_STRING, DER.UTF8_STRING);
      return defect(parts.oid(), description);
    }),
  };
}

export interface DocumentIdentity {
  code: string;
  number: string;
}

/** A criterion that cannot be checked counts as met, since a defect only ever lessens trust. */
export function concerns(
  entry: DefectEntry,
  signer: Certificate,
  document?: DocumentIdentity,
): boolean {
  const { signerId, certificateHash: digest, documentCode, documentNumbers } = entry;
  const bare = (value: string) => value.replace(/[< ]+$/, '');
  if (!signerId && !digest && !documentCode && !documentNumbers && !entry.limitedToPeriod)
    return false;
  const sameSigner =
    (!signerId && !digest) ||
    (!!signerId && identifies(signerId, signer)) ||
    (!!digest && equalBytes(digest.value, hash(digest.algorithm, signer.raw)));
  if (!sameSigner || !document) return sameSigner;
  return (
    document.code.startsWith(bare(documentCode ?? '')) &&
    (documentNumbers?.some((it) => bare(it) === document.number) ?? true)
  );
}
