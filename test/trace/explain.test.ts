import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { loadSpecimen } from '../../main/simulator/specimens';
import { accessChoiceOf } from '../../main/station/access-choice';
import { parseTypedCommand } from '../../main/station/console';
import { analyseRecording } from '../../main/trace/analysis';
import { explain } from '../../main/trace/explain/explain';
import { explainStatus } from '../../main/trace/explain/status-words';
import { decodeApdus } from '../../main/trace/explain/tree';
import { exportTrace } from '../../main/trace/export/export';
import { matcher } from '../../main/trace/search';
import { reviewSecurityInfos } from '../../main/trace/security-infos/review';
import { timelineOf } from '../../main/trace/timeline';
import { walkThrough } from '../../main/trace/walk-through/walk-through';
import { describeWithReference, referenceJson } from '../support/reference';
import { imported, overheard, pairsOf, readOf } from './support';

let read, analysis;
beforeAll(async () => {
  read = await readOf('eac1-passport');
  analysis = analyseRecording(read.trace);
});

const flat = (nodes) => nodes.flatMap((node) => [node, ...flat(node.children ?? [])]);
const callOf = (kind: string) => analysis.calls.find((call) => call.kind === kind);

test.each([
  ['9000', 'Success', 'ok'],
  ['611B', '27 more bytes wait for GET RESPONSE', 'ok'],
  ['6C00', 'Wrong Le: ask for 256 bytes', 'error'],
  ['63C2', '2 tries left', 'error'],
  ['6283', 'The file or password is deactivated', 'warning'],
  ['6FFF', 'A status word that ISO/IEC 7816-4 does not define', 'error'],
  ['', 'No answer', 'error'],
])('the status word %j means %j', (status, meaning, severity) => {
  expect(explainStatus(status)).toEqual({ meaning, severity });
});

test('a log gets its steps from the commands alone, with keys or without', () => {
  const protocolSteps = (steps) =>
    [...new Set(steps)].filter((step) => /PACE step|^\w+ Authentication|DG[23]$/.test(step));
  const recorded = protocolSteps(read.trace.map(({ step }) => step));
  expect(recorded).toEqual(
    expect.arrayContaining(['PACE step 2', 'Terminal Authentication', 'Read DG3']),
  );
  for (const keys of [[], read.named('enc-key', 'mac-key')]) {
    const { calls } = overheard(read.trace, { keys });
    expect(protocolSteps(calls.map((call) => explain(call).step))).toEqual(recorded);
  }
});

test('each field of the tree points at its own bytes', () => {
  const fields = (call, form, part) => {
    const { hex, tree } = decodeApdus(call).find((it) => it.form === form && it.part === part);
    return flat(tree).map(({ label, value, span }) => [
      label,
      value,
      hex.substr(2 * span.offset, 2 * span.length),
    ]);
  };
  expect(fields(callOf('pace-setup'), 'plain', 'command').slice(0, 6)).toEqual([
    ['CLA', '00', '00'],
    ['INS', '22, MANAGE SECURITY ENVIRONMENT', '22'],
    ['P1 P2', 'C1 A4', 'C1A4'],
    ['Lc', '15', '0F'],
    [
      '80 Protocol',
      'id-PACE-ECDH-CAM-AES-CBC-CMAC-128 (0.4.0.127.0.7.2.2.4.6.2)',
      '800A04007F00070202040602',
    ],
    ['83 Password', '1, MRZ', '830101'],
  ]);
  const [token] = read.named('chip-token');
  expect(fields(callOf('pace-4'), 'plain', 'response')).toContainEqual([
    "86 Chip's authentication token",
    token,
    `8608${token}`,
  ]);
  expect(fields(callOf('ta-challenge'), 'wire', 'response').map(([label]) => label)).toEqual([
    '87 Padding indicator and cryptogram',
    '99 Status word',
    '8E MAC',
    'Status word',
  ]);
});

