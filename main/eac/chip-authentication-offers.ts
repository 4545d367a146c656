import { malformed, VidimusError } from '../common/errors';
import type { DomainParameters } from '../crypto/domain-parameters';
import { unsupportedAlgorithm } from '../crypto/hash';
import { parsePublicKey } from '../crypto/public-key';
import { CA_SUITES, findSuite, type CaSuite } from '../crypto/suites';
import { infosOfKind, type SecurityInfo } from '../lds/security-infos';
import { knownParameters, strongerFirst } from './pace-offers';

/** A way to run Chip Authentication that the chip offers and the terminal supports. */
export interface CaOffer {
  version: 1 | 2;
  suite: CaSuite;
  parameters: DomainParameters;
  keyId: number | undefined;
  /** The chip has several keys, so it has to be told which. */
  ambiguous: boolean;
  /** The chip names no suite for this key, so each is a guess, 3DES first. */
  assumed: boolean;
  /** 3DES is to be run by GENERAL AUTHENTICATE at once. */
  withoutKat?: boolean;
}

export interface CaOfferWithKey extends CaOffer {
  /** The chip's static key, as a SubjectPublicKeyInfo. */
  publicKey: Uint8Array;
}

/**
 * What DG14 offers for version 1, the strongest first. Empty if it has no key for that version.
 * Throws `malformed`, `unsupported-algorithm` or `over-limit` if it has keys and none is usable.
 */
export function offersOfVersion1(dg14: readonly SecurityInfo[]): CaOfferWithKey[] {
  const keys = infosOfKind(dg14, 'chip-authentication-public-key');
  const entries = infosOfKind(dg14, 'chip-authentication');
  const faults: VidimusError[] = [];
  const offers = keys.flatMap(({ publicKey, keyId }): CaOfferWithKey[] => {
    try {
      const parameters = staticKey(publicKey).parameters;
      const offer = { version: 1, parameters, publicKey, ambiguous: keys.length > 1 } as const;
      const fitting = CA_SUITES.filter((suite) => suite.keyAgreement === parameters.kind);
      const paired = entries.filter((entry) => keys.length === 1 || sameKey(entry.keyId, keyId));
      if (paired.length === 0) {
        return fitting.map((suite) => ({ ...offer, suite, keyId, assumed: true }));
      }
      const named = paired.filter((entry) => entry.version === 1);
      const found = named.flatMap((entry) => {
        const suite = findSuite(fitting, entry.oid);
        return suite ? { ...offer, suite, keyId: keyId ?? entry.keyId, assumed: false } : [];
      });
      if (named[0] && found.length === 0) {
        throw unsupportedAlgorithm(`Chip Authentication as ${named[0].oid} on ${parameters.name}`);
      }
      return found;
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (faults[0] && offers.length === 0) throw faults[0];
  const stated = offers.filter(({ assumed }) => !assumed).sort(strongerFirst);
  return [...stated, ...offers.filter(({ assumed }) => assumed)];
}

/**
 * What EF.CardAccess offers for version 2, the strongest first. That file is not signed, so only
 * standardized parameters count (TR-03110-3, A.2.1.3).
 */
export function offersOfVersion2(cardAccess: readonly SecurityInfo[]): CaOffer[] {
  const domains = infosOfKind(cardAccess, 'chip-authentication-domain-parameter');
  return infosOfKind(cardAccess, 'chip-authentication')
    .flatMap(({ oid, version, keyId }): CaOffer[] => {
      const suite = findSuite(CA_SUITES, oid);
      const domain = domains.find((it) => oid.startsWith(`${it.oid}.`) && sameKey(it.keyId, keyId));
      const parameters = domain && knownParameters(domain.domainParameter);
      if (version !== 2 || !suite || parameters?.kind !== suite.keyAgreement) return [];
      // A card may hold a further key for privileged terminals, so name any key that has a name.
      return [{ version, suite, parameters, keyId, ambiguous: true, assumed: false }];
    })
    .sort(strongerFirst);
}

/** `offer` with its key from EF.CardSecurity or EF.ChipSecurity. Throws `malformed` without one. */
export function withSignedKey(offer: CaOffer, signed: readonly SecurityInfo[]): CaOfferWithKey {
  const key = infosOfKind(signed, 'chip-authentication-public-key').find(
    ({ keyId, publicKey }) =>
      sameKey(keyId, offer.keyId) && staticKey(publicKey).parameters.id === offer.parameters.id,
  );
  if (!key) {
    throw malformed('The security object lacks the chip key that EF.CardAccess announces.');
  }
  return { ...offer, publicKey: key.publicKey };
}

/** Throws `malformed`, `unsupported-algorithm` or `over-limit`. */
export function staticKey(subjectPublicKeyInfo: Uint8Array): {
  parameters: DomainParameters;
  value: Uint8Array;
} {
  const key = parsePublicKey(subjectPublicKeyInfo);
  if (key.type === 'rsa') throw malformed('The key for Chip Authentication is an RSA key.');
  return { parameters: key.domain, value: key.type === 'ec' ? key.point : key.value };
}

function sameKey(a: number | undefined, b: number | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}
