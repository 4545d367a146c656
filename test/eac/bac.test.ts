import { describe, expect, it } from 'vitest';
import { concat, fromHex, toHex } from '../../main/common/bytes';
import { basicAccessKeys } from '../../main/crypto/password';
import { performBac } from '../../main/eac/bac';
import { INS } from '../../main/iso7816/apdu';
import { BAC_EXAMPLE } from './printed-examples';
import { answeringChannel, recordingContext } from './script';

const { mrzInformation, rndIc, rndIfd, kIfd, eIc, mIc, eIfd, mIfd } = BAC_EXAMPLE;

function run(authenticate, challenge = rndIc) {
  const channel = answeringChannel((command) =>
    command.ins === INS.GET_CHALLENGE ? fromHex(challenge) : authenticate(command),
  );
  const context = recordingContext((length) => fromHex(length === 8 ? rndIfd : kIfd));
  return { channel, context, keys: performBac(channel, mrzInformation, context) };
}

function sealed(plain: string) {
  const { cipher, enc, mac } = basicAccessKeys(mrzInformation);
  const cryptogram = cipher.encrypt(enc, fromHex(plain));
  return concat(cryptogram, cipher.macUnpadded(mac, cryptogram));
}

describe('BAC', () => {
  it.each([0x6700, 0x6a80, 0x6985])('tries Le 00 with a new challenge after %d', async (sw) => {
    const { channel, context, keys } = run(({ le }) => (le === 256 ? fromHex(eIc + mIc) : sw));
    expect(toHex((await keys).enc)).toBe(BAC_EXAMPLE.ksEnc);
    expect(channel.sent.map((it) => it.slice(2, 4))).toEqual(['84', '82', '84', '82']);
    expect(context.tolerances).toEqual(['bac-le']);
  });

  it('does not repeat a key that the chip called wrong', async () => {
    const { channel, keys } = run(() => 0x6300);
    await expect(keys).rejects.toMatchObject({ code: 'wrong-password', statusWord: 0x6300 });
    expect(channel.sent).toHaveLength(2);
  });

  it.each([
    [0x6985, 'bac-refused'],
    [0x6982, 'bac-refused'],
    [0x6d00, 'bac-refused'],
    [0x6a80, 'wrong-password'],
    [0x6988, 'wrong-password'],
  ])('takes the status %d as %s', (sw, code) =>
    expect(run(() => sw).keys).rejects.toMatchObject({ code }),
  );

  it.each([
    ['a wrong MAC', fromHex(eIc + mIfd)],
    ['a short answer', fromHex(eIc)],
    ['no data', new Uint8Array()],
    ["the terminal's own cryptogram", fromHex(eIfd + mIfd)],
    ['an answer to another challenge', sealed(rndIc + rndIc + kIfd)],
    ['an answer from another run', sealed(rndIfd + rndIfd + kIfd)],
  ])('refuses %s', (_, answer) =>
    expect(run(() => answer).keys).rejects.toMatchObject({ code: 'chip-not-authenticated' }),
  );

  it('refuses a challenge of another length', () =>
    expect(run(() => 0x9000, 'AABB').keys).rejects.toMatchObject({ code: 'malformed' }));
});
