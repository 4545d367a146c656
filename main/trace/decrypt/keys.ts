import { concat, equalBytes, fromHex, toBigInt } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { CIPHERS, deriveSessionKeys, type SessionKeys } from '../../crypto/cipher-suite';
import { type DomainParameters, STANDARDIZED_PARAMETERS } from '../../crypto/domain-parameters';
import { groupOf } from '../../crypto/group';
import { basicAccessKeys } from '../../crypto/password';
import { orUndefined } from '../../lds/attempt';

/** What is known that may open a log. */
export interface Secrets {
  /** The number and the two dates, each with its check digit. It opens BAC. */
  mrzInformation?: string | undefined;
  /** Session keys, counters, shared secrets and ephemeral private keys, as `parseKeys` gives. */
  keys?: readonly Uint8Array[] | undefined;
}

/** Keys that a session may have. Only a MAC in the trace shows whether it has. */
export interface Candidate extends SessionKeys {
  /** They come from a shared secret whose leading zero was left out, as faulty terminals do. */
  droppedZero?: boolean;
}

/** The public part of a key agreement in the trace. */
export interface Agreement {
  /** Either party's key serves, with the other's private key. */
  publicKeys: { value: Uint8Array; parameters?: DomainParameters | undefined }[];
  /** That of Chip Authentication version 2. */
  nonce?: Uint8Array | undefined;
}

export const MAX_KEYS = 32;
const SHORTEST_KEY = 8;
const LONGEST_KEY = 2048;

/**
 * The hex values in text such as `ENC:MAC` or `KSenc = 97 9E ...`. Nothing needs a label: each is
 * tried in every role. Throws `bad-key`, whose message never quotes the text.
 */
export function parseKeys(text: string): Uint8Array[] {
  const keys = text
    .replace(/\b0x/gi, '')
    // Single bytes with a separator between them are one value.
    .replace(/\b([0-9a-f]{2})(?:, ?|[ :])(?=[0-9a-f]{2}\b)/gi, '$1')
    .split(/[^0-9a-z]+/i)
    .filter((word) => word.length >= 2 * SHORTEST_KEY - 1);
  const bad = keys.some((key) => /[^0-9a-f]/i.test(key) || key.length > 2 * LONGEST_KEY);
  if (bad || keys.length > MAX_KEYS || (keys.length === 0 && text.trim() !== '')) {
    throw new VidimusError(
      'bad-key',
      `Keys must be hexadecimal, of ${SHORTEST_KEY} to ${LONGEST_KEY} bytes, and at most ${MAX_KEYS}.`,
      'Give the session keys as ENC:MAC, or the shared secret, or the ephemeral private key.',
    );
  }
  // A number may be printed without its leading zero.
  return keys.map((key) => fromHex(key.length % 2 === 0 ? key : `0${key}`));
}

/** Neighbours as KSenc and KSmac, in both orders, with any other value as their counter. */
export function* suppliedSessionKeys(keys: readonly Uint8Array[]): Generator<Candidate> {
  for (const [i, first] of keys.entries()) {
    const second = keys[i + 1];
    if (second?.length !== first.length) continue;
    for (const cipher of Object.values(CIPHERS)) {
      if (cipher.keyLength !== first.length) continue;
      const counters = keys.filter(({ length }) => length === cipher.blockSize).map(toBigInt);
      for (const ssc of [0n, ...counters]) {
        yield { cipher, enc: first, mac: second, ssc };
        yield { cipher, enc: second, mac: first, ssc };
      }
    }
  }
}

/** Each value as the shared secret, and as a private key for each of the public keys. */
export function* agreedKeys(
  keys: readonly Uint8Array[],
  agreement: Agreement,
): Generator<Candidate> {
  for (const key of keys) {
    for (const secret of [key, ...sharedSecrets(key, agreement)]) {
      const stripped = secret.subarray(secret.findIndex((byte) => byte !== 0));
      for (const cipher of Object.values(CIPHERS)) {
        yield deriveSessionKeys(cipher, secret, agreement.nonce);
        if (secret[0] !== 0) continue;
        yield { ...deriveSessionKeys(cipher, stripped, agreement.nonce), droppedZero: true };
      }
    }
  }
}

/** A log need not name the group: few hold a given public key, and the MAC tells them apart. */
function* sharedSecrets(privateKey: Uint8Array, { publicKeys }: Agreement): Generator<Uint8Array> {
  for (const { value, parameters } of publicKeys) {
    for (const group of parameters ? [parameters] : STANDARDIZED_PARAMETERS.filter(fits(value))) {
      const product = orUndefined(() =>
        groupOf(group).decode(value).multiply(toBigInt(privateKey)),
      );
      if (product && !product.isIdentity()) yield product.secret();
    }
  }
}

const fits =
  ({ length }: Uint8Array) =>
  ({ kind, p }: DomainParameters): boolean => {
    const size = Math.ceil(p.toString(16).length / 2);
    return kind === 'ECDH' ? length === 2 * size + 1 : length <= size && length > size - 4;
  };

const CRYPTOGRAM = 32;

/** Whether one side's message of MUTUAL AUTHENTICATE was made with this MRZ, and its content. */
export function openBacMessage(mrzInformation: string, message: Uint8Array | undefined) {
  if (message?.length !== CRYPTOGRAM + 8) return undefined;
  const { cipher, enc, mac } = basicAccessKeys(mrzInformation);
  const cryptogram = message.subarray(0, CRYPTOGRAM);
  const holds = equalBytes(cipher.macUnpadded(mac, cryptogram), message.subarray(CRYPTOGRAM));
  return holds ? cipher.decrypt(enc, cryptogram) : undefined;
}

/** Doc 9303-11, 4.3 and 9.8.6.3, from the two decrypted messages. */
export function bacSessionKeys(terminal: Uint8Array, chip: Uint8Array): SessionKeys {
  const seed = terminal.subarray(16).map((byte, i) => byte ^ (chip[16 + i] ?? 0));
  const ssc = toBigInt(concat(chip.subarray(4, 8), terminal.subarray(4, 8)));
  return { ...deriveSessionKeys(CIPHERS['3DES'], seed), ssc };
}
