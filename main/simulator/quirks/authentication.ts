import { equalBytes } from '../../common/bytes';
import type { CipherName } from '../../crypto/cipher-suite';
import { HASHES, type HashName } from '../../crypto/hash';
import { sign } from '../../crypto/signing';
import { PROTOCOL_OID } from '../../crypto/suites';
import { INS, MAX_SHORT_LE, type Command } from '../../iso7816/apdu';
import { decodeOid } from '../../iso7816/der';
import { readTlv } from '../../iso7816/tlv';
import type { Blueprint } from '../blueprint';
import type { Card } from '../chip/card';
import { MSE, parametersOf } from '../chip/commands';
import type { Interceptor } from '../chip/profile';
import { ok, status, SW } from '../chip/status';
import { chipKey, EXTENDED_LENGTH } from '../documents/features';
import { afterIssue, forgersKey, removing } from '../documents/tampering';
import { challengeSigner } from '../issuing/active-authentication';
import { ecKey, PARAMETER_ID, rsaKey } from '../issuing/keys';
import { mappingKeys, publicKeyInfo } from '../issuing/security-infos';
import { formerTestCvca } from '../issuing/terminal-pki';
import { both, only, type Change, type Variants } from '../variants';
import { editingInfos, intercepting, onWire, refusing, shortApdusOnly, type Quirk } from './hooks';

const { brainpoolP192r1, brainpoolP256r1, brainpoolP320r1, brainpoolP512r1, modp2048, p384 } =
  PARAMETER_ID;

const withoutInfos = (prefix: string): Change =>
  editingInfos(['DG14'], (infos) =>
    infos.filter((info) => !decodeOid(readTlv(readTlv(info).value).value).startsWith(prefix)),
  );

/** Replaces the keys of Chip Authentication. An ID card keeps to version 2. */
const chipKeys =
  (...keys: [parameterId: number, cipher: CipherName, keyId?: number][]): Change =>
  (blueprint) => {
    const version = blueprint.eid ? 2 : 1;
    blueprint.chipAuthentication = keys.map((key) => ({ ...chipKey(blueprint, ...key), version }));
  };

const setsCa = (command: Command): boolean =>
  command.ins === INS.MANAGE_SECURITY_ENVIRONMENT && parametersOf(command) === MSE.INTERNAL_AT;
const isCa = ({ ins }: Command, card: Card): boolean =>
  ins === INS.GENERAL_AUTHENTICATE && card.session.messaging !== undefined;

const infoWithId = (blueprint: Blueprint, keyId: number, genuine: boolean) =>
  mappingKeys(blueprint).map((key) =>
    publicKeyInfo({ ...(genuine ? key : forgersKey(key)), keyId }, 'standardized'),
  );

const loneKey = editingInfos(['EF.CardSecurity'], (infos, blueprint) => {
  const usual = mappingKeys(blueprint).map((key) => publicKeyInfo(key, 'standardized'));
  const others = infos.filter((info) => !usual.some((it) => equalBytes(it, info)));
  return [...others, ...infoWithId(blueprint, 72, true)];
});

const beforeRollover: Change = (blueprint) => {
  if (!blueprint.trustPoints) return;
  blueprint.trustPoints = () => [
    ...(blueprint.eid ? [formerTestCvca('AT')] : []),
    formerTestCvca('IS'),
  ];
};

const rsaAa =
  (hash: HashName, key: 'active-authentication' | 'active-authentication-long'): Change =>
  (blueprint) =>
    (blueprint.activeAuthentication = { key: rsaKey(key), hash });
const longSignature = rsaAa('sha1', 'active-authentication-long');
const isAa = ({ ins }: Command): boolean => ins === INS.INTERNAL_AUTHENTICATE;

/** Takes extended length without saying so. */
const secretlyExtended: Change = (blueprint) => {
  if (blueprint.extendedLength) return;
  blueprint.extendedLength = EXTENDED_LENGTH;
  removing('EF.ATR/INFO')(blueprint);
};

/** Answers Active Authentication by `interceptor` if it came in this form of APDU. */
function aaInForm(form: 'short' | 'extended', interceptor: Interceptor): Change {
  const extended = new WeakMap<Card, boolean>();
  return both(
    secretlyExtended,
    onWire((command, send, card) => {
      extended.set(card, command.extended);
      return send();
    }),
    intercepting((command, next, card) =>
      isAa(command) && extended.get(card) === (form === 'extended')
        ? interceptor(command, next, card)
        : next(command),
    ),
  );
}

const cutShort = aaInForm('short', (command, next) => {
  const response = next(command);
  return { ...response, data: response.data.subarray(0, 231) };
});

const leadingZeros = afterIssue((profile, { activeAuthentication: aa }) => {
  if (aa) profile.signChallenge = challengeSigner(aa.key, aa.hash, 2);
});

const undeclaredEcdsa = (hash: HashName, parameterId: number = p384): Change =>
  both(
    (it) => (it.activeAuthentication = { key: ecKey(it.document.number, parameterId), hash }),
    withoutInfos('2.23.136.1.1.5'),
  );

const derSignature = afterIssue((profile, { activeAuthentication: aa }) => {
  if (aa) profile.signChallenge = (it) => sign({ scheme: 'ecdsa', hash: aa.hash }, aa.key, it);
});