test('a search finds words, bytes and text, but not half bytes', () => {
  const found = (query) => analysis.calls.filter(matcher(query)).map((call) => explain(call).name);
  expect(found('map nonce')).toEqual(['GENERAL AUTHENTICATE: map nonce']);
  expect(found('a0 00 00 02 47 10 01')).toContain('SELECT eMRTD application');
  expect(found('0000000247100')).toEqual([]);
  expect(found('000000247100')).toEqual([]);
  expect(found(read.mrz.slice(5, 12).toLowerCase())).toContain('READ BINARY DG1');
});

test('the timeline gives the time between exchanges to the step that follows', () => {
  const log = [
    '00000000 APDU: 00 84 00 00 08',
    '00010000 SW: 01 02 03 04 05 06 07 08 90 00',
    '00005000 APDU: 00 B0 9E 00 04',
    '00002000 SW: 69 82',
  ];
  expect(timelineOf(imported(log.join('\n')).calls)).toMatchObject([
    { step: 'BAC', startMs: 0, durationMs: 10, chipMs: 10 },
    { firstIndex: 1, startMs: 10, durationMs: 7, chipMs: 2 },
  ]);
});

test('the choice of suite is told by a read, and found in a log', () => {
  const offers = [
    { suite: 'id-PACE-ECDH-CAM-AES-CBC-CMAC-128', parameters: 'brainpoolP256r1', chosen: true },
    { suite: 'id-PACE-ECDH-GM-AES-CBC-CMAC-128', chosen: false },
  ];
  expect(accessChoiceOf(analysis, read.access)).toMatchObject({
    offers,
    reason: expect.stringContaining('chip'),
  });
  expect(accessChoiceOf(overheard(read.trace))).toMatchObject({ offers, reason: undefined });
});

describe('the walk-through', () => {
  const valuesOf = ({ steps }) =>
    Object.fromEntries(
      steps.flatMap(({ values }) => values.map(({ label, value }) => [label, value])),
    );

  test.each([
    ['eac1-passport', {}, ['PACE', 'CA', 'TA']],
    ['every-suite', { mapping: 'im', parameterId: 13 }, ['PACE', 'CA', 'AA']],
    ['pace-passport', { bac: true }, ['BAC', 'CA', 'AA']],
  ])('of %s with %j has every value', async (name, choices, protocols) => {
    const { trace, values, named } = await readOf(name, { choices });
    const runs = walkThrough(analyseRecording(trace).calls, values);
    expect(runs.map(({ protocol }) => protocol).sort()).toEqual(protocols.sort());
    expect(
      runs.flatMap((run) => Object.entries(valuesOf(run)).filter(([, value]) => !value)),
    ).toEqual([]);
    expect(runs.flatMap((run) => valuesOf(run).KSenc ?? [])).toEqual(named('enc-key'));
  });

  test('ends where the chip refuses', async () => {
    const { trace, values } = await readOf('cam-passport', {
      password: { type: 'can', digits: '000000' },
    });
    const [{ steps }] = walkThrough(analyseRecording(trace).calls, values);
    expect(steps.at(-1)).toMatchObject({
      lane: 'to-terminal',
      failed: true,
      text: expect.stringContaining('6300'),
    });
  });

  describeWithReference('of a log', () => {
    test('shows the public values of ICAO example G.1 under their names', () => {
      const { apdus, encryptedNonce, mapping, keyAgreement, tokens } = referenceJson(
        'vectors/icao-g1-pace-ecdh-gm.json',
      );
      const { calls } = imported(
        apdus.map(({ command, response }) => `${command}\n${response}`).join('\n'),
      );
      expect(valuesOf(walkThrough(calls)[0])).toMatchObject({
        z: encryptedNonce,
        s: undefined,
        P1: mapping.terminalPublicKey,
        Q1: mapping.chipPublicKey,
        P2: keyAgreement.terminalPublicKey,
        Q2: keyAgreement.chipPublicKey,
        'T.IFD': tokens.terminalToken,
        'T.IC': tokens.chipToken,
      });
    });
  });
});

