import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { importLog } from '../../main/trace/import/log';
import { frameCrc } from '../../main/trace/iso14443';
import { LIMITS } from '../../shared/limits';
import { framesOf, proxmarkTable, TEXT_WRITERS, WRITERS } from './log-writers';
import { bytesOf, imported, pairsOf, readOf } from './support';

const SELECT = { command: '00A4020C02011C', response: '9000' };
const read = (log) => importLog(bytesOf(log));

let bac;
/** Short, with one long response and data whose ASCII column looks like hex. */
let sample;
beforeAll(async () => {
  bac = await readOf('bac-passport');
  const lookalike = toHex(Buffer.from('AB CD EF 01 23 45 67 '.repeat(40)));
  sample = [
    SELECT,
    { command: '00B0000004', response: `${lookalike.slice(0, 8)}9000` },
    { command: '00B00000000348', response: `${lookalike}9000` },
    { command: '00A4020C02011D', response: '6A82' },
    { command: '00B000000E', response: `${lookalike.slice(0, 28)}9000` },
  ];
});

test.each([
  ['pcscd --apdu', '00000031 APDU: 00 A4 02 0C 02 01 1C \n00008412 SW: 90 00 ', 8.412],
  [
    'pcsc-spy',
    ' i  0000 00 A4 02 0C 02 01 1C                            .......\n o  0000 90 00                                           ..',
    0,
  ],
  [
    'OpenSC debug',
    'Outgoing APDU (7 bytes):\n00 A4 02 0C 02 01 1C .......\nIncoming APDU (2 bytes):\n90 00 ..',
    0,
  ],
  ['scriptor', '> 00 A4 02 0C 02 01 1C\n< 90 00 : Normal processing.', 0],
  ['JMRTD/SCUBA', 'C: 00A4020C02011C\nR: 9000', 0],
  [
    'JMRTD/SCUBA',
    'Exception (CAPDU = 00A4020C02011C, RAPDU = 9000)\nCaused by: CAPDU = 00A4020C02011C, RAPDU = 9000',
    0,
  ],
  [
    'NFCPassportReader',
    'TagReader - sending [0x00, 0xA4, 0x02, 0x0C, 0x02, 0x01, 0x1C]\nTagReader [unprotected] [], sw1:0x90 sw2:0x00',
    0,
  ],
  [
    'gmrtd',
    '{"entries":[{"desc":"Select","tx":"AKQCDAIBHA==",\n"rx":"kAA=","durMs":8,"startTime":"2026-01-05T10:00:00Z"}]}',
    8,
  ],
  [
    'Proxmark3',
    ' 0 | 11600 | Rdr |02  00  A4  02  0C  02  01  1C  0A  39   |  ok |\n 7000 | 13560 | Tag |02  90  00 [F1  09] |  ok |',
    1,
  ],
  ['hex pairs', '2018-06-21 01:29:25.100,00 A4 02 0C 02 01 1C \n2018-06-21 01:29:25.125,90 00', 25],
  [
    'hex pairs',
    '18 [D][Reader] NFC transmit 7: 00a4020c02011c\n19 [D][Reader] NFC response 2: 9000',
    0,
  ],
  ['opensc-tool', 'Sending: 00 A4 02 0C 02 01 1C \nReceived (SW1=0x90, SW2=0x00)', 0],
  ['hex pairs', '> 00 A4 02 0C 02 01 1C\n<  []  90 0 ', 0],
  ['hex pairs', '00:a4:02:0c:02:01:1c\n90:00', 0],
])('reads one exchange of %s', (format, text, durationMs) => {
  expect(read(text)).toMatchObject({
    format,
    exchanges: [{ ...SELECT, durationMs }],
    cutOff: false,
  });
});

test('computes the CRCs of ISO/IEC 14443-3, annex B', () => {
  expect(toHex(frameCrc(fromHex('1234'), 'A'))).toBe('26CF');
  expect(toHex(frameCrc(fromHex('0A123456'), 'B'))).toBe('2CF6');
});

describe.each(Object.entries(WRITERS))('%s', (_name, [format, write]) => {
  test('yields the files of a BAC read, from the MRZ alone', () => {
    const analysis = imported(write(bac.trace), { mrz: bac.mrz });
    expect(analysis).toMatchObject({ format, notes: [], findings: [] });
    expect(analysis.calls.map(({ exchange }) => exchange.plain)).toEqual(
      bac.trace.map(({ plain }) => plain),
    );
    expect(
      Object.entries(analysis.files)
        .map(([name, bytes]) => [name, toHex(bytes)])
        .sort(),
    ).toEqual(
      Object.entries(bac.files)
        .map(([name, bytes]) => [name, toHex(bytes)])
        .sort(),
    );
  });

  test('is read as far as it goes, wherever it is cut off', () => {
    const whole = bytesOf(write(sample));
    expect(pairsOf(read(whole).exchanges)).toEqual(sample);
    const first = bytesOf(write(sample.slice(0, 2))).length;
    for (let end = first; end < whole.length; end += 89) {
      const { exchanges } = read(whole.subarray(0, end));
      const complete = exchanges.filter(({ response }) => response !== '');
      expect(complete.length, `cut at ${end}`).toBeGreaterThanOrEqual(2);
      expect(pairsOf(complete), `cut at ${end}`).toEqual(sample.slice(0, complete.length));
    }
  });
});

