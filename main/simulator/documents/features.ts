import type { Result } from '../../../shared/report';
import { CIPHERS, type CipherName } from '../../crypto/cipher-suite';
import type { HashName } from '../../crypto/hash';
import { CA_SUITES, PACE_COMBINATIONS, type Mapping } from '../../crypto/suites';
import type { Blueprint } from '../blueprint';
import type { ChipAuthenticationKey } from '../chip/profile';
import { ecKey, PARAMETER_ID, parametersOf, scalarNamed } from '../issuing/keys';
import type { Change } from '../variants';
import { holderNamed, type HolderName } from './holders';

// The parts from which specimens, quirks and tests put a document together.

export const EXTENDED_LENGTH = { command: 4096, response: 8192 } as const;

export const heldBy =
  (name: HolderName): Change =>
  (blueprint) =>
    (blueprint.holder = holderNamed(name));

export function paceOffer(
  mapping: Mapping,
  cipher: CipherName,
  parameterId: number = PARAMETER_ID.brainpoolP256r1,
): Blueprint['pace'] {
  return PACE_COMBINATIONS.filter(
    ({ suite, parameters }) =>
      suite.mapping === mapping && suite.cipher.name === cipher && parameters.id === parameterId,
  );
}

/** A key of this document for Chip Authentication version 1, with every cipher unless one is given. */
export function chipKey(
  { document }: Blueprint,
  parameterId: number,
  cipher?: CipherName,
  keyId?: number,
): ChipAuthenticationKey {
  const parameters = parametersOf(parameterId);
  return {
    parameters,
    privateKey: scalarNamed(`${document.number} key ${keyId ?? 0}`, parameters),
    suites: CA_SUITES.filter(
      (suite) =>
        suite.keyAgreement === parameters.kind && (!cipher || suite.cipher === CIPHERS[cipher]),
    ),
    version: 1,
    ...(keyId !== undefined && { keyId }),
  };
}

export const signedByEcdsa =
  (parameterId: number = PARAMETER_ID.brainpoolP256r1, hash: HashName = 'sha256'): Change =>
  ({ signer, securityObject }) => {
    signer.key = ecKey('document signer', parameterId);
    securityObject.algorithm = { scheme: 'ecdsa', hash };
  };

const GRAVITY: Result[] = ['successful', 'not-supported', 'undetermined', 'failed', 'aborted'];

/** Of several expectations the gravest stands. */
export const expecting =
  (result: Result): Change =>
  (blueprint) => {
    if (GRAVITY.indexOf(result) > GRAVITY.indexOf(blueprint.expected)) blueprint.expected = result;
  };
