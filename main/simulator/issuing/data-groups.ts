import { concat, fromBigInt, fromHex, fromLatin1 } from '../../common/bytes';
import { encodePublicKey } from '../../crypto/public-key';
import { publicKeyOf, type PrivateKey } from '../../crypto/signing';
import { derInteger } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import { APPLICATION_IDS, FILES, type ChipFiles, type ElementaryFile } from '../../lds/files';
import type { Blueprint } from '../blueprint';
import { biometricGroup, faceRecord, fingerRecord, irisRecord } from './biometrics';
import { utf8 } from './encoding';
import { securityInfosOf } from './security-infos';

export const encodeDg1 = (mrz: string[]): Uint8Array =>
  encodeTlv(0x61, encodeTlv(0x5f1f, fromLatin1(mrz.join(''))));

export const encodeDg15 = (key: PrivateKey): Uint8Array =>
  encodeTlv(0x6f, encodePublicKey(publicKeyOf(key)));

export type Element = [tag: number, value: Uint8Array];

/** DG11 or DG12: a list of tags, then the elements. */
export function encodeDetails(tag: number, elements: Element[]): Uint8Array {
  const list = encodeTlv(0x5c, ...elements.map(([listed]) => fromBigInt(listed)));
  return encodeTlv(tag, list, ...elements.map((element) => encodeTlv(...element)));
}

/** The data groups of the eMRTD application (Doc 9303-10, 4.7). */
export function dataGroups(blueprint: Blueprint, mrz: string[]): ChipFiles {
  const { holder, document, activeAuthentication } = blueprint;
  const files: ChipFiles = { DG1: encodeDg1(mrz), DG2: biometricGroup('face', faceRecord(holder)) };
  if (blueprint.trustPoints) {
    files.DG3 = biometricGroup('finger', fingerRecord());
    files.DG4 = biometricGroup('iris', irisRecord());
  }
  if (blueprint.details) {
    files.DG11 = encodeDetails(0x6b, [
      [0x5f0e, utf8(holder.nationalName.join('<<').replaceAll(' ', '<'))],
      [0x5f2b, utf8(holder.dateOfBirth)],
      [0x5f11, utf8(`${holder.placeOfBirth}<Utopia`)],
    ]);
    files.DG12 = encodeDetails(0x6c, [
      [0x5f19, utf8('Passport Office of Utopia')],
      [0x5f26, utf8(document.dateOfIssue)],
      [0x5f1b, utf8('Specimen. The holder is fictional.')],
      [0x5f55, utf8(`${document.dateOfIssue}093000`)],
    ]);
  }
  const infos = securityInfosOf(blueprint, 'DG14');
  if (infos) files.DG14 = encodeTlv(0x6e, infos);
  if (activeAuthentication) files.DG15 = encodeDg15(activeAuthentication.key);
  return files;
}

/** The eMRTD data groups among `files`, in order. */
export function presentGroups(files: ChipFiles): (ElementaryFile & { content: Uint8Array })[] {
  return FILES.flatMap((file) => {
    const content = files[file.name];
    return content && file.name.startsWith('DG') ? [{ ...file, content }] : [];
  });
}

/** EF.COM for LDS 1.8 and Unicode 4.0.0. */
export function encodeCom(files: ChipFiles): Uint8Array {
  return encodeTlv(
    0x60,
    encodeTlv(0x5f01, fromLatin1('0108')),
    encodeTlv(0x5f36, fromLatin1('040000')),
    encodeTlv(0x5c, ...presentGroups(files).map(({ tag = 0 }) => fromBigInt(tag))),
  );
}

/** EF.ATR/INFO (Doc 9303-10, 3.11.1): short file identifiers, chaining and extended length. */
export function encodeAtrInfo(limits: { command: number; response: number }): Uint8Array {
  return concat(
    encodeTlv(0x47, Uint8Array.of(0x94, 0x01, 0xe0)),
    encodeTlv(0x7f66, derInteger(limits.command), derInteger(limits.response)),
  );
}

/** An entry of EF.DIR. */
export function applicationTemplate(application: keyof typeof APPLICATION_IDS): Uint8Array {
  return encodeTlv(0x61, encodeTlv(0x4f, fromHex(APPLICATION_IDS[application])));
}
