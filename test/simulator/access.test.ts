import { describe, expect, test } from 'vitest';
import { concat, fromHex, toHex } from '../../main/common/bytes';
import { CA_SUITES } from '../../main/crypto/suites';
import { decodeCommand, encodeCommand } from '../../main/iso7816/apdu';
import { SecureMessaging } from '../../main/iso7816/secure-messaging';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { handTerminal, SELECT_EMRTD } from './hand-terminal';

const READ_DG1 = '00B0810000';
const SET_PACE = '0022C1A40F800A04007F00070202040202830102';
const FIRST_STEP = '10860000027C0000';

describe('before access control', () => {
  test('EF.CardAccess is open, and nothing of the holder is', async () => {
    const { raw, specimen } = handTerminal('cam-passport');
    expect(await raw('00B09C0000')).toBe(`${toHex(specimen.files['EF.CardAccess'])}9000`);
    expect(await raw('00B09D0000')).toBe('6982');
    expect(await raw(SELECT_EMRTD)).toBe('9000');
    // DG5 does not exist, and the chip does not say so.
    for (const apdu of [READ_DG1, '00A4020C020101', '00A4020C020105', '00B100020354010000']) {
      expect(await raw(apdu), apdu).toBe('6982');
    }
  });

  test('the chip proves nothing', async () => {
    const { raw } = handTerminal('pace-passport');
    await raw(SELECT_EMRTD);
    expect(await raw('0088000008010203040506070800')).toBe('6982');
    expect(await raw('002241A40C800A04007F00070202030202')).toBe('6982');
  });
});

describe('BAC', () => {
  test('refuses a wrong cryptogram, and takes each challenge once', async () => {
    const { raw } = handTerminal('bac-passport');
    const attempt = `0082000028${'00'.repeat(40)}28`;
    await raw(SELECT_EMRTD);
    await raw('0084000008');
    expect(await raw(attempt)).toBe('6300');
    expect(await raw(attempt)).toBe('6985');
  });

  test('is not there on a PACE-only passport', async () => {
    await expect(handTerminal('cam-passport').bac()).rejects.toMatchObject({ statusWord: 0x6985 });
  });
});

describe('PACE', () => {
  test('leaves the chip shut after a wrong CAN', async () => {
    const terminal = handTerminal('pace-passport');
    await expect(terminal.pace('can', { text: '000000' })).rejects.toMatchObject({
      statusWord: 0x6300,
    });
    await terminal.raw(SELECT_EMRTD);
    expect(await terminal.raw(READ_DG1)).toBe('6982');
  });

  test.each([
    ['a suite that is not offered', 'pace-passport', SET_PACE.replace('040202', '040402'), '6A80'],
    ['a password that it lacks', 'pace-passport', SET_PACE.replace('830102', '830103'), '6A88'],
    ['other parameters', 'pace-passport', `${SET_PACE.replace('A40F', 'A412')}84010C`, '6A88'],
    ['no choice among several parameters', 'every-suite', SET_PACE, '6A80'],
    ['a step without MSE:Set AT', 'pace-passport', FIRST_STEP, '6985'],
  ])('refuses %s', async (_, name, apdu, sw) => {
    expect(await handTerminal(name).raw(apdu)).toBe(sw);
  });

  test('refuses a point off the curve, and does not go on', async () => {
    const { raw } = handTerminal('pace-passport');
    const mapping = `10860000457C43814104${'01'.repeat(64)}00`;
    await raw(SET_PACE);
    await raw(FIRST_STEP);
    expect(await raw(mapping)).toBe('6A80');
    expect(await raw(mapping)).toBe('6985');
  });
});

