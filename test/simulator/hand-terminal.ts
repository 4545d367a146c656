import { concat, fromHex, fromLatin1, toHex } from '../../main/common/bytes';
import { formatStatusWord } from '../../main/common/errors';
import { systemRandom } from '../../main/common/random';
import { deriveSessionKeys } from '../../main/crypto/cipher-suite';
import { generateKeyPair, groupOf } from '../../main/crypto/group';
import { parsePrivateKey, sign } from '../../main/crypto/signing';
import { performBac } from '../../main/eac/bac';
import { performPace } from '../../main/eac/pace';
import { decodeCommand } from '../../main/iso7816/apdu';
import { CardChannel } from '../../main/iso7816/card-channel';
import { encodeOid } from '../../main/iso7816/der';
import { encodeTlv, readTlv, readTlvs } from '../../main/iso7816/tlv';
import { encodeChat, makeChat } from '../../main/pki/chat';
import { parseCvCertificate, suiteAlgorithm } from '../../main/pki/cv-certificate';
import type { ChipProfile } from '../../main/simulator/chip/profile';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { loadSpecimen, type SpecimenOptions } from '../../main/simulator/specimens';

export const SELECT_EMRTD = '00A4040C07A0000002471001';
export const SELECT_EID = '00A4040C09E80704007F00070302';
const context = { random: systemRandom };

/** A terminal that sends whatever it is told to, in any order, and gives status words in hex. */
export function handTerminal(name: string, options: SpecimenOptions = {}) {
  let profile: ChipProfile;
  const specimen = loadSpecimen(name, {
    ...options,
    customize(blueprint) {
      options.customize?.(blueprint);
      blueprint.hooks.afterIssue.push((issued) => (profile = issued));
    },
  });
  const link = specimen.open();
  const channel = new CardChannel(link);
  const binding = { chipIdentifier: new Uint8Array(), compressedKey: new Uint8Array() };

  /** A command in the clear, which goes through secure messaging once that has started. */
  const send = (header: string, ...data: Uint8Array[]) => {
    const command = decodeCommand(fromHex(header));
    return channel.send(data.length > 0 ? { ...command, data: concat(...data) } : command);
  };
  const status = async (header: string, ...data: Uint8Array[]) =>
    formatStatusWord((await send(header, ...data)).sw);

  async function sendChain(certificates: Uint8Array[]) {
    for (const { car, content } of certificates.map(parseCvCertificate)) {
      const selected = await status('002281B6', encodeTlv(0x83, fromLatin1(car)));
      const answer = selected === '9000' ? await status('002A00BE', content) : selected;
      if (answer !== '9000') return answer;
    }
    return '9000';
  }

  return {
    specimen,
    profile,
    link,
    channel,
    binding,
    send,
    status,
    sendChain,
    /** Bytes straight to the chip. */
    raw: async (apdu: string) => toHex(await link.transmit(fromHex(apdu))),

    async bac() {
      await send(SELECT_EMRTD);
      const keys = await performBac(channel, profile.passwords.mrz, context);
      channel.secure(keys);
      binding.chipIdentifier = fromLatin1(profile.passwords.mrz.slice(0, 10));
      return keys;
    },

    async pace(kind = 'can', { text = undefined, mapping = 'GM', chat = undefined } = {}) {
      const combination = profile.pace.find(({ suite }) => suite.mapping === mapping);
      const result = await performPace(
        channel,
        {
          offer: { ...combination, parameterId: combination.parameters.id, ambiguous: true },
          password: { kind, text: text ?? profile.passwords[kind] },
          chat: chat ? encodeChat(makeChat(chat[0], 'terminal', chat[1] ?? 'all')) : undefined,
          resumed: true,
        },
        context,
      );
      channel.secure(result.keys);
      Object.assign(binding, result);
      return result;
    },

    ephemeral: (index = 0) =>
      generateKeyPair(groupOf(profile.chipAuthentication[index].parameters), systemRandom),

    /** Chip Authentication in either version, by GENERAL AUTHENTICATE. */
    async chipAuthentication(ephemeral, index = 0, suite = undefined) {
      const key = profile.chipAuthentication[index];
      const { oid, cipher } = suite ?? key.suites[0];
      const reference = key.keyId === undefined ? [] : [encodeTlv(0x84, Uint8Array.of(key.keyId))];
      await send('002241A4', encodeTlv(0x80, encodeOid(oid)), ...reference);
      const data = encodeTlv(0x7c, encodeTlv(0x80, ephemeral.publicKey.encode()));
      const response = await send('0086000000', data);
      if (response.sw === 0x9000) {
        const [nonce] = readTlvs(readTlv(response.data).value);
        const secret = ephemeral.publicKey.multiply(key.privateKey).secret();
        channel.secure(deriveSessionKeys(cipher, secret, nonce?.value));
        binding.compressedKey = ephemeral.publicKey.compress();
      }
      return formatStatusWord(response.sw);
    },

    /** Sends the chain below the CVCA and signs. Gives the first refusal, or 9000. */
    async terminalAuthentication(credentials = specimenCredentials('IS'), changes = {}) {
      const { chipIdentifier, compressedKey, auxiliaryData, signedAuxiliaryData } = {
        ...binding,
        auxiliaryData: new Uint8Array(),
        signedAuxiliaryData: undefined,
        ...changes,
      };
      const chained = await sendChain(credentials.certificates.slice(1));
      if (chained !== '9000') return chained;
      const { chr, publicKey } = parseCvCertificate(credentials.certificates.at(-1));
      const holder = encodeTlv(0x83, fromLatin1(chr));
      const mechanism = encodeTlv(0x80, encodeOid(publicKey.suite.oid));
      const selected = profile.eid
        ? await status('002281A4', mechanism, holder, auxiliaryData, encodeTlv(0x91, compressedKey))
        : await status('002281A4', holder);
      if (selected !== '9000') return selected;
      const { data: challenge } = await send('0084000008');
      const signed = [
        chipIdentifier,
        challenge,
        compressedKey,
        signedAuxiliaryData ?? auxiliaryData,
      ];
      const key = parsePrivateKey(credentials.privateKey);
      return status('00820000', sign(suiteAlgorithm(publicKey.suite), key, concat(...signed)));
    },
  };
}
