import { describe, expect, it } from 'vitest';
import { fromBigInt, fromHex, toBigInt, toHex } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { CIPHERS } from '../../main/crypto/cipher-suite';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { groupOf } from '../../main/crypto/group';
import { passwordKey } from '../../main/crypto/password';
import { verifyChipAuthenticationMapping } from '../../main/eac/chip-authentication-mapping';
import { performPace } from '../../main/eac/pace';
import { encodeTlv } from '../../main/iso7816/tlv';
import { PACE_EXAMPLES } from './printed-examples';
import { paceScript, staticKeyInfo } from './printed-replays';
import { answeringChannel, recordingContext, scriptedChannel } from './script';

const [ECDH_GM, DH_GM, ECDH_IM, , CAM] = PACE_EXAMPLES;

/** Runs an example after `edit` has changed the chip's side of it. */
function run(example, edit = () => undefined) {
  const script = paceScript(example);
  edit(script);
  const { channel, assertDone } = scriptedChannel(script.exchanges);
  const context = recordingContext(script.random);
  return performPace(channel, script.input, context).then((result) => {
    assertDone();
    return { ...result, tolerances: context.tolerances };
  });
}

const flipLastBit = (hex: string) => toHex(fromBigInt(toBigInt(fromHex(hex)) ^ 1n, hex.length / 2));
const withTag84 = (command: string) => `0022C1A412${command.slice(10)}84010D`;
const refusal = (code: string, message = /./) => ({
  code,
  message: expect.stringMatching(message),
});

