import { checkedRanges, hasValidCheckDigit, textAt } from '../../../shared/mrz';
import type { Tolerance } from '../../../shared/report';
import { parseHashAlgorithm } from '../../crypto/signature-algorithm';
import { DER, derInteger, derSequence } from '../../iso7816/der';
import { readTlvs, unwrap } from '../../iso7816/tlv';
import { equalBytes, toBigInt } from '../../common/bytes';
import { orUndefined } from '../../lds/attempt';
import { parseBiometrics } from '../../lds/biometrics';
import { CARD_SECURITY_OBJECT } from '../../lds/card-security';
import { parseElements } from '../../lds/details';
import { LDS_SECURITY_OBJECT } from '../../lds/sod';
import { certificateKey, signatureAlgorithmOf, weakKey } from '../../pki/certificate';
import { algorithmsOf } from '../../pki/signed-data';
import type { Facts } from './facts';
import type { SecurityObject } from './security-object';

type Noted = [id: string, detail: string];

/** Every departure from the standards that was met and did not count against the document. */
export function tolerancesOf(facts: Facts): Tolerance[] {
  const noted = [...facts.securityObjects.flatMap((it) => [...inSignature(it)]), ...inData(facts)];
  const all = [
    ...facts.evidence.tolerances,
    ...facts.tolerances,
    ...noted.map(([id, detail]) => ({ id, detail })),
  ];
  return [...new Map(all.map((it) => [`${it.id} ${it.detail}`, it])).values()];
}

function* inSignature({ file, signedData, verification }: SecurityObject): Generator<Noted> {
  if (!signedData || verification?.status !== 'valid') return;
  const { contentType } = signedData;
  const { signer, info, identified } = verification;
  if (contentType !== LDS_SECURITY_OBJECT && contentType !== CARD_SECURITY_OBJECT) {
    yield ['sod-content-type', `${file} labels its content ${contentType}.`];
  }
  if (!identified) {
    yield ['signer-id-mismatch', `${file} names a signer other than the one that signed it.`];
  }
  const { digest, signature } = algorithmsOf(info);
  if (signature.scheme === 'ecdsa' && !isMinimal(info.signature)) {
    yield ['ecdsa-padded-int', `The signature of ${file} is not in strict DER.`];
  }
  const hashes = [digest, signature.hash, orUndefined(() => signatureAlgorithmOf(signer).hash)];
  const weak = [weakKey(certificateKey(signer)), hashes.includes('sha1') && 'SHA-1'];
  for (const name of weak) {
    if (name) yield ['weak-algorithm', `The signature of ${file} rests on ${name}, which is weak.`];
  }
}

function isMinimal(signature: Uint8Array): boolean {
  const numbers = orUndefined(() => readTlvs(unwrap(signature, DER.SEQUENCE, 'A signature'))) ?? [];
  const strict = derSequence(...numbers.map(({ value }) => derInteger(toBigInt(value))));
  return equalBytes(strict, signature);
}

function* inData({ evidence: { files }, mrz, sod, defects }: Facts): Generator<Noted> {
  const { DG2 } = files;
  if (sod && orUndefined(() => parseHashAlgorithm(sod.hashAlgorithm)) === 'sha1') {
    yield ['weak-algorithm', 'The data groups are hashed with SHA-1, which is weak.'];
  }
  const templates = (DG2 && orUndefined(() => parseBiometrics(DG2))) ?? [];
  const excess = templates.find(({ excessLength }) => excessLength !== 0)?.excessLength;
  if (excess)
    yield ['face-record-length', `The length of the face record is ${Math.abs(excess)} bytes off.`];

  for (const name of ['DG11', 'DG12'] as const) {
    const file = files[name];
    if (file && orUndefined(() => parseElements(file))?.some(({ packed }) => packed)) {
      yield ['bcd-dates', `${name} holds dates in packed decimal.`];
    }
  }
  for (const [field, ranges] of mrz ? Object.entries(checkedRanges(mrz.format, mrz.lines)) : []) {
    if (!hasValidCheckDigit(textAt(mrz?.lines ?? [], ranges))) {
      const words = field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
      yield ['mrz-check-digit', `The ${words} check digit in DG1 is wrong.`];
    }
  }
  for (const { type, oid } of defects) {
    yield ['known-defect', `A defect list reports: ${type === 'unknown' ? oid : type}.`];
  }
}
