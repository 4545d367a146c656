import { fromLatin1 } from '../../common/bytes';
import { hash, type HashName } from '../../crypto/hash';
import { encodeHashAlgorithm } from '../../crypto/signature-algorithm';
import { DER, derInteger, derSequence } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import type { ChipFiles } from '../../lds/files';
import { encodeSignedData } from '../../pki/issue';
import type { Blueprint } from '../blueprint';
import { presentGroups } from './data-groups';
import { dateOf } from './dates';
import { documentSigner } from './document-signer';

export const LDS_SECURITY_OBJECT = '2.23.136.1.1.1';
const CARD_SECURITY_OBJECT = '0.4.0.127.0.7.3.2.1';

/** The LDSSecurityObject of Doc 9303-10, 4.6.2, in version 1. */
export function hashList(files: ChipFiles, algorithm: HashName): Uint8Array {
  const hashes = presentGroups(files).map(({ shortFileId, content }) =>
    derSequence(derInteger(shortFileId), encodeTlv(DER.OCTET_STRING, hash(algorithm, content))),
  );
  const versions = ['0108', '040000'].map((it) => encodeTlv(DER.PRINTABLE_STRING, fromLatin1(it)));
  return derSequence(
    derInteger(1),
    encodeHashAlgorithm(algorithm),
    derSequence(...hashes),
    derSequence(...versions),
  );
}

function signed(blueprint: Blueprint, contentType: string, content: Uint8Array): Uint8Array {
  const { signer, authority, securityObject, document, hooks } = blueprint;
  const certificate = documentSigner(signer, authority);
  const fields = { contentType, content, signingTime: dateOf(document.dateOfIssue) };
  for (const edit of hooks.signedData) edit(fields, certificate);
  const { algorithm } = securityObject;
  return encodeSignedData(fields, { privateKey: signer.key, algorithm, certificate });
}

export function signSod(blueprint: Blueprint, files: ChipFiles): Uint8Array {
  const { contentType, hash: algorithm } = blueprint.securityObject;
  return encodeTlv(0x77, signed(blueprint, contentType, hashList(files, algorithm)));
}

/** EF.CardSecurity or EF.ChipSecurity. */
export function signSecurityInfos(blueprint: Blueprint, infos: Uint8Array): Uint8Array {
  return signed(blueprint, CARD_SECURITY_OBJECT, infos);
}
