import { describe, expect, it } from 'vitest';
import { concat, fromHex, fromLatin1, toHex, toLatin1 } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { auxiliaryData, checkQuestions, verifyAuxiliaryData } from '../../main/eac/auxiliary-data';
import { passwordState } from '../../main/eac/pace-setup';
import { changePin, unblockPin } from '../../main/eac/pin-management';
import { performRestrictedIdentification } from '../../main/eac/restricted-identification';
import { performTerminalAuthentication } from '../../main/eac/terminal-authentication';
import { INS } from '../../main/iso7816/apdu';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { chatRights } from '../../main/pki/chat';
import { parseCvCertificate } from '../../main/pki/cv-certificate';
import { specimenCredentials, testCertificate } from '../../main/simulator/issuing/terminal-pki';
import { credentialFrom, isSignatureOf } from '../../main/trust/credentials/credential';
import { chatToRequest, selectCredential } from '../../main/trust/credentials/selection';
import { answeringChannel, recordingContext } from './script';

const now = new Date('2030-06-01T12:00:00Z');
const bytes = specimenCredentials('IS', now);
const credential = credentialFrom(bytes);
const variant = (grant, type = 'IS') => credentialFrom(specimenCredentials(type, now, grant));
const select = (credentials, demand = {}) =>
  selectCredential(credentials, {
    type: 'IS',
    references: ['UTCVCAIS00002'],
    pool: [],
    now,
    ...demand,
  });