const withoutAa: Change = both(
  (it) => delete it.activeAuthentication,
  refusing(isAa, SW.REFERENCE_NOT_FOUND),
);

const TRAILERS: Variants = (['sha256', 'sha1', 'sha224', 'sha384', 'sha512'] as const).map(
  (hash) => [HASHES[hash].label.toLowerCase(), rsaAa(hash, 'active-authentication')],
);

export const AUTHENTICATION_QUIRKS: Quirk[] = [
  {
    id: 'ca-info-missing',
    description: 'DG14 has a key and no ChipAuthenticationInfo. The chip knows MSE:Set KAT only.',
    specimen: 'pace-passport',
    passportsOnly: true,
    variants: only(
      both(
        chipKeys([brainpoolP256r1, '3DES']),
        withoutInfos(`${PROTOCOL_OID.CA}.`),
        refusing(setsCa, SW.WRONG_DATA),
      ),
    ),
  },
  {
    id: 'ca-suite-varies',
    description: 'Chip Authentication uses another cipher or group than PACE, or several keys.',
    specimen: 'pace-passport',
    variants: [
      ['3des', chipKeys([brainpoolP256r1, '3DES'])],
      ['p192', chipKeys([brainpoolP192r1, '3DES'])],
      ['p320', chipKeys([brainpoolP320r1, 'AES-256'])],
      ['p512', chipKeys([brainpoolP512r1, 'AES-256'])],
      ['dh', chipKeys([modp2048, 'AES-128'])],
      [
        'several-keys',
        chipKeys(
          [brainpoolP320r1, '3DES', 1],
          [brainpoolP256r1, 'AES-256', 200],
          [p384, 'AES-128', 300],
        ),
      ],
    ],
  },
  {
    id: 'cam-key-id',
    description: 'EF.CardSecurity has a second key on the curve, or one key with another id.',
    specimen: 'cam-passport',
    variants: [
      [
        'other-first',
        editingInfos(['EF.CardSecurity'], (infos, it) => [...infoWithId(it, 72, false), ...infos]),
      ],
      [
        'other-last',
        editingInfos(['EF.CardSecurity'], (infos, it) => [...infos, ...infoWithId(it, 72, false)]),
      ],
      ['lone', loneKey],
    ],
  },
  {
    id: 'ca-chaining',
    description: 'GENERAL AUTHENTICATE needs a chain for a long key, or a generous Le.',
    specimen: 'pace-passport',
    variants: [
      [
        'small-buffer',
        both(
          chipKeys([modp2048, 'AES-128']),
          refusing((it, card) => isCa(it, card) && (it.data?.length ?? 0) > 223, SW.WRONG_LENGTH),
        ),
      ],
      ['short-apdus', both(chipKeys([modp2048, 'AES-128']), shortApdusOnly)],
      [
        'tight-le',
        refusing(
          (it, card) => isCa(it, card) && it.cla === 0 && (it.le ?? 0) < MAX_SHORT_LE,
          SW.WRONG_LENGTH,
        ),
      ],
    ],
  },
  {
    id: 'ta-link-certs',
    description: 'The chip knows only the CVCA key from before the last rollover.',
    specimen: 'eac1-passport',
    variants: only(beforeRollover),
  },
  {
    id: 'aa-length',
    description: 'A signature of 256 bytes does not fit a short protected answer.',
    specimen: 'bac-passport',
    variants: [
      ['cut-short', both(longSignature, cutShort)],
      ['get-response', both(longSignature, shortApdusOnly)],
      [
        'nothing-if-extended',
        both(
          longSignature,
          aaInForm('extended', () => ok()),
        ),
      ],
      [
        'refused-if-short',
        both(
          longSignature,
          aaInForm('short', () => status(SW.WRONG_LENGTH)),
        ),
      ],
      ['needs-le', refusing((it) => isAa(it) && it.le === undefined, SW.WRONG_LE + 0x80)],
    ],
  },
  {
    id: 'aa-rsa-trailer',
    description: 'The RSA signature has a trailer of two bytes, or zeros ahead of its header.',
    specimen: 'bac-passport',
    variants: [
      ...TRAILERS,
      ['leading-zeros', both(rsaAa('sha1', 'active-authentication'), leadingZeros)],
    ],
  },
  {
    id: 'aa-ecdsa-hash',
    description: 'Active Authentication uses ECDSA, and nothing says with which hash.',
    specimen: 'bac-passport',
    variants: [
      ['sha-256', undeclaredEcdsa('sha256')],
      ['sha-224', undeclaredEcdsa('sha224', brainpoolP256r1)],
      ['sha-512', undeclaredEcdsa('sha512', PARAMETER_ID.p521)],
      ['der', both(undeclaredEcdsa('sha384'), derSignature)],
    ],
  },
  {
    id: 'no-clone-check',
    description: 'The chip has no Active Authentication, or no proof of originality at all.',
    specimen: 'pace-passport',
    passportsOnly: true,
    variants: [
      [
        'neither',
        both(withoutAa, chipKeys(), (it) => {
          it.pace = it.pace.filter(({ suite }) => suite.mapping !== 'CAM');
        }),
      ],
      ['no-aa', withoutAa],
    ],
  },
];