describe('the review of SecurityInfos', () => {
  const flagsOf = (files) =>
    reviewSecurityInfos(files).flatMap(({ file, entries, departures }) =>
      [...departures, ...entries.flatMap((entry) => entry.departures)].map(
        ({ text, clause }) => `${file}: ${text} ${clause}`,
      ),
    );
  const paceInfo = (arcs: string, ...numbers: number[]) =>
    derSequence(derOid(`0.4.0.127.0.7.2.2.4.${arcs}`), ...numbers.map((it) => derInteger(it)));

  test.each(['pace-passport', 'cam-passport', 'every-suite', 'eac1-passport', 'eid-card'])(
    'flags nothing in %s',
    (name) => {
      expect(flagsOf(loadSpecimen(name).files)).toEqual([]);
    },
  );

  test.each([
    ['pace-downgrade', [], /DG14: EF.CardAccess lacks this signed entry.* 5\.4/],
    ['pace-passport', ['ca-info-missing'], /DG14: No ChipAuthenticationInfo.* 5\.2\.2/],
    ['cam-passport', ['cam-key-id:lone'], /EF.CardSecurity: No public key has a keyId.* 5\.3\.1/],
  ])('flags %s with %j', (name, quirks, flag) => {
    expect(flagsOf(loadSpecimen(name, { quirks }).files)).toContainEqual(
      expect.stringMatching(flag),
    );
  });

  test.each([
    [paceInfo('2.2', 1, 13), /version is 1.* 5\.3\.1/],
    [paceInfo('2.2', 2), /parameterId is missing.* 5\.3\.1/],
    [paceInfo('2.2', 2, 5), /5 is reserved.* 5\.7\.1/],
    [paceInfo('2.2', 2, 40), /No PACEDomainParameterInfo.* 5\.2\.1/],
    [paceInfo('4.2', 2, 10), /cannot run on .*224.* 5\.7\.1/],
    [paceInfo('6.1', 2, 13), /not one of the 19.* 5\.3\.1/],
    [paceInfo('2.2'), /lacks a field.* 5\.3/],
    [fromHex('0500'), /SecurityInfo.* 5\.2/],
  ])('flags a faulty entry, number %#', (entry, flag) => {
    expect(flagsOf({ 'EF.CardAccess': encodeTlv(0x31, entry) })).toContainEqual(
      expect.stringMatching(flag),
    );
  });
});

describe('an export', () => {
  test.each(['text', 'json', 'pcapng'])('as %s is imported again', (format) => {
    const { calls, files } = imported(exportTrace(analysis, format), {
      keys: read.named('enc-key', 'mac-key'),
    });
    const kept = ({ command, response, plain, startMs }) => ({ command, response, plain, startMs });
    expect(calls.map(({ exchange }) => kept(exchange))).toEqual(read.trace.map(kept));
    expect(toHex(files.DG3)).toBe(toHex(read.files.DG3));
  });

  test.each(['trace-1.txt', 'trace-1.json'])(
    'of format 1, %s, opens, and a newer one is refused',
    (name) => {
      const text = readFileSync(join(import.meta.dirname, '../fixtures/formats', name), 'utf8');
      const { calls, files } = imported(text);
      expect(pairsOf(calls.map(({ exchange }) => exchange.plain ?? exchange))).toContainEqual({
        command: '00A4020C02011E',
        response: '9000',
      });
      expect(toHex(files['EF.COM'])).toBe('60145F0104303130365F36063034303030305C026175');
      expect(() => imported(text.replace(/(format"?:? ?)1/, '$12'))).toThrow(/newer Vidimus/);
    },
  );
});

test('the console takes a command in any spelling, and says what is wrong with a bad one', () => {
  for (const text of [
    '00b09e0004',
    ' 00 B0\t9E 00 04\r\n',
    '0x00, 0xB0, 0x9E, 0x00, 0x04',
    '00:B0:9E:00:04',
  ]) {
    expect(toHex(parseTypedCommand(text))).toBe('00B09E0004');
  }
  expect(() => parseTypedCommand('00 B0 9E 0')).toThrow(/hexadecimal/);
  expect(() => parseTypedCommand('00A4020C0301')).toThrow(/length fields/);
  expect(() => parseTypedCommand('0CB0000000')).toThrow(/secure messaging/);
});