describe('the choice of a credential', () => {
  const expired = variant({ effective: '2030-04-01', expires: '2030-05-31' });
  const future = variant({ effective: '2030-06-02' });

  it('passes over those out of date or of another type', () => {
    expect(select([future, variant({}, 'AT'), expired, credential]).credential).toBe(credential);
  });

  it("starts at the chip's reference, through link certificates", () => {
    const pool = bytes.links.map(parseCvCertificate);
    const { chain } = select([credential], { references: ['UTCVCAIS00001'], pool });
    expect(chain.map(({ chr }) => chr)).toEqual(['UTCVCAIS00002', 'UTDVIS00001', 'UTTERMIS00001']);
  });

  it("takes a DV's current certificate, and no more rights than that has", () => {
    const dv = (grant) =>
      parseCvCertificate(
        testCertificate('IS', 'dv-domestic', ['UTCVCAIS00002', 'UTDVIS00001'], grant),
      );
    const issuers = [credential.issuers[0], dv({ expires: '2030-01-01' })];
    expect(() => select([{ ...credential, issuers }])).toThrow(/UTDVIS00001 expired on 2030-01-01/);
    const { rights } = select([{ ...credential, issuers }], {
      pool: [dv({ rights: ['read-dg4'] })],
    });
    expect(chatRights(rights)).toEqual(['read-dg4']);
  });

  it.each([
    ['no-credentials', /no inspection system/, [variant({}, 'AT')], {}],
    ['certificate-expired', /UTTERMIS00001 expired on 2030-05-31/, [expired], {}],
    ['certificate-not-yet-valid', /UTTERMIS00001 .* 2030-06-02/, [future], {}],
    ['missing-certificate', /UTDVIS00001/, [{ ...credential, issuers: [] }], {}],
    ['missing-certificate', /link/, [credential], { references: ['UTCVCAIS00001'] }],
  ])('ends in %s, matching %s', (code, message, credentials, demand) => {
    expect(() => select(credentials, demand)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  it('asks in PACE for no right that changes the card', () => {
    const rights = [
      'read-dg1',
      'can-allowed',
      'write-dg17',
      'pin-management',
      'install-certificate',
    ];
    expect(chatRights(chatToRequest([variant({ rights }, 'AT')]))).toEqual([
      'can-allowed',
      'read-dg1',
    ]);
    expect(chatToRequest([credential])).toBeUndefined();
  });
});

describe('Terminal Authentication', () => {
  const challenge = fromHex('0102030405060708');
  const [chipIdentifier, staticIdentifier, compressedKey] = ['AA', 'BB', 'CC'].map(fromHex);

  /** Against a chip that wants a signature over `expected`, and answers as `refuse` says first. */
  function run(input, expected, refuse = () => undefined) {
    const channel = answeringChannel((command) => {
      if (command.ins === INS.GET_CHALLENGE) return challenge;
      if (command.ins !== INS.EXTERNAL_AUTHENTICATE) return refuse(command) ?? 0x9000;
      return isSignatureOf(credential.certificate, expected, command.data) ? 0x9000 : 0x6300;
    });
    const context = recordingContext(systemRandom);
    const whole = { version: 1, ...select([credential]), chipIdentifier, compressedKey, ...input };
    return performTerminalAuthentication(channel, whole, context).then(() => ({
      sent: channel.sent,
      tolerances: context.tolerances,
    }));
  }
  const dynamic = concat(chipIdentifier, challenge, compressedKey);
  const holder = `830D${toHex(fromLatin1('UTTERMIS00001'))}`;

  it('names only the terminal in version 1', async () => {
    const { sent } = await run({ staticIdentifier }, dynamic);
    expect(sent.map((it) => it.slice(2, 8)).join()).toBe(
      '2281B6,2A00BE,2281B6,2A00BE,2281A4,840000,820000',
    );
    expect(sent[4]).toBe(`002281A40F${holder}`);
  });

  it('sends and signs the auxiliary data in version 2', async () => {
    const auxiliaryData = fromHex('6700');
    const { sent } = await run({ version: 2, auxiliaryData }, concat(dynamic, auxiliaryData));
    expect(sent[4]).toBe(`002281A420800A04007F00070202020203${holder}67009101CC`);
  });

  it('falls back to the static binding, and says so', async () => {
    const expected = concat(staticIdentifier, challenge, compressedKey);
    expect((await run({ staticIdentifier }, expected)).tolerances).toEqual(['ta-static-binding']);
    await expect(run({}, expected)).rejects.toMatchObject({ code: 'terminal-refused' });
  });

  it("tells a wrong key from the chip's refusal", async () => {
    const { privateKey } = specimenCredentials('AT', now);
    await expect(
      run({ credential: credentialFrom({ ...bytes, privateKey }) }, dynamic),
    ).rejects.toThrow(/key does not belong to the certificate UTTERMIS00001/);
  });

  it.each([
    [/UTDVIS00001 .* does not know the issuer UTCVCAIS00002/, ({ p2 }) => p2 === 0xb6],
    [/certificate UTTERMIS00001 with status 6A80/, ({ data }) => /UTTERM/.test(toLatin1(data))],
  ])('names the certificate that is refused: %s', (message, matches) =>
    expect(run({}, dynamic, (it) => (matches(it) ? 0x6a80 : undefined))).rejects.toThrow(message),
  );
});

describe('auxiliary data', () => {
  const template = (arc, value) => `060904007F00070301040${arc}${toHex(encodeTlv(0x53, value))}`;

  it('commits to a date of birth, the local day and a community', () => {
    const data = auxiliaryData({ minimumAge: 18, communityId: '027605' }, new Date(2030, 0, 5, 23));
    expect(toHex(data)).toBe(
      `67407315${template(1, fromLatin1('20120105'))}7315${template(2, fromLatin1('20300105'))}` +
        `7310${template(3, fromHex('027605'))}`,
    );
  });

  it('does not make someone born on 1 March come of age on 29 February', () => {
    expect(toLatin1(auxiliaryData({ minimumAge: 18 }, new Date(2028, 1, 29)))).toContain(
      '20100228',
    );
  });

  it.each([{ minimumAge: -1 }, { minimumAge: 1.5 }, { minimumAge: 150 }, { communityId: '027' }])(
    'is refused for %o',
    (questions) => expect(() => checkQuestions(questions)).toThrow(/is not/),
  );

  it('is answered by yes or no, and a refusal is neither', async () => {
    const channel = answeringChannel((_, index) => [0x9000, 0x6300, 0x6982][index]);
    expect(await verifyAuxiliaryData(channel, 'age')).toBe(true);
    expect(await verifyAuxiliaryData(channel, 'place')).toBe(false);
    await expect(verifyAuxiliaryData(channel, 'age')).rejects.toMatchObject({
      code: 'chip-refused',
    });
    expect(channel.sent[0]).toBe('802080000B060904007F000703010401');
  });
});

describe('Restricted Identification', () => {
  const { sectorKey } = specimenCredentials('AT', now);
  const info = (keyId, authorizedOnly, oid = '0.4.0.127.0.7.2.2.5.2.3') => ({
    ...{ kind: 'restricted-identification', oid, keyId, authorizedOnly },
  });

  it('sends the sector key to the key for authorized terminals', async () => {
    const channel = answeringChannel(() => fromHex('7C048102ABCD'));
    const infos = [info(1, false), info(2, true)];
    expect(toHex(await performRestrictedIdentification(channel, infos, sectorKey))).toBe('ABCD');
    expect(channel.sent[0]).toBe('002241A40F800A04007F00070202050203840102');
    expect(channel.sent[1]).toContain(toHex(encodeTlv(0xa0, readTlv(sectorKey).value)));
  });

  it('is not tried in a suite that the card lacks', () =>
    expect(
      performRestrictedIdentification(
        undefined,
        [info(1, true, '0.4.0.127.0.7.2.2.5.2.1')],
        sectorKey,
      ),
    ).rejects.toThrow(/id-RI-ECDH-SHA-256/));
});

describe('PIN management', () => {
  it.each([
    [0x9000, 'ready', 3],
    [0x63c2, 'ready', 2],
    [0x63c1, 'suspended', 1],
    [0x63c0, 'blocked', 0],
    [0x6283, 'deactivated', 0],
  ])('reads the status %d as %s', (statusWord, state, triesLeft) => {
    expect(passwordState(statusWord)).toEqual({ state, triesLeft });
  });

  it('sends RESET RETRY COUNTER, and no PIN but one of six digits', async () => {
    const channel = answeringChannel(() => 0x9000);
    await changePin(channel, '654321');
    await unblockPin(channel);
    await expect(changePin(channel, '12345')).rejects.toMatchObject({ code: 'invalid-pin' });
    expect(channel.sent).toEqual(['002C020306363534333231', '002C0303']);
  });
});