test.each(Object.entries(TEXT_WRITERS))(
  'the chip is not blamed for a cut in %s',
  (_, [, write]) => {
    const first = bac.trace.findIndex(({ plain }) => plain);
    const [before, whole] = [first, first + 1].map((count) => write(bac.trace.slice(0, count)));
    for (let end = before.length; end < whole.length; end += 97) {
      const { findings } = imported(whole.slice(0, end), { mrz: bac.mrz });
      expect(
        findings.filter(({ id }) => id !== 'no-answer'),
        `cut at ${end}`,
      ).toEqual([]);
    }
  },
);

test.each([
  ['the status inside the protection', '870901010203040506070899029000'],
  ['bytes that look like a status', '87090101026A82'],
  ['half a byte', '870'],
])('a protected answer that ends with %s is cut off', (_, response) => {
  const log = read(
    `C: 00A4020C02011C\nR: 9000\nC: 0CB000000D9701048E08010203040506070800\nR: ${response}`,
  );
  expect(log).toMatchObject({ cutOff: true, exchanges: [SELECT, { response: '' }] });
});

test('a message that ends the log is no cut', () => {
  const text =
    'APDU: 00 A4 02 0C 02 01 1C\nSW: 90 00\nAPDU: 00 B0 00 00 04\nNot transacted: 0x80100016';
  expect(imported(text).findings).toMatchObject([{ id: 'no-answer' }]);
});

const NOISE = 'INFO reader 2: antenna at 13.56 MHz, C: drive full, see http://example.org/a?b=c';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe.each(Object.entries(TEXT_WRITERS))('%s as people save it', (_name, [format, write]) => {
  test.each([
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['in UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['in big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
    ['in Windows-1252', (text) => Buffer.from(`Größe\n${text}`, 'latin1')],
    ['with noise after each line', (text) => text.replaceAll('\n', `\n${NOISE}\n`)],
    ['in colour', (text) => text.replace(/^.+$/gm, '\x1b[1;32m$&\x1b[0m')],
    [
      'indented, in a code fence',
      (text) => `It "fails:\n\`\`\`\n${text.replace(/^/gm, '    ')}\n\`\`\``,
    ],
    ['quoted in a mail', (text) => text.replace(/^/gm, '> ')],
    ['packed by gzip', (text) => gzipSync(text)],
    ['with no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ])('%s', (_how, change) => {
    const log = read(change(write(sample)));
    expect(log.format).toBe(format);
    expect(pairsOf(log.exchanges)).toEqual(sample);
  });
});

describe('ISO 14443 frames', () => {
  const chipBlock = (frames) =>
    frames.findIndex(({ fromChip, frame }) => fromChip && frame.length === 64);
  const damaged = ({ fromChip, frame }) => ({
    fromChip,
    frame: Buffer.from(frame).fill(0x55, 8, 12),
  });

  test('a block that is sent again counts once', () => {
    const frames = framesOf(sample);
    const at = chipBlock(frames);
    frames.splice(at, 0, damaged(frames[at]), {
      fromChip: false,
      frame: Buffer.from('BA00BED9', 'hex'),
    });
    expect(pairsOf(read(proxmarkTable(frames)).exchanges)).toEqual(sample);
  });

  test('an APDU with a damaged block is left out, and that is said', () => {
    const frames = framesOf(sample);
    frames[chipBlock(frames)] = damaged(frames[chipBlock(frames)]);
    const { calls, notes } = imported(proxmarkTable(frames));
    expect(calls.map(({ status }) => status)).toEqual(['9000', '9000', '', '6A82', '9000']);
    expect(notes.map(({ id }) => id)).toContain('damaged');
  });
});

test('takes the keys that a log prints, and an address for no command', async () => {
  const [enc, mac] = bac.named('enc-key', 'mac-key');
  const text = [
    `KSenc: ${enc}`,
    `KSmac: ${mac}`,
    `SSC: ${bac.named('send-sequence-counter')[0]}`,
    ...bac.trace
      .filter(({ plain }) => plain)
      .flatMap(({ command, response }) => [
        `\tProtectedAPDU: ${command}`,
        '[SM] <NFCISO7816APDU: 0x280586a00>',
        `\tRAPDU: ${response}`,
      ]),
  ].join('\n');
  expect(imported(text).files.DG2).toEqual(bac.files.DG2);
});

test.each([
  ['nothing', ''],
  ['prose', 'It fails on 2024-05-13 with error 6982.\nNumber 12345678, face 1234\n'],
  ['a picture', Uint8Array.from({ length: 4000 }, (_, i) => (i * i * 31) % 251)],
])('refuses %s and lists the known formats', (_what, input) => {
  const remedy = expect.stringMatching(
    /pcscd.*pcsc-spy.*OpenSC.*scriptor.*JMRTD.*NFCPassportReader.*gmrtd.*Proxmark3.*pcapng.*hex pairs/,
  );
  expect(() => read(input)).toThrow(
    expect.objectContaining({ code: 'unknown-log-format', remedy }),
  );
});

test('refuses a log past the limits', () => {
  expect(() => importLog(new Uint8Array(LIMITS.logBytes + 1))).toThrow(/limit of 256 MB/);
  expect(() => read('C: 00B00000\n'.repeat(500_002))).toThrow(/limit of 500,000 exchanges/);
});
