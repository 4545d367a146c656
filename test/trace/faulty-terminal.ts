import { concat, fromBigInt, fromHex, toHex } from '../../main/common/bytes';
import { hasCode, VidimusError } from '../../main/common/errors';
import { deriveSessionKeys } from '../../main/crypto/cipher-suite';
import { generateKeyPair, groupOf } from '../../main/crypto/group';
import { genericMapping } from '../../main/crypto/mapping';
import { passwordKey } from '../../main/crypto/password';
import { authenticationToken } from '../../main/crypto/token';
import { decodeCommand, encodeCommand } from '../../main/iso7816/apdu';
import { encodeOid } from '../../main/iso7816/der';
import { SecureMessaging } from '../../main/iso7816/secure-messaging';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { Recorder } from '../../main/trace/recorder';
import { seededRandom } from '../procedure/inspecting';
import { handTerminal } from '../simulator/hand-terminal';
import { overheard } from './support';

/**
 * Runs a script of a terminal's mistakes against the simulator, and gives the analysis of what an
 * eavesdropper saw. `opened` has the MRZ and the keys that the script keeps; `sealed` has neither.
 */
export async function faultyRun(name: string, quirks: string[], script) {
  let recorder: Recorder;
  let chip;
  const time = { now: 0 };
  const customize = ({ hooks }) =>
    hooks.wire.push((link) => (recorder = new Recorder((chip = link), { clock: () => time.now })));
  const terminal = handTerminal(name, { quirks, customize, random: seededRandom('chip') });
  const keys: string[] = [];
  const keep = (session) => (keys.push(toHex(session.enc), toHex(session.mac)), session);

  await script({
    ...terminal,
    time,
    keep,
    resetUnseen: () => chip.reset(),
    /** Sends protected commands one to one, with none of the channel's remedies. */
    naive(session, spoil = (bytes) => bytes) {
      const messaging = new SecureMessaging(session);
      return async (hex: string) => {
        const wire = toHex(spoil(encodeCommand(messaging.protect(decodeCommand(fromHex(hex))))));
        const response = await terminal.raw(wire);
        try {
          messaging.unprotect({
            data: fromHex(response.slice(0, -4)),
            sw: parseInt(response.slice(-4), 16),
          });
        } catch {
          // It goes on regardless.
        }
        return wire;
      };
    },
    paceByHand: (faults) => paceByHand(terminal, keys, faults),
  }).catch((error) => {
    if (!(error instanceof VidimusError) || hasCode(error, 'malformed')) throw error;
  });
  const { mrz } = terminal.specimen.info;
  return {
    opened: overheard(recorder.exchanges, { mrz, keys }),
    sealed: overheard(recorder.exchanges),
  };
}

const withoutZeros = (bytes: Uint8Array) => bytes.subarray(bytes.findIndex((byte) => byte !== 0));

/** PACE with the Generic Mapping and the CAN, whatever the chip offers. */
async function paceByHand({ profile, send }, keys: string[], faults = {}) {
  const { offer = 0, named = true, shortPoint, offCurve, shortSecret, oid } = faults;
  const { suite, parameters } = profile.pace.at(offer);
  const [group, random] = [groupOf(parameters), seededRandom('faulty')];
  const step = async (cla: string, ...content: Uint8Array[]) => {
    const { data, sw } = await send(`${cla}86000000`, encodeTlv(0x7c, ...content));
    if (sw !== 0x9000) throw new VidimusError('chip-refused', '', '');
    return readTlv(readTlv(data).value).value;
  };

  const reference = named ? [encodeTlv(0x84, fromBigInt(parameters.id))] : [];
  const setup = await send(
    '0022C1A4',
    encodeTlv(0x80, encodeOid(oid ?? suite.oid)),
    fromHex('830102'),
    ...reference,
  );
  if (setup.sw !== 0x9000) return;
  const key = passwordKey({ kind: 'can', text: profile.passwords.can }, suite.cipher);
  const nonce = suite.cipher.decrypt(key, await step('10'));

  let mapping = generateKeyPair(group, random);
  while (shortPoint && mapping.publicKey.encode()[1] !== 0) {
    mapping = {
      privateKey: mapping.privateKey + 1n,
      publicKey: mapping.publicKey.add(group.generator),
    };
  }
  let sent = mapping.publicKey.encode();
  if (shortPoint) sent = concat(sent.subarray(0, 1), sent.subarray(2));
  if (offCurve) sent[5] ^= 1;
  const agreed = group.decode(await step('10', encodeTlv(0x81, sent))).multiply(mapping.privateKey);

  const ephemeral = generateKeyPair(group, random, genericMapping(group, nonce, agreed));
  keys.push(toHex(fromBigInt(ephemeral.privateKey)));
  const chipKey = group.decode(await step('10', encodeTlv(0x83, ephemeral.publicKey.encode())));
  const secret = chipKey.multiply(ephemeral.privateKey).secret();
  const session = deriveSessionKeys(suite.cipher, shortSecret ? withoutZeros(secret) : secret);
  await step('00', encodeTlv(0x85, authenticationToken(suite, session, chipKey)));
}