describe('secure messaging', () => {
  async function opened() {
    const terminal = handTerminal('bac-passport');
    const messaging = new SecureMessaging(await terminal.bac());
    const protect = (apdu: string) =>
      toHex(encodeCommand(messaging.protect(decodeCommand(fromHex(apdu)))));
    return { ...terminal, protect };
  }

  test('refuses a change to any byte that the MAC covers, and ends', async () => {
    const { raw, protect, link, bac, channel } = await opened();
    const length = protect('00A4020C020101').length / 2;
    for (let at = 1; at < length - 1; at++) {
      await channel.reset();
      const messaging = new SecureMessaging(await bac());
      const apdu = encodeCommand(messaging.protect(decodeCommand(fromHex('00A4020C020101'))));
      const changed = apdu.map((byte, i) => (i === at ? byte ^ 0x02 : byte));
      expect(toHex(await link.transmit(changed)), `byte ${at}`).toMatch(/^(6987|6988|6700)$/);
      expect(await raw(toHex(apdu))).toBe('6988');
    }
  });

  test('refuses a replayed command', async () => {
    const { raw, protect } = await opened();
    const apdu = protect(READ_DG1);
    expect(await raw(apdu)).toMatch(/^87.*9000$/);
    expect(await raw(apdu)).toBe('6988');
  });

  test('wants a MAC', async () => {
    expect(await (await opened()).raw('0CB081000397010000')).toBe('6987');
  });

  test.each(['a plain command', 'a reset'])('ends with %s', async (cause) => {
    const { raw, protect, link } = await opened();
    if (cause === 'a reset') await link.reset();
    else expect(await raw(READ_DG1)).toBe('6982');
    expect(await raw(protect(READ_DG1))).toBe('6988');
  });

  test('keeps an answer within short length', async () => {
    const { raw, protect } = await opened();
    const answer = await raw(protect('00B0820000'));
    expect(answer).toMatch(/^8781E901.*9000$/);
    expect(answer.length / 2).toBeLessThanOrEqual(258);
  });
});

describe('files', () => {
  test('INS B1 reaches past 32 KB, and the end of a file is told', async () => {
    const { bac, send, status, specimen } = handTerminal('every-suite');
    const { DG1, DG2 } = specimen.files;
    await bac();
    expect(await status('00B0000001')).toBe('6986');
    const { data } = await send('00B1000220', encodeTlv(0x54, fromHex('9000')));
    expect(readTlv(data)).toMatchObject({ tag: 0x53, value: DG2.subarray(0x9000, 0x9000 + 30) });
    expect(await send('00B08150F0')).toEqual({ data: DG1.subarray(0x50), sw: 0x6282 });
    expect(await status('00B081F001')).toBe('6B00');
    expect(await status('00B0850001')).toBe('6A82');
  });

  test('extended length works only where it is declared', async () => {
    expect(await handTerminal('pace-passport').raw('00B09C00000000')).toMatch(/^31.*9000$/);
    expect(await handTerminal('bac-passport').raw('00B09C00000000')).toBe('6700');
  });
});

describe('chaining', () => {
  test('joins the parts of a command, and refuses a chain that is broken off', async () => {
    const { raw } = handTerminal('pace-passport');
    expect(await raw('10A4040C03A00000')).toBe('9000');
    expect(await raw('00A4040C0402471001')).toBe('9000');
    expect(await raw(READ_DG1)).toBe('6982');
    await raw('10A4040C03A00000');
    expect(await raw('0084000008')).toBe('6883');
  });

  test('holds back what exceeds Le for GET RESPONSE', async () => {
    const { raw } = handTerminal('pace-passport');
    await raw(SET_PACE);
    expect(await raw('10860000027C0004')).toBe('7C1280106110');
    expect(await raw('00C0000010')).toMatch(/^.{32}9000$/);
  });
});

describe('Chip Authentication', () => {
  test.each(CA_SUITES)('$name restarts secure messaging', async (suite) => {
    const terminal = handTerminal('every-suite');
    const index = suite.keyAgreement === 'DH' ? 1 : 0;
    await terminal.bac();
    expect(await terminal.chipAuthentication(terminal.ephemeral(index), index, suite)).toBe('9000');
    expect((await terminal.send(READ_DG1)).data).toEqual(terminal.specimen.files.DG1);
  });

  test('keeps the old keys after an invalid public key', async () => {
    const { bac, status } = handTerminal('every-suite');
    await bac();
    const key = concat(encodeTlv(0x91, Uint8Array.of(1)), encodeTlv(0x84, Uint8Array.of(2)));
    expect(await status('002241A6', key)).toBe('6A80');
    expect(await status(READ_DG1)).toBe('9000');
  });
});
