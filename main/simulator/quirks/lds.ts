import { checkDigit } from '../../../shared/mrz';
import { concat, fromBigInt, fromHex, toLatin1 } from '../../common/bytes';
import { DER, derOid, derSequence } from '../../iso7816/der';
import { encodeTlv, readTlv, readTlvs } from '../../iso7816/tlv';
import type { FileName } from '../../lds/files';
import { sign } from '../../crypto/signing';
import type { Blueprint } from '../blueprint';
import { rewriting, SIGNED_DATA } from '../documents/tampering';
import { biometricGroup, faceRecord, faceRecord39794 } from '../issuing/biometrics';
import { derSet, editMembers, utf8 } from '../issuing/encoding';
import { imageNamed } from '../issuing/images';
import { checked, overwrite } from '../issuing/mrz';
import { both, type Change } from '../variants';
import { editingInfos, signing, type Quirk } from './hooks';

const numbered =
  (number: string, format?: 'TD1' | 'TD2'): Change =>
  ({ document }) =>
    Object.assign(document, { number }, format && { format, code: 'ID', optionalData: '' });

const editingMrz =
  (edit: (lines: string[], blueprint: Blueprint) => string[]): Change =>
  (blueprint) =>
    blueprint.hooks.mrz.push((lines) => edit(lines, blueprint));

const emptyOptionalData = editingMrz((lines, { document }) =>
  document.format === 'TD3' ? overwrite(lines, 'optionalData', '<'.repeat(15)) : lines,
);

const wrongCheckDigit = editingMrz((lines, { holder }) => {
  const date = holder.dateOfBirth.slice(2);
  return overwrite(lines, 'dateOfBirth', date + String((Number(checkDigit(date)) + 1) % 10));
});

/** Gives the document DG11 and DG12, and changes the elements with these tags. */
function details(edits: Record<number, (value: Uint8Array, of: Blueprint) => Uint8Array>): Change {
  const edit = (name: FileName) =>
    signing(
      name,
      (file, blueprint) =>
        file &&
        editMembers(file, [], (members) =>
          members.map((member) => {
            const { tag, value } = readTlv(member);
            return encodeTlv(tag, edits[tag]?.(value, blueprint) ?? value);
          }),
        ),
    );
  return both((it) => (it.details = true), edit('DG11'), edit('DG12'));
}
const bcd = (digits: Uint8Array) => fromHex(toLatin1(digits));

const recordShortBy = (bytes: number): Change =>
  signing('DG2', (_, { holder }) => {
    const record = faceRecord(holder);
    record.set(fromBigInt(record.length - bytes, 4), 8);
    return biometricGroup('face', record);
  });

const portrait =
  (image: () => Uint8Array): Change =>
  ({ holder }) =>
    (holder.portrait = image());

/** The JFIF segment is the 18 bytes after the first marker. */
const withoutJfif = (jpeg: Uint8Array) => concat(jpeg.subarray(0, 2), jpeg.subarray(20));
const codestreamOf = (jp2: Uint8Array) => jp2.subarray(Buffer.from(jp2).indexOf('jp2c') + 4);

const GOST_KEY = derSequence(
  derOid('0.4.0.127.0.7.2.2.1.2'),
  derSequence(
    derSequence(derOid('1.2.643.2.2.19'), derSequence(derOid('1.2.643.2.2.35.1'))),
    encodeTlv(DER.BIT_STRING, new Uint8Array(67)),
  ),
);

/** The signed attributes of EF.SOD in reverse order, and signed in that order. */
const unsortedAttributes = rewriting('EF.SOD', (sod, { signer, securityObject }) =>
  editMembers(sod, [0, ...SIGNED_DATA, -1, 0], (signerInfo) => {
    const [attributes = derSet(), ...rest] = signerInfo.slice(3, -1);
    const reversed = readTlvs(readTlv(attributes).value)
      .map(({ raw }) => raw)
      .reverse();
    const signature = sign(securityObject.algorithm, signer.key, derSet(...reversed));
    return [
      ...signerInfo.slice(0, 3),
      encodeTlv(0xa0, ...reversed),
      ...rest,
      encodeTlv(DER.OCTET_STRING, signature),
    ];
  }),
);

/** The outer data object with a length of four bytes, which BER allows and DER does not. */
function withLongLength(file: Uint8Array): Uint8Array {
  const { tag, value } = readTlv(file);
  return concat(Uint8Array.of(tag, 0x84), fromBigInt(value.length, 4), value);
}

/** The ContentInfo of EF.SOD with end-of-contents marks in place of its two outer lengths. */
const indefinite = rewriting('EF.SOD', (sod) => {
  const [type, content] = readTlvs(readTlv(readTlv(sod).value).value);
  if (!type || !content) return sod;
  return encodeTlv(
    0x77,
    fromHex('3080'),
    type.raw,
    fromHex('A080'),
    content.value,
    fromHex('00000000'),
  );
});

