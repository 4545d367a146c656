import { describe, expect, test } from 'vitest';
import { fromHex, fromLatin1 } from '../../main/common/bytes';
import { hash } from '../../main/crypto/hash';
import { derOid, encodeOid } from '../../main/iso7816/der';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { groupOf } from '../../main/crypto/group';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { handTerminal, SELECT_EID } from './hand-terminal';

const READ_GIVEN_NAMES = '00B0840000';
const READ_SURNAME = '00B0850000';
const READ_CARD_SECURITY = '00B09D0000';
const READ_CHIP_SECURITY = '00B09B0000';
const PIN_STATE = '0022C1A40F800A04007F00070202040202830103';
const CREDENTIALS = specimenCredentials('AT');
const granting = (rights) => specimenCredentials('AT', new Date(), { rights });

async function afterTa({
  credentials = CREDENTIALS,
  password = 'pin',
  chat = ['AT'],
  ...rest
} = {}) {
  const terminal = handTerminal('eid-card', rest.options);
  await terminal.pace(password, { chat });
  const ephemeral = terminal.ephemeral();
  const compressedKey = ephemeral.publicKey.compress();
  const sw = await terminal.terminalAuthentication(credentials, { compressedKey, ...rest });
  return { ...terminal, own: ephemeral, sw };
}

async function opened(setup = {}) {
  const terminal = await afterTa(setup);
  expect([terminal.sw, await terminal.chipAuthentication(terminal.own)]).toEqual(['9000', '9000']);
  await terminal.send(SELECT_EID);
  return terminal;
}

describe('the General Authentication Procedure', () => {
  test('opens each file no earlier than its step', async () => {
    const terminal = handTerminal('eid-card');
    const { authorityReferences } = await terminal.pace('pin', { chat: ['AT'] });
    expect(authorityReferences).toEqual(['UTCVCAAT00002']);
    const own = terminal.ephemeral();
    expect(await terminal.status(READ_CARD_SECURITY)).toBe('6982');
    expect(await terminal.chipAuthentication(own)).toBe('6982');
    await terminal.terminalAuthentication(CREDENTIALS, { compressedKey: own.publicKey.compress() });
    expect(await terminal.status(READ_CARD_SECURITY)).toBe('9000');
    await terminal.send(SELECT_EID);
    expect(await terminal.status(READ_SURNAME)).toBe('6982');
    await terminal.chipAuthentication(own);
    expect((await terminal.send(READ_SURNAME)).data).toEqual(terminal.specimen.files['eID.DG5']);
  });

  test('refuses a swapped ephemeral key', async () => {
    const terminal = await afterTa();
    expect(await terminal.chipAuthentication(terminal.ephemeral())).toBe('6300');
    await terminal.send(SELECT_EID);
    expect(await terminal.status(READ_SURNAME)).toBe('6982');
  });

  test.each([
    ['the certificate', { credentials: granting(['read-dg4']) }],
    ['the CHAT of PACE', { chat: ['AT', ['read-dg4']] }],
  ])('grants no more than %s', async (_, setup) => {
    const { status } = await opened(setup);
    expect([await status(READ_GIVEN_NAMES), await status(READ_SURNAME)]).toEqual(['9000', '6982']);
  });

  test.each([
    [
      'the CAN without the right to',
      { password: 'can', credentials: granting(['read-dg4']) },
      '6982',
    ],
    ['a chain of another type than the CHAT', { password: 'can', chat: ['IS'] }, '6985'],
    ['a terminal that sent no CHAT', { chat: null }, '6982'],
  ])('refuses %s', async (_, setup, sw) => {
    expect((await afterTa(setup)).sw).toBe(sw);
  });

  test('lets an inspection system in by the MRZ, and an authentication terminal not', async () => {
    const credentials = specimenCredentials('IS');
    const { status } = await opened({ password: 'mrz', chat: ['IS'], credentials });
    expect(await status(READ_SURNAME)).toBe('9000');
    await expect(afterTa({ password: 'mrz' })).rejects.toMatchObject({ statusWord: 0x6a80 });
  });

  test.each([
    ['all', '9000'],
    [['read-dg4'], '6982'],
  ])('keeps EF.ChipSecurity and its key for privileged terminals (%s)', async (rights, sw) => {
    const terminal = await afterTa({ credentials: granting(rights) });
    expect(await terminal.status(READ_CHIP_SECURITY)).toBe(sw);
    expect(await terminal.chipAuthentication(terminal.own, 1)).toBe(sw);
  });
});

