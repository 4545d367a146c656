import { beforeAll, describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { basicAccessKeys } from '../../main/crypto/password';
import { changePin } from '../../main/eac/pin-management';
import { documentOf } from '../../main/inspection/document';
import { analyseRecording } from '../../main/trace/analysis';
import { exportTrace } from '../../main/trace/export/export';
import { redact } from '../../main/trace/export/redact';
import { Recorder } from '../../main/trace/recorder';
import { walkThrough } from '../../main/trace/walk-through/walk-through';
import { EXPORT_FORMATS, VALUE_SECRECY } from '../../shared/trace';
import { seededRandom } from '../procedure/inspecting';
import { handTerminal } from '../simulator/hand-terminal';
import { WRITERS } from './log-writers';
import { bytesOf, imported, informationOf, overheard, pairsOf, readOf } from './support';

const exportsOf = (analysis) =>
  EXPORT_FORMATS.map((format) => Buffer.from(bytesOf(exportTrace(analysis, format))));

/** Bytes as they are, in hex of either case, and in base64 at each of its three alignments. */
function spellings(secret: Uint8Array) {
  const bytes = Buffer.from(secret);
  const hex = bytes.toString('hex');
  const base64 = [0, 1, 2].map((skip) => bytes.subarray(skip).toString('base64').slice(0, -4));
  return [bytes, hex, hex.toUpperCase(), ...base64.filter(({ length }) => length >= 8)];
}

const foundIn = (files: Buffer[], secrets: Uint8Array[]) =>
  secrets.filter((secret) =>
    spellings(secret).some((it) => files.some((file) => file.includes(it))),
  );

/** Pieces of twelve bytes, so that a secret shows even where a frame or a read cuts it. */
const piecesOf = (bytes: Uint8Array, step = 12) =>
  Array.from({ length: Math.floor(bytes.length / step) }, (_, i) =>
    bytes.subarray(i * step, i * step + 12),
  ).filter((piece) => new Set(piece).size > 6);

describe.each([
  ['bac-passport', {}],
  ['pace-passport', {}],
  ['pace-passport', { bac: true }],
  ['eac1-passport', {}],
  ['eid-card', {}],
])('a redacted export of %s with %j', (name, choices) => {
  let read, whole, secrets;
  beforeAll(async () => {
    read = await readOf(name, { choices });
    whole = analyseRecording(read.trace);
    const { surname, givenNames, mrzLines } = documentOf(read.files, new Date());
    const information = informationOf(read.mrz);
    const keyFields = [information.slice(0, 9), information.slice(10, 17), information.slice(17)];
    const texts = [surname, givenNames, ...mrzLines, ...(read.files.DG1 ? keyFields : [])];
    secrets = [
      ...texts.map((text) => bytesOf(text.replaceAll(' ', mrzLines.length > 0 ? '<' : ' '))),
      ...['DG2', 'DG3', 'DG11', 'DG15', 'EF.SOD', 'EF.CardSecurity', 'eID.DG17'].flatMap((file) =>
        read.files[file]
          ? piecesOf(read.files[file].subarray(8), file.startsWith('DG') ? 499 : 97)
          : [],
      ),
      ...read.values.flatMap(({ value = '' }) =>
        value.length >= 16 ? [fromHex(value.slice(-16))] : [],
      ),
    ];
  });

  test("has none of the holder's name, number, dates, portrait or keys", () => {
    // The signed files repeat object identifiers that a redacted export rightly keeps.
    secrets = secrets.filter((secret) => !/04007F0007|2A8648CE3D|8648CE3D0/.test(toHex(secret)));
    expect(foundIn(exportsOf(whole), secrets).length).toBeGreaterThan(secrets.length / 3);
    expect(foundIn(exportsOf(redact(whole)), secrets).map(toHex)).toEqual([]);
    const sealed = overheard(read.trace);
    expect(foundIn(exportsOf(redact(sealed)), secrets).map(toHex)).toEqual([]);
  });

  test('is the same whatever the nonces and keys were, so it holds nothing to test a guess on', async () => {
    const again = await readOf(
      name,
      { choices, random: seededRandom('other') },
      { random: seededRandom('chip 2') },
    );
    const bytes = ({ trace }) =>
      redact(analyseRecording(trace)).calls.map(({ exchange: { command, response, plain } }) => ({
        command,
        response,
        plain,
      }));
    expect(pairsOf(again.trace)).not.toEqual(pairsOf(read.trace));
    expect(bytes(again)).toEqual(bytes(read));
  });

  test('keeps the structure and the status words, and says what it is when imported', () => {
    const shape = ({ calls }) =>
      calls.map(({ kind, status, exchange }) => [
        kind,
        status,
        exchange.command.length,
        exchange.response.length,
      ]);
    for (const file of exportsOf(redact(whole)).slice(0, 2)) {
      const again = imported(file, { mrz: read.mrz });
      expect(shape(again)).toEqual(shape(whole));
      expect(again).toMatchObject({
        redacted: true,
        files: {},
        findings: [],
        notes: [{ id: 'redacted' }],
      });
    }
    expect(imported(exportsOf(redact(whole))[2]).redacted).toBe(true);
  });
});

test('a redacted BAC log no longer confirms the MRZ', async () => {
  const { trace, mrz } = await readOf('bac-passport');
  const { cipher, mac } = basicAccessKeys(informationOf(mrz));
  const confirms = ({ calls }) => {
    const { command, answer } = calls.find(({ kind }) => kind === 'bac');
    return [command.data, answer].map(
      (it) => toHex(cipher.macUnpadded(mac, it.subarray(0, 32))) === toHex(it.subarray(32)),
    );
  };
  expect(confirms(overheard(trace))).toEqual([true, true]);
  expect(confirms(redact(overheard(trace, { mrz })))).toEqual([false, false]);
});

test('redaction is not fooled by a log that lost a SELECT', async () => {
  const { files } = await readOf('bac-passport');
  const log = [
    '00A4040C07A0000002471001',
    '9000',
    '00A4020C02011E',
    '9000',
    '00B0000000',
    `${toHex(files.DG1)}9000`,
  ];
  const leaked = foundIn(exportsOf(redact(imported(log.join('\n')))), piecesOf(files.DG1));
  expect(leaked).toEqual([]);
});

describe('a PIN', () => {
  const NEW_PIN = '918273';

  /** The wire and the plain form of a change of PIN, as a tool with no scruples logs them. */
  async function changeOfPin() {
    const raw = [];
    let recorder;
    const spy = (link) => ({
      ...link,
      async transmit(command) {
        const response = await link.transmit(command);
        raw.push({ command: toHex(command), response: toHex(response) });
        return response;
      },
    });
    const customize = ({ hooks }) =>
      hooks.wire.push((link) => (recorder = new Recorder(spy(link))));
    const terminal = handTerminal('eid-card', { customize });
    const { keys } = await terminal.pace('pin');
    await changePin(terminal.channel, NEW_PIN);
    const plain = { command: `002C020306${toHex(bytesOf(NEW_PIN))}`, response: '9000' };
    recorder.notePlain(fromHex(plain.command), fromHex(plain.response));
    const change = Object.assign(raw.at(-1), { plain });
    await terminal.send('00B09C0004');
    const telling = [
      bytesOf(NEW_PIN),
      fromHex(change.command.slice(16, 32)),
      fromHex(change.command.slice(-18, -2)),
    ];
    return { raw, recorder, telling, keys: [toHex(keys.enc), toHex(keys.mac)] };
  }

  test('is not recorded, in the plain or under secure messaging', async () => {
    const { recorder, telling } = await changeOfPin();
    expect(recorder.exchanges.at(-2)).toMatchObject({
      command: '0C2C0203',
      plain: { command: '002C0203' },
      masked: true,
    });
    expect(foundIn(exportsOf(analyseRecording(recorder.exchanges)), telling)).toEqual([]);
  });

  test('is not imported from any format, and the log still decrypts past it', async () => {
    const { raw, telling, keys } = await changeOfPin();
    for (const [name, [, write]] of Object.entries(WRITERS)) {
      const analysis = imported(write(raw), { keys });
      expect(analysis.calls.at(-2).exchange, name).toMatchObject({
        masked: true,
        plain: { response: '9000' },
      });
      expect(analysis.calls.at(-1).exchange.plain.command, name).toBe('00B09C0004');
      expect(
        foundIn([Buffer.from(JSON.stringify(analysis)), ...exportsOf(analysis)], telling),
        name,
      ).toEqual([]);
    }
  });

  test.each(['0020000306', '0024000306', '102C020306', '8021000006', 'FF9A040206'])(
    'is masked in a command that begins %s, answered or not',
    (header) => {
      const command = header + toHex(bytesOf(NEW_PIN));
      const analysis = imported(
        `C: ${command}\nR: 63C2\nC: ${command}\nC: 00B0000000\nR: 9000\nC: ${command.slice(0, -2)}`,
      );
      expect(foundIn(exportsOf(analysis), [bytesOf(NEW_PIN.slice(0, 4))])).toEqual([]);
    },
  );

  test('cannot be guessed from the walk-through, even with secrets switched on', async () => {
    const { trace, values } = await readOf('eid-card');
    const pace = values.filter(({ protocol }) => protocol === 'PACE');
    expect(
      pace
        .filter(({ withheld }) => withheld === 'pin')
        .map(({ name }) => name)
        .sort(),
    ).toEqual([
      'ephemeral-private-key',
      'mapped-generator',
      'mapping-private-key',
      'mapping-secret',
      'nonce',
      'password-key',
    ]);
    expect(pace.filter(({ withheld, value }) => withheld && value)).toEqual([]);
    const shown = walkThrough(analyseRecording(trace).calls, values)[0].steps.flatMap(
      (step) => step.values,
    );
    expect(shown).toContainEqual({ label: 's', withheld: 'pin' });
  });
});

test('secrets are recorded only after the switch', async () => {
  for (const choices of [{}, { bac: true }]) {
    const { values } = await readOf('pace-passport', { recordSecrets: false, choices });
    const secret = values.filter(({ name }) => VALUE_SECRECY[name] !== 'public');
    expect(secret.map(({ name }) => name)).toContain('enc-key');
    expect(secret.filter(({ value, withheld }) => value || withheld !== 'off')).toEqual([]);
  }
});
