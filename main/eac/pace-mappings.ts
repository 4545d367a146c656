import { fromBigInt, toBigInt } from '../common/bytes';
import type { CipherSuite } from '../crypto/cipher-suite';
import { generateKeyPair, randomScalar, type Element, type Group } from '../crypto/group';
import { invalidPublicKey } from '../crypto/invalid-key';
import { genericMapping, identityGenerator, integratedMapping } from '../crypto/mapping';
import type { ProtocolContext } from './context';

/**
 * The terminal's part in mapping the nonce. It comes in three stages, and only the last needs the
 * chip's answer, so the first two are computed while the chip is busy.
 */
export interface NonceMapping {
  /** Data object 81. */
  mappingData: Uint8Array;
  withNonce(nonce: Uint8Array): {
    /** The ephemeral key for the key agreement. */
    privateKey: bigint;
    /** Its public key on the mapped generator, given data object 82. */
    publicKey(chipMappingData: Uint8Array): Element;
  };
}

/** Doc 9303-11, 4.4.3.3.1. The Chip Authentication Mapping maps in the same way. */
export function startGenericMapping(group: Group, context: ProtocolContext): NonceMapping {
  const { observe } = context;
  const mappingKey = generateKeyPair(group, context.random);
  const mappingData = mappingKey.publicKey.encode();
  observe?.('mapping-private-key', fromBigInt(mappingKey.privateKey));
  observe?.('terminal-mapping-key', mappingData);

  return {
    mappingData,
    withNonce(nonce) {
      // k·(s·G + m·PK) = (k·s)·G + (k·m)·PK, which leaves one multiplication for the chip to await.
      const privateKey = randomScalar(group, context.random);
      const noncePart = group.generator.multiply(privateKey * toBigInt(nonce));
      return {
        privateKey,
        publicKey(chipMappingData) {
          observe?.('chip-mapping-key', chipMappingData);
          const chipKey = group.decode(chipMappingData);
          if (chipKey.equals(mappingKey.publicKey)) throw reflectedKey();
          const publicKey = noncePart.add(chipKey.multiply(privateKey * mappingKey.privateKey));
          if (publicKey.isIdentity()) throw identityGenerator();

          const agreed = () => chipKey.multiply(mappingKey.privateKey);
          observe?.('mapping-secret', () => agreed().encode());
          observe?.('mapped-generator', () => genericMapping(group, nonce, agreed()).encode());
          return publicKey;
        },
      };
    },
  };
}

/** Doc 9303-11, 4.4.3.3.2. */
export function startIntegratedMapping(
  group: Group,
  cipher: CipherSuite,
  context: ProtocolContext,
): NonceMapping {
  const terminalNonce = context.random(cipher.keyLength);
  context.observe?.('terminal-nonce', terminalNonce);
  return {
    mappingData: terminalNonce,
    withNonce(nonce) {
      const generator = integratedMapping(group, cipher, nonce, terminalNonce);
      context.observe?.('mapped-generator', generator.encode());
      const { privateKey, publicKey } = generateKeyPair(group, context.random, generator);
      return { privateKey, publicKey: () => publicKey };
    },
  };
}

export function reflectedKey(): Error {
  return invalidPublicKey("from the chip is the terminal's own, sent back");
}