export const LDS_QUIRKS: Quirk[] = [
  {
    id: 'mrz-long-number',
    description: 'The document number has over nine characters, and goes on in the optional data.',
    specimen: 'pace-passport',
    variants: [
      ['12', numbered('UT0123456789', 'TD1')],
      ['10', numbered('UT01234567', 'TD1')],
      ['22', numbered('UT01234567890123456789', 'TD1')],
      ['td2', numbered('UT012345678', 'TD2')],
    ],
  },
  {
    id: 'mrz-fillers',
    description: 'Fillers pad the number or a state code, or stand for a check digit.',
    specimen: 'bac-passport',
    variants: [
      ['short-number', numbered('U12345')],
      ['state-code', ({ holder }) => (holder.nationality = 'D')],
      ['check-digit', emptyOptionalData],
      ['sex', ({ holder }) => (holder.sex = '<')],
    ],
  },
  {
    id: 'mrz-dates',
    description:
      'The date of birth is partly unknown, there is no expiry, or a check digit is wrong.',
    specimen: 'bac-passport',
    variants: [
      ['partial-birth', editingMrz((lines) => overwrite(lines, 'dateOfBirth', checked('74<<<<')))],
      ['unknown-birth', editingMrz((lines) => overwrite(lines, 'dateOfBirth', checked('<<<<<<')))],
      ['no-expiry', editingMrz((lines) => overwrite(lines, 'dateOfExpiry', checked('999999')))],
      ['wrong-check-digit', wrongCheckDigit],
    ],
  },
  {
    id: 'bcd-dates',
    description: 'The dates of DG11 and DG12 are in BCD, or are no dates.',
    specimen: 'pace-passport',
    variants: [
      ['bcd', details({ 0x5f2b: bcd, 0x5f26: bcd, 0x5f55: bcd })],
      ['unreadable', details({ 0x5f2b: () => fromHex('FFFE01'), 0x5f26: () => new Uint8Array() })],
    ],
  },
  {
    id: 'dg11-text',
    description: 'DG11 spells the name with accents, stray fillers or another script.',
    specimen: 'pace-passport',
    variants: [
      [
        'accents',
        both(
          ({ holder }) =>
            Object.assign(holder, {
              surname: 'DORDEVIC MUELLER',
              givenNames: 'ZELJKA',
              nationalName: ['Đorđević Müller', 'Željka'],
            }),
          details({}),
        ),
      ],
      [
        'fillers',
        details({
          0x5f0e: (_, { holder }) => utf8(`<${holder.nationalName.join('<<<<')}<<`),
          0x5f11: (_, { holder }) => utf8(`<<${holder.placeOfBirth}<<<Utopia<`),
        }),
      ],
      ['cyrillic', details({ 0x5f0e: () => utf8('Эрикссон<<Анна<Мария') })],
    ],
  },
  {
    id: 'face-record-length',
    description: 'The face record states a length that is too short.',
    specimen: 'pace-passport',
    variants: [
      ['8', recordShortBy(8)],
      ['1', recordShortBy(1)],
    ],
  },
  {
    id: 'image-formats',
    description: 'The portrait comes in a less usual format or container.',
    specimen: 'pace-passport',
    variants: [
      ['jpeg-without-jfif', portrait(() => withoutJfif(imageNamed('anna')))],
      ['jp2', portrait(() => imageNamed('lucia'))],
      ['codestream', portrait(() => codestreamOf(imageNamed('lucia')))],
      [
        'iso-39794',
        signing('DG2', (_, { holder }) => biometricGroup('face39794', faceRecord39794(holder))),
      ],
    ],
  },
  {
    id: 'dg13-opaque',
    description: 'DG13 is not valid TLV inside, or looks like a DG14 with a GOST curve.',
    specimen: 'pace-passport',
    variants: [
      ['invalid-tlv', signing('DG13', () => encodeTlv(0x6d, fromHex('5C0A7F85FFFFFFFF3082')))],
      ['gost', signing('DG13', () => encodeTlv(0x6d, derSet(GOST_KEY)))],
    ],
  },
  {
    id: 'hash-raw-bytes',
    description: 'What is signed is not in DER, so that it changes if it is encoded again.',
    specimen: 'pace-passport',
    variants: [
      ['dg14-order', editingInfos(['DG14', 'EF.CardSecurity'], (infos) => [...infos].reverse())],
      ['attribute-order', unsortedAttributes],
      [
        'long-lengths',
        both(
          ...(['DG1', 'DG2', 'DG14', 'DG15'] as const).map((name) =>
            signing(name, (file) => file && withLongLength(file)),
          ),
          rewriting('EF.COM', withLongLength),
          rewriting('EF.SOD', withLongLength),
        ),
      ],
      ['indefinite-lengths', indefinite],
    ],
  },
];