describe('auxiliary data', () => {
  const OIDS = { age: 1, validity: 2, place: 3 };
  const oid = (kind) => derOid(`0.4.0.127.0.7.3.1.4.${OIDS[kind]}`);
  const asking = (kind, value) =>
    encodeTlv(0x67, encodeTlv(0x73, oid(kind), encodeTlv(0x53, value)));
  const expiry = `${new Date().getUTCFullYear() + 8}04`;

  test.each([
    ['age', '19890123', '9000'],
    ['age', '19890122', '6300'],
    ['validity', `${expiry}15`, '9000'],
    ['validity', `${expiry}16`, '6300'],
    ['place', '0999', '9000'],
    ['place', '0276', '6300'],
  ])('%s against %s gives %s', async (kind, value, sw) => {
    const auxiliaryData = asking(kind, kind === 'place' ? fromHex(value) : fromLatin1(value));
    expect(await (await opened({ auxiliaryData })).status('80208000', oid(kind))).toBe(sw);
  });

  test('must be signed, committed to, and within the rights', async () => {
    const auxiliaryData = asking('age', fromLatin1('20000101'));
    const unsigned = await afterTa({ auxiliaryData, signedAuxiliaryData: new Uint8Array() });
    expect(unsigned.sw).toBe('6300');
    const { status } = await opened({ auxiliaryData, chat: ['AT', ['place-verification']] });
    expect(await status('80208000', oid('place'))).toBe('6A88');
    expect(await status('80208000', oid('age'))).toBe('6982');
  });
});

describe('Restricted Identification', () => {
  const sector = readTlv(CREDENTIALS.sectorKey).value;
  const select = ({ status }, keyId) =>
    status(
      '002241A4',
      encodeTlv(0x80, encodeOid('0.4.0.127.0.7.2.2.5.2.3')),
      encodeTlv(0x84, Uint8Array.of(keyId)),
    );
  const identify = ({ send }, key) => send('0086000000', encodeTlv(0x7c, encodeTlv(0xa0, key)));

  test("gives the hash of the key agreement with the terminal's sector", async () => {
    const terminal = await opened();
    const { parameters, privateKey } = terminal.profile.eid.restrictedIdentification[1];
    const point = groupOf(parameters).decode(sector.subarray(-68, -3));
    await select(terminal, 2);
    expect((await identify(terminal, sector)).data).toEqual(
      encodeTlv(0x7c, encodeTlv(0x81, hash('sha256', point.multiply(privateKey).secret()))),
    );
  });

  test('refuses a sector that the certificate does not name, and a key without the right', async () => {
    const terminal = await opened({ chat: ['AT', ['read-dg4']] });
    expect(await select(terminal, 2)).toBe('6982');
    expect(await select(terminal, 1)).toBe('9000');
    const other = sector.map((byte, i) => (i === sector.length - 9 ? byte ^ 1 : byte));
    expect((await identify(terminal, other)).sw).toBe(0x6300);
  });
});

describe('the PIN', () => {
  const wrong = (terminal) => terminal.pace('pin', { text: '000000' }).catch((it) => it.statusWord);

  test('is suspended, resumed with the CAN, blocked, and unblocked with the PUK', async () => {
    const terminal = handTerminal('eid-card');
    const { status, channel } = terminal;
    expect([await wrong(terminal), await wrong(terminal)]).toEqual([0x63c2, 0x63c1]);
    expect(await status(PIN_STATE)).toBe('63C1');
    expect(await status('10860000027C0000')).toBe('6985');

    await terminal.pace('can');
    expect(await status('002C0303')).toBe('6982');
    expect(await wrong(terminal)).toBe(0x63c0);
    expect(await status(PIN_STATE)).toBe('63C0');
    expect(await status('10860000027C0000')).toBe('6983');

    await channel.reset();
    await terminal.pace('puk');
    expect(await status('002C0203', fromLatin1('654321'))).toBe('6982');
    expect(await status('002C0303')).toBe('9000');
    expect(await status(PIN_STATE)).toBe('9000');
  });

  test('has all its tries again once it is right, and can then be changed', async () => {
    const terminal = handTerminal('eid-card', { quirks: ['pin-states:suspended'] });
    await terminal.pace('can');
    await terminal.pace('pin');
    expect(await terminal.status('002C0203', fromLatin1('12ab'))).toBe('6A80');
    expect(await terminal.status('002C0203', fromLatin1('654321'))).toBe('9000');
    await terminal.channel.reset();
    await expect(terminal.pace('pin')).rejects.toMatchObject({ statusWord: 0x63c2 });
    await terminal.pace('pin', { text: '654321' });
    expect(await terminal.status(PIN_STATE)).toBe('9000');
  });

  test('is switched off and on only by a terminal with the right to manage it', async () => {
    expect(await (await opened()).status('00041003')).toBe('6982');
    const { status } = await opened({ credentials: granting('all') });
    expect([await status('00041003'), await status(PIN_STATE)]).toEqual(['9000', '6283']);
    expect([await status('00441003'), await status(PIN_STATE)]).toEqual(['9000', '9000']);
  });
});
