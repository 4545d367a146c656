import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concat, equalBytes, fromLatin1, toBase64, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { readZip } from '../../main/common/zip';
import { decodeAny } from '../../main/inspection/decode';
import { dumpEvidence } from '../../main/inspection/dump/evidence';
import { recognize } from '../../main/inspection/dump/recognize';
import { judge } from '../../main/inspection/judge/judge';
import { exportReports } from '../../main/inspection/reports/export';
import { decodeInspection } from '../../main/inspection/saved/saved-inspection';
import { encodeTlv } from '../../main/iso7816/tlv';
import { imagesOf, parseBiometrics } from '../../main/lds/biometrics';
import { imageFiles } from '../../main/lds/file-images';
import { findImages } from '../../main/lds/images/image';
import { toPicture } from '../../main/lds/images/picture';
import { parseDg1 } from '../../main/lds/mrz';
import { decodeFile } from '../../main/lds/tree/decode';
import { loadSpecimen } from '../../main/simulator/specimens';
import { checkDigit, mrzInformation } from '../../shared/mrz';
import { parseKeyFields, parseKeyInput } from '../../shared/mrz-input';
import { expectValidReport } from '../judge/schema';
import { SPECIMEN_TRUST } from '../offline/support';
import { propertyRuns } from '../support/properties';

const OPTIONS = { trust: SPECIMEN_TRUST, at: new Date() };
const DOCUMENTS = [
  loadSpecimen('pace-passport').files,
  loadSpecimen('eac1-passport', { quirks: ['image-formats:iso-39794'] }).files,
  loadSpecimen('eid-card').files,
];
const FILES = DOCUMENTS.flatMap((files) =>
  Object.entries(files).map(([name, bytes]) => ({ files, name, bytes })),
);

/** A few bytes replaced, put in or cut out. Half of the changes fall where the headers are. */
const damaged = (original: Uint8Array) =>
  fc
    .array(fc.tuple(fc.oneof(fc.nat(120), fc.nat()), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((bytes, [place, cut, added]) => {
        const at = place % (bytes.length || 1);
        return concat(
          bytes.subarray(0, at),
          added,
          bytes.subarray(at + (cut === 3 ? cut : added.length)),
        );
      }, original),
    );

const damagedFile = fc
  .nat(FILES.length - 1)
  .chain((i) => damaged(FILES[i].bytes).map((bytes) => ({ i, bytes })));

/** It gives a value or a named error, and never any other. */
async function endsWell(action: () => unknown) {
  try {
    return await action();
  } catch (error) {
    expect(error).toBeInstanceOf(VidimusError);
    return undefined;
  }
}

describe('a damaged chip file', () => {
  it('is decoded or refused by name, by every parser', () =>
    fc.assert(
      fc.asyncProperty(damagedFile, async ({ i, bytes }) => {
        await endsWell(() => decodeFile(FILES[i].name, bytes));
        await endsWell(() => decodeAny('file', bytes));
        for (const image of imageFiles({ [FILES[i].name]: bytes }).values()) {
          expect(Buffer.from(bytes).includes(Buffer.from(image))).toBe(true);
        }
      }),
      propertyRuns(400),
    ));

  it('gives a valid report, which fails if a data group has changed', () =>
    fc.assert(
      fc.asyncProperty(
        damagedFile,
        fc.constantFrom('dump', 'reader'),
        async ({ i, bytes }, origin) => {
          const { files, name } = FILES[i];
          const report = judge({ ...dumpEvidence({ ...files, [name]: bytes }), origin }, OPTIONS);
          expectValidReport(report);
          if (name.startsWith('DG') && !equalBytes(bytes, files[name]))
            expect(report.result).toBe('failed');
          expect(await exportReports([{ report }], 'html')).not.toMatch(/(?!\n)\p{Cc}/u);
        },
      ),
      propertyRuns(200),
    ));
});

it('a data group is recognised alike as binary, hex and base64', () =>
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 300 }),
      fc.constantFrom(toHex, toBase64),
      (content, encode) => {
        const file = encodeTlv(0x75, encodeTlv(0x7f61, content));
        for (const stored of [file, fromLatin1(encode(file))]) {
          expect(recognize('x', stored)).toMatchObject({ name: 'DG2', bytes: file });
        }
      },
    ),
    propertyRuns(),
  ));