describe('PACE validates what the chip sends', () => {
  const { p } = standardizedParameters(0);
  const [x, y] = [2, 66].map((at) => toBigInt(fromHex(ECDH_GM.pkIfd.slice(at, at + 64))));
  const hex = (value) => toHex(fromBigInt(value, 32));
  const aboveThePrime = `04${hex(x + standardizedParameters(13).p)}${hex(y)}`;
  const hostile = [
    ['a point off the curve', ECDH_GM, flipLastBit(ECDH_GM.pkIc), /not on the curve/],
    ['the point at infinity', ECDH_GM, '00', /not an uncompressed point/],
    ['the point (0, 0)', ECDH_GM, `04${'00'.repeat(64)}`, /not on the curve/],
    ['a compressed point', ECDH_GM, `02${ECDH_GM.pkIc.slice(2, 66)}`, /not an uncompressed/],
    ['a coordinate above the prime', ECDH_GM, aboveThePrime, /not on the curve/],
    ['an empty key', ECDH_GM, '', /not an uncompressed point/],
    ['the DH value 0', DH_GM, '00', /out of range/],
    ['the DH value 1', DH_GM, '01', /out of range/],
    ['the DH value p - 1', DH_GM, toHex(fromBigInt(p - 1n)), /out of range/],
    ['a DH value above p', DH_GM, toHex(fromBigInt(p + 2n)), /out of range/],
    ['a DH value outside the subgroup', DH_GM, '02', /not in the subgroup/],
  ];

  describe.each(['pkMapIc', 'pkIc'])('as %s', (field) => {
    it.each(hostile)('refuses %s', async (_, example, key, message) => {
      await expect(run({ ...example, [field]: key })).rejects.toMatchObject(
        refusal('invalid-public-key', message),
      );
    });
  });

  it.each([ECDH_GM, DH_GM])('refuses its own keys sent back in $appendix', async (example) => {
    for (const echo of [{ pkMapIc: example.pkMapIfd }, { pkIc: example.pkIfd }]) {
      await expect(run({ ...example, ...echo })).rejects.toMatchObject(
        refusal('invalid-public-key', /terminal's own/),
      );
    }
  });

  it.each([ECDH_GM, DH_GM])('refuses an identity generator in $appendix', async (example) => {
    // With the chip's mapping key at G and the nonce at -m, s·G + m·G vanishes.
    const { order, generator } = groupOf(standardizedParameters(example.parameterId));
    const nonce = fromBigInt(order - toBigInt(fromHex(example.skMapIfd)), 32);
    const cipher = CIPHERS['AES-128'];
    const z = toHex(cipher.encrypt(passwordKey(example.password, cipher), nonce));
    await expect(run({ ...example, z, pkMapIc: toHex(generator.encode()) })).rejects.toMatchObject(
      refusal('invalid-public-key', /identity/),
    );
  });

  it.each([flipLastBit(ECDH_GM.tIc), ECDH_GM.tIc.slice(2), '', ECDH_GM.tIfd])(
    'refuses the wrong token "%s"',
    async (tIc) => {
      await expect(run({ ...ECDH_GM, tIc })).rejects.toMatchObject(
        refusal('chip-not-authenticated'),
      );
    },
  );

  it.each(['', 'AABBCC'])('refuses the nonce "%s", which is no whole block', async (z) => {
    await expect(run({ ...ECDH_GM, z })).rejects.toMatchObject(refusal('malformed'));
  });

  it.each([1, 2, 3, 4])('refuses an answer to step %i without its data object', async (step) => {
    const edit = ({ exchanges }) => (exchanges[step].response = '7C009000');
    await expect(run(ECDH_GM, edit)).rejects.toMatchObject(refusal('malformed', /lacks/));
  });
});

describe('a refusal in PACE', () => {
  it.each(['6300', '6985', '6A80', '6F00'])('of the token with %s is a wrong password', (sw) =>
    expect(run(ECDH_GM, ({ exchanges }) => (exchanges[4].response = sw))).rejects.toMatchObject({
      code: 'wrong-password',
      statusWord: parseInt(sw, 16),
    }),
  );

  it.each([2, 3])('at step %i is not blamed on the password', (step) =>
    expect(
      run(ECDH_GM, ({ exchanges }) => (exchanges[step].response = '6300')),
    ).rejects.toMatchObject(refusal('chip-refused', new RegExp(`step ${step}`))),
  );
});

describe('data object 84', () => {
  it('is sent at once when the parameters are ambiguous', async () => {
    const { tolerances } = await run(ECDH_GM, ({ input, exchanges }) => {
      input.offer.ambiguous = true;
      exchanges[0].command = withTag84(exchanges[0].command);
    });
    expect(tolerances).toEqual([]);
  });

  it.each(['6A87', '6A80', '6F00'])('is added after MSE:Set AT is refused with %s', async (sw) => {
    const { tolerances } = await run(ECDH_GM, ({ exchanges }) => {
      const { command } = exchanges.shift();
      exchanges.unshift(
        { command, response: sw },
        { command: withTag84(command), response: '9000' },
      );
    });
    expect(tolerances).toEqual(['pace-tag-84']);
  });

  it('is added when the chip objects only at step 1', async () => {
    const { tolerances } = await run(ECDH_GM, ({ exchanges }) => {
      const [{ command }, first] = exchanges;
      const again = { command: withTag84(command), response: '9000' };
      exchanges.splice(1, 0, { ...first, response: '6985' }, again);
    });
    expect(tolerances).toEqual(['pace-tag-84']);
  });

  it('is never left out when the parameters are ambiguous', async () => {
    const { input } = paceScript(ECDH_GM);
    const channel = answeringChannel(() => 0x6a88);
    const offer = { ...input.offer, ambiguous: true };
    await expect(
      performPace(channel, { ...input, offer }, { random: systemRandom }),
    ).rejects.toMatchObject(refusal('chip-refused'));
    expect(channel.sent).toHaveLength(1);
  });
});

describe('PACE with a PIN', () => {
  const withPin = (state: string, resumed = false) =>
    run(ECDH_IM, ({ input, exchanges }) => {
      Object.assign(input, { password: { kind: 'pin', text: '123456' }, resumed });
      exchanges[0] = { command: exchanges[0].command.replace(/02$/, '03'), response: state };
      if (state !== '63C2' && !(state === '63C1' && resumed)) exchanges.length = 1;
    });

  it.each([
    ['63C1', 'pin-suspended', false],
    ['63C0', 'pin-blocked', false],
    ['63C0', 'pin-blocked', true],
    ['6283', 'pin-deactivated', false],
  ])('stops at %s with %s, before a try is spent', (state, code, resumed) =>
    expect(withPin(state, resumed)).rejects.toMatchObject({ code }),
  );

  it.each([
    ['63C2', false],
    ['63C1', true],
  ])('goes on at %s when resumed is %s', async (state, resumed) => {
    expect(toHex((await withPin(state, resumed)).keys.enc)).toBe(ECDH_IM.ksEnc);
  });
});

describe('a DH key that the chip pads with a zero', () => {
  it('goes into the token as it was sent', async () => {
    const pkIc = `00${DH_GM.pkIc}`;
    const object = fromHex(`7F498190060A04007F00070202040102848181${pkIc}`);
    const tIfd = toHex(CIPHERS['AES-128'].mac(fromHex(DH_GM.ksMac), object));
    expect((await run({ ...DH_GM, pkIc, tIfd })).tolerances).toEqual(['leading-zero']);
  });
});

describe('the Integrated Mapping', () => {
  it('does without the empty data object 82', async () => {
    const { keys } = await run(ECDH_IM, ({ exchanges }) => (exchanges[2].response = '7C009000'));
    expect(toHex(keys.mac)).toBe(ECDH_IM.ksMac);
  });
});

describe('the Chip Authentication Mapping', () => {
  const own = (keyId) => staticKeyInfo(CAM.staticKey, keyId);
  const other = (keyId) => staticKeyInfo(ECDH_GM.pkIc, keyId);
  const damaged = { ...own(13), publicKey: encodeTlv(0x30) };

  it.each([
    ['its key comes first', [own(13), other(72)], true],
    ['its key comes second', [other(72), own(13)], true],
    ['a lone key has another id', [own(1)], true],
    ['a lone key has no id', [own(undefined)], true],
    ['another key has the id', [other(13), own(72)], false],
    ["the key is another chip's", [other(13)], false],
    ['the key is damaged', [damaged], false],
    ['there is no key', [], false],
  ])('verifies the key equation when %s: %#', async (_, infos, expected) => {
    const { cam } = await run(CAM);
    expect(verifyChipAuthenticationMapping(cam, infos)).toBe(expected);
  });

  it.each([
    ['is absent', undefined],
    ['is cut off', CAM.aIc.slice(2)],
    ['has no padding', CAM.aIc.slice(0, 64)],
    ['was changed', `00${CAM.aIc.slice(2)}`],
  ])('proves nothing when the authentication data %s', async (_, aIc) => {
    const { cam } = await run({ ...CAM, aIc });
    expect(cam.mappingPublicKey).toEqual(fromHex(CAM.pkMapIc));
    expect(verifyChipAuthenticationMapping(cam, [own(13)])).toBe(false);
  });
});
