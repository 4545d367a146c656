import { beforeAll, describe, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { analyseLog } from '../../main/trace/analysis';
import { parseKeys } from '../../main/trace/decrypt/keys';
import { importLog } from '../../main/trace/import/log';
import { describeWithReference, referenceJson } from '../support/reference';
import { WRITERS } from './log-writers';
import { bytesOf, imported, overheard, readOf } from './support';

const plainsOf = ({ calls }) => calls.map(({ exchange }) => exchange.plain);
const notesOf = ({ notes }) => notes.map(({ id }) => id);
const asLog = WRITERS['bare hex'][1];

describeWithReference('published examples', () => {
  const wire = (it) => ({ command: it.protectedCommand, response: it.protectedResponse });
  const plain = (it) => ({ command: it.plainCommand, response: it.plainResponse });

  test('ICAO appendix D opens with its MRZ information', () => {
    const { keyDerivation, authentication, secureMessaging } =
      referenceJson('vectors/icao-d-bac.json');
    const log = importLog(
      bytesOf(asLog([...authentication.apdus, ...secureMessaging.exchanges.map(wire)])),
    );
    const analysis = analyseLog(log, { mrzInformation: keyDerivation.mrzInformationText });
    expect(plainsOf(analysis).slice(2)).toEqual(secureMessaging.exchanges.map(plain));
    expect(toHex(analysis.files['EF.COM'])).toBe(secureMessaging.efCom);
  });

  test.each(['terminalPrivateKey', 'chipPrivateKey', 'sharedSecret'])(
    'the BSI example opens with its %s',
    (name) => {
      const { pace, secureMessaging } = referenceJson('vectors/bsi-eac2-ecdh.json');
      const log = asLog([...pace.apdus, ...secureMessaging.exchanges.map(wire)]);
      const analysis = imported(log, { keys: [pace.keyAgreement[name]] });
      expect(plainsOf(analysis).slice(5)).toEqual(secureMessaging.exchanges.map(plain));
      expect(analysis.findings).toEqual([]);
    },
  );
});

describe.each([
  ['pace-passport', {}, []],
  ['pace-passport', { bac: true }, ['ca-suite-varies:3des']],
  ['pace-passport', { apduLength: 'short' }, ['ca-chaining:short-apdus', 'pace-im-only:dh']],
  ['pace-passport', {}, ['big-file:over-64-kb', 'leading-zero:secret']],
  ['pace-passport', {}, ['aa-length:get-response']],
  ['pace-passport', {}, ['bare-error-ssc']],
  ['eac1-passport', {}, []],
])('%s with %j and %j', (name, choices, quirks) => {
  let read;
  beforeAll(async () => void (read = await readOf(name, { choices }, { quirks })));

  test.each([
    ['session keys', ['enc-key', 'mac-key']],
    ['shared secrets', ['shared-secret']],
    ['ephemeral private keys', ['ephemeral-private-key']],
  ])('opens with the %s', (_what, names) => {
    expect(read.problem).toBeUndefined();
    const analysis = overheard(read.trace, { mrz: read.mrz, keys: read.named(...names) });
    expect(plainsOf(analysis)).toEqual(read.trace.map(({ plain }) => plain));
    expect(Object.keys(analysis.files).sort()).toEqual(Object.keys(read.files).sort());
    expect(toHex(analysis.files.DG2)).toBe(toHex(read.files.DG2));
    expect(analysis.notes).toEqual([]);
  });
});

describe('says what it takes', () => {
  let bac, pace;
  beforeAll(async () => {
    [bac, pace] = [await readOf('bac-passport'), await readOf('pace-passport')];
  });

  test('the MRZ for BAC, and the right one', () => {
    expect(notesOf(overheard(bac.trace))).toEqual(['needs-mrz']);
    const wrong = overheard(bac.trace, { mrz: pace.mrz });
    expect(notesOf(wrong)).toEqual(['wrong-mrz']);
    expect(wrong.files).toEqual({});
  });

  test('keys for PACE, although the password is known', () => {
    const { notes, files } = overheard(pace.trace, { mrz: pace.mrz });
    expect(notes).toEqual([
      { id: 'needs-keys', text: expect.stringMatching(/PACE, so the password is not enough/) },
      { id: 'needs-keys', text: expect.stringContaining('Chip Authentication') },
    ]);
    expect(Object.keys(files)).not.toContain('DG1');
    expect(notesOf(overheard(pace.trace, { keys: bac.named('enc-key', 'mac-key') }))).toEqual([
      'wrong-keys',
      'wrong-keys',
    ]);
  });

  test('keys again after Chip Authentication', async () => {
    const read = await readOf('pace-passport', { choices: { bac: true } });
    const { notes, files } = overheard(read.trace, { mrz: read.mrz });
    expect(notes).toEqual([
      { id: 'needs-keys', text: expect.stringContaining('Chip Authentication') },
    ]);
    expect(files.DG14).toEqual(read.files.DG14);
  });

  test('only the keys for a log that begins in the middle of a session', () => {
    const tail = pace.trace.slice(-3).map((exchange, index) => ({ ...exchange, index }));
    const analysis = overheard(tail, { keys: pace.named('enc-key', 'mac-key') });
    expect(plainsOf(analysis)).toEqual(tail.map(({ plain }) => plain));
  });
});

describe('rebuilt files', () => {
  test('leave out one that the log has only in part', async () => {
    const { trace, mrz } = await readOf('bac-passport');
    const inPortrait = trace.findIndex(({ step }) => step === 'Read DG2') + 5;
    for (const part of [
      trace.slice(0, inPortrait),
      trace.filter(({ index }) => index !== inPortrait),
    ]) {
      const { files, notes } = imported(asLog(part), { mrz });
      expect(files.DG2).toBeUndefined();
      expect(files['EF.SOD']).toBeDefined();
      expect(notes).toEqual([{ id: 'incomplete-files', text: expect.stringContaining('DG2') }]);
    }
  });

  test('never mix two documents, and join two reads of one', async () => {
    const [a, b] = [await readOf('bac-passport'), await readOf('cam-passport')];
    const plain = (...reads) =>
      asLog(reads.flatMap(({ trace }) => trace.map((it) => it.plain ?? it)));
    const write = WRITERS['JMRTD with two listeners'][1];
    const both = write([...a.trace, ...b.trace]);
    expect(imported(both)).toMatchObject({ documents: 2, notes: [{ id: 'several-documents' }] });
    expect(toHex(imported(both).files.DG1)).toBe(toHex(b.files.DG1));
    expect(imported(both).files.DG15).toBeUndefined();
    expect(toHex(imported(both, { document: 1 }).files.DG2)).toBe(toHex(a.files.DG2));
    expect(() => imported(both, { document: 3 })).toThrow(/no document 3/);
    expect(imported(plain(a, b)).documents).toBe(2);
    expect(imported(plain(b, b))).toMatchObject({ documents: 1, notes: [] });
    expect(Object.keys(imported(plain(a, b)).files).sort()).toEqual(Object.keys(b.files).sort());
  });
});

test.each([
  'AABBCCDDEEFF0011:0102030405060708',
  'KSenc = aa bb cc dd ee ff 00 11\nKSmac = 01:02:03:04:05:06:07:08',
  '0xAABBCCDDEEFF0011, 0x102030405060708',
  '[0xAA, 0xBB, 0xCC, 0xDD, 0xEE, 0xFF, 0x00, 0x11] 0102030405060708',
])('reads the keys in %j', (text) => {
  expect(parseKeys(text).map(toHex)).toEqual(['AABBCCDDEEFF0011', '0102030405060708']);
});

test.each(['AABB', 'AABBCCDDEEFF001G', 'no key'])(
  'refuses %j as a key, without quoting it',
  (text) => {
    expect(() => parseKeys(text)).toThrow(
      expect.objectContaining({ code: 'bad-key', message: expect.not.stringContaining(text) }),
    );
  },
);
