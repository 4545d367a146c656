import type { Choices } from '../../shared/inspection';
import { hasCode } from '../common/errors';
import {
  securityBits,
  standardizedParameters,
  type DomainParameters,
  type Standardized,
} from '../crypto/domain-parameters';
import { parseDomainParameters } from '../crypto/public-key';
import {
  findSuite,
  isValidCombination,
  PACE_SUITES,
  type CaSuite,
  type PaceCombination,
} from '../crypto/suites';
import { readTlv } from '../iso7816/tlv';
import { infosOfKind, type PaceInfo, type SecurityInfo } from '../lds/security-infos';

/** A way to run PACE that the chip offers and the terminal supports. */
export interface PaceOffer extends PaceCombination {
  /** The chip's identifier for the parameters. A lone explicit set needs none. */
  parameterId: number | undefined;
  /** The chip has several sets of parameters, so it has to be told which. */
  ambiguous: boolean;
}

const PACE_VERSION = 2;
const FIRST_EXPLICIT_ID = 32;

/**
 * The usable PACEInfos of EF.CardAccess, the strongest first: CAM before the rest, since it proves
 * the chip too. Explicit parameters count only if they equal a standardized set, because weak ones
 * would leak the password (Doc 9303-11, 9.2.2).
 */
export function paceOffers(infos: readonly SecurityInfo[]): PaceOffer[] {
  const entries = infosOfKind(infos, 'pace');
  const ambiguous = new Set(entries.map((entry) => entry.parameterId)).size > 1;
  return entries
    .flatMap((entry) => {
      const suite = findSuite(PACE_SUITES, entry.oid);
      const parameters = parametersOf(entry, infos);
      if (!suite || !parameters || entry.version !== PACE_VERSION) return [];
      return { suite, parameters, parameterId: entry.parameterId, ambiguous };
    })
    .filter(isValidCombination)
    .sort((a, b) => prefers(a, b, 'CAM') || strongerFirst(a, b) || prefers(a, b, 'GM'));
}

/** Those of `offers` that fit what the user forces. */
export function matchingOffers(offers: readonly PaceOffer[], choices: Choices): PaceOffer[] {
  return offers.filter(
    ({ suite, parameters, parameterId }) =>
      (choices.mapping === undefined || choices.mapping === suite.mapping.toLowerCase()) &&
      (choices.suite === undefined || findSuite([suite], choices.suite)) &&
      [undefined, parameterId, parameters.id].includes(choices.parameterId),
  );
}

interface Strength {
  suite: CaSuite;
  parameters: DomainParameters;
}

/** By the weaker of group and cipher, then by the cipher, then by the group. */
export function strongerFirst(a: Strength, b: Strength): number {
  const cipher = ({ suite }: Strength) =>
    suite.cipher.name === '3DES' ? 80 : suite.cipher.keyLength * 8;
  const group = ({ parameters }: Strength) => securityBits(parameters);
  const weakest = (it: Strength) => Math.min(cipher(it), group(it));
  return weakest(b) - weakest(a) || cipher(b) - cipher(a) || group(b) - group(a);
}

function prefers(a: PaceOffer, b: PaceOffer, mapping: string): number {
  return Number(b.suite.mapping === mapping) - Number(a.suite.mapping === mapping);
}

function parametersOf(entry: PaceInfo, infos: readonly SecurityInfo[]): Standardized | undefined {
  const id = entry.parameterId;
  if (id !== undefined && id < FIRST_EXPLICIT_ID) return standardizedParameters(id);
  const explicit = infosOfKind(infos, 'pace-domain-parameter').find(
    (info) => entry.oid.startsWith(`${info.oid}.`) && (id === undefined || info.parameterId === id),
  );
  return explicit && knownParameters(explicit.domainParameter);
}

/** The standardized set that an AlgorithmIdentifier names or spells out, if any. */
export function knownParameters(algorithmIdentifier: Uint8Array): Standardized | undefined {
  try {
    const { id } = parseDomainParameters(readTlv(algorithmIdentifier));
    return id === undefined ? undefined : standardizedParameters(id);
  } catch (error) {
    if (hasCode(error, 'malformed', 'unsupported-algorithm', 'over-limit')) return undefined;
    throw error;
  }
}