it('a damaged JPEG 2000 image is shown or refused by name', () => {
  const { DG2 } = loadSpecimen('bac-passport', { quirks: ['image-formats:codestream'] }).files;
  const [{ bytes }] = imagesOf(parseBiometrics(DG2)[0]);
  return fc.assert(
    fc.asyncProperty(damaged(bytes), async (changed) => {
      for (const image of findImages(changed)) await endsWell(() => toPicture(image));
    }),
    propertyRuns(6),
  );
});

it('a damaged zip is unpacked or refused by name', () =>
  fc.assert(
    fc.asyncProperty(
      damaged(
        zipSync({ a: DOCUMENTS[0].DG1, 'b/c': new Uint8Array(500) }, { mtime: '2020-01-01' }),
      ),
      async (zip) => {
        await endsWell(() => readZip('x', zip));
      },
    ),
    propertyRuns(200),
  ));

it('a saved inspection with any value replaced is judged or refused by name', () => {
  const text = readFileSync(
    new URL('../fixtures/formats/inspection-1.vidimus', import.meta.url),
    'utf8',
  );
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom('', '00', 'dump', undefined),
  );
  return fc.assert(
    fc.asyncProperty(fc.nat(80), value, async (place, replacement) => {
      let count = 0;
      const changed = JSON.stringify(JSON.parse(text), (key, it) =>
        key && count++ === place ? replacement : it,
      );
      const evidence = await endsWell(() => decodeInspection(Buffer.from(changed)));
      if (evidence) expectValidReport(judge(evidence, OPTIONS));
    }),
    propertyRuns(200),
  );
});

describe('a typed key', () => {
  const text = (letters: string, minLength: number, maxLength = minLength) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength });
  const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  const ANY = `${LETTERS}0123456789`;
  const date = fc
    .date({ min: new Date('1930-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
    .map((it) => it.toISOString().slice(2, 10).replaceAll('-', ''));
  const checked = (field: string) => field + checkDigit(field);

  const zone = fc
    .record({
      width: fc.constantFrom(30, 36, 44),
      state: fc.constantFrom('UTO', 'D<<', 'IND', 'PAK', 'CAN', 'AUS'),
      names: fc.array(text(LETTERS, 1, 18), { minLength: 2, maxLength: 3 }),
      number: text(ANY, 5, 9),
      sex: fc.constantFrom('F', 'M', '<'),
      optional: fc.oneof(text(ANY, 0, 14), text('0123456789', 14)),
      dates: fc.tuple(date, date),
    })
    .map(({ width, state, names: [surname, ...given], number, sex, optional, dates }) => {
      const fill = (field, length) => field.slice(0, length).padEnd(length, '<');
      const [id, birth, expiry] = [fill(number, 9), ...dates].map(checked);
      const name = `${surname}<<${given.join('<')}`;
      if (width === 30) {
        const first = fill(`ID${state}${id}${optional}`, 30);
        const composite = checkDigit(first.slice(5) + birth + expiry + fill('', 11));
        return [first, fill(birth + sex + expiry + state, 29) + composite, fill(name, 30)];
      }
      const rest = width === 44 ? checked(fill(optional, 14)) : fill(optional, 7);
      const composite = checkDigit(id + birth + expiry + rest);
      return [
        fill(`${width === 44 ? 'P' : 'I'}<${state}${name}`, width),
        id + state + birth + sex + expiry + rest + composite,
      ];
    });

  it('gives the lines and the key that DG1 would', () =>
    fc.assert(
      fc.property(
        zone,
        fc.constantFrom('\n', '\r\n', ''),
        fc.constantFrom('<', '«', ' '),
        (lines, end, filler) => {
          const stored = parseDg1(encodeTlv(0x61, encodeTlv(0x5f1f, fromLatin1(lines.join('')))));
          const input = parseKeyInput(lines.join(end).replaceAll('<', filler));
          expect(input).toMatchObject({ kind: 'mrz', faults: [], key: { lines } });
          expect(mrzInformation(input.key)).toBe(mrzInformation(stored));
        },
      ),
      propertyRuns(300),
    ));

  it('is never an error, and any key in it can be hashed', () =>
    fc.assert(
      fc.property(
        fc.oneof(fc.string({ unit: 'binary' }), text('0011789<<< \nPFMO«', 0, 120)),
        (typed) => {
          for (const input of [parseKeyInput(typed), parseKeyFields(typed, '740812', '300101')]) {
            if (input.kind === 'mrz') expect(mrzInformation(input.key)).toMatch(/^[A-Z\d<]{24,}$/);
          }
        },
      ),
      propertyRuns(300),
    ));
});
