import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { encodeCommand, INS } from '../../main/iso7816/apdu';
import { parseTypedCommand } from '../../main/station/console';
import { parseKeys } from '../../main/trace/decrypt/keys';
import { decodeApdus } from '../../main/trace/explain/tree';
import { exportTrace } from '../../main/trace/export/export';
import { redact } from '../../main/trace/export/redact';
import { importLog } from '../../main/trace/import/log';
import { reviewSecurityInfos } from '../../main/trace/security-infos/review';
import { timelineOf } from '../../main/trace/timeline';
import { walkThrough } from '../../main/trace/walk-through/walk-through';
import { EXPORT_FORMATS } from '../../shared/trace';
import { propertyRuns } from '../support/properties';
import { WRITERS } from '../trace/log-writers';
import { bytesOf, imported, overheard, pairsOf, readOf } from '../trace/support';

const exchange = fc.record({
  command: fc
    .record({
      cla: fc.constantFrom(0x00, 0x10),
      ins: fc.constantFrom(
        INS.SELECT,
        INS.READ_BINARY,
        INS.READ_BINARY_ODD,
        INS.GENERAL_AUTHENTICATE,
        INS.MANAGE_SECURITY_ENVIRONMENT,
        INS.GET_RESPONSE,
      ),
      p1: fc.nat(255),
      p2: fc.nat(255),
      data: fc.uint8Array({ maxLength: 300, size: 'max' }),
      le: fc.option(fc.integer({ min: 1, max: 1000 }), { nil: undefined }),
    })
    .map((command) => toHex(encodeCommand(command))),
  response: fc
    .tuple(
      fc.uint8Array({ maxLength: 600, size: 'max' }),
      fc.constantFrom('9000', '6282', '6A82', '6988', '6110'),
    )
    .map(([data, status]) => toHex(data) + status),
});

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.nat(3)), { minLength: 1, maxLength: 6 });

/** Overwrites a byte, or drops a few. */
function edited(original: Uint8Array, changes) {
  let bytes = Buffer.from(original);
  for (const [place, byte, dropped] of changes) {
    const at = place % Math.max(1, bytes.length);
    if (dropped === 0) bytes[at] = byte;
    else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + dropped)]);
  }
  return bytes;
}

function orRefused(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(VidimusError);
  }
}

/** Everything that is made of an analysis. */
function useFully(analysis) {
  for (const call of analysis.calls) {
    for (const { hex, tree } of decodeApdus(call)) {
      const end = Math.max(0, ...tree.map(({ span }) => (span ? span.offset + span.length : 0)));
      expect(2 * end).toBeLessThanOrEqual(hex.length);
    }
  }
  walkThrough(analysis.calls);
  timelineOf(analysis.calls);
  reviewSecurityInfos(analysis.files);
  for (const format of EXPORT_FORMATS) exportTrace(redact(analysis), format);
}

let pace, bac;
beforeAll(async () => {
  [pace, bac] = [await readOf('pace-passport'), await readOf('bac-passport')];
});

const writers = Object.entries(WRITERS).map(([name, [, write]]) => [name, write]);

/** The echo of the first, and the second row of the other, also read as bare hex pairs. */
const LONE_EXCHANGES = [
  { command: '00A40000', response: '9000' },
  { command: '00A40000', response: `${'00'.repeat(14)}610000009000` },
];

test.each(writers)('any exchanges come back from a log of %s', (_name, write) => {
  fc.assert(
    fc.property(fc.array(exchange, { minLength: 1, maxLength: 4 }), (trace) => {
      expect(pairsOf(importLog(bytesOf(write(trace))).exchanges)).toEqual(pairsOf(trace));
    }),
    { ...propertyRuns(10), examples: LONE_EXCHANGES.map((it) => [[it]]) },
  );
});

test.each([
  ...writers,
  ...EXPORT_FORMATS.map((format) => [
    `Vidimus ${format}`,
    (trace) => exportTrace(overheard(trace), format),
  ]),
])('a damaged log of %s is explained or refused, and never crashes', (_name, write) => {
  const log = bytesOf(write(pace.trace.slice(0, 8)));
  fc.assert(
    fc.property(edits, (changes) => orRefused(() => useFully(imported(edited(log, changes))))),
    propertyRuns(8),
  );
});

test('any bytes are explained or refused', () => {
  const magic = fc.constantFrom('', 'D4C3B2A1', '0A0D0D0A1C0000004D3C2B1A', '7B22747822');
  fc.assert(
    fc.property(magic, fc.uint8Array({ maxLength: 200, size: 'max' }), (start, bytes) =>
      orRefused(() => useFully(imported(Buffer.concat([Buffer.from(start, 'hex'), bytes])))),
    ),
    propertyRuns(),
  );
});

test('a damaged plain trace is explained without a crash', () => {
  const plain = pace.trace
    .map((it) => it.plain ?? it)
    .filter(({ response }) => response.length < 2000);
  fc.assert(
    fc.property(
      fc.nat(plain.length - 1),
      fc.constantFrom('command', 'response'),
      edits,
      (at, part, changes) => {
        const spoilt = toHex(edited(Buffer.from(plain[at][part], 'hex'), changes));
        const trace = plain.map((it, i) => (i === at ? { ...it, [part]: spoilt } : it));
        orRefused(() => useFully(imported(WRITERS.JMRTD[1](trace))));
      },
    ),
    propertyRuns(40),
  );
});

test('damage to a protected log never changes a rebuilt file', () => {
  const start = bac.trace.slice(0, 22);
  fc.assert(
    fc.property(
      fc.nat(start.length - 1),
      fc.constantFrom('command', 'response'),
      edits,
      (at, part, changes) => {
        const spoilt = toHex(edited(Buffer.from(start[at][part], 'hex'), changes));
        const trace = start.map((it, i) => (i === at ? { ...it, [part]: spoilt } : it));
        const { files } = imported(WRITERS.JMRTD[1](trace), { mrz: bac.mrz });
        for (const [name, bytes] of Object.entries(files)) {
          expect(toHex(bytes), name).toBe(bac.files[name] && toHex(bac.files[name]));
        }
      },
    ),
    propertyRuns(60),
  );
});

test('a protected read whose class byte is lost gives no file of ciphertext', () => {
  const at = bac.trace.findLastIndex(({ command }) => /^0CB0[89]/.test(command));
  const damaged = { ...bac.trace[at], command: `00B09E${bac.trace[at].command.slice(6)}` };
  const { files } = imported(WRITERS.JMRTD[1]([damaged]));
  expect(files).toEqual({});
});

test('any text is keys, a command, or refused', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[0-9A-Fx:, \n]{0,80}$/));
  fc.assert(
    fc.property(text, (typed) => {
      orRefused(() => parseKeys(typed));
      orRefused(() => parseTypedCommand(typed));
    }),
    propertyRuns(),
  );
});
