import { VidimusError } from '../../common/errors';
import { hash } from '../../crypto/hash';
import { encodePrivateKey, publicKeyOf, type PrivateKey } from '../../crypto/signing';
import { PROTOCOL_OID, type TaSuite } from '../../crypto/suites';
import { makeChat, type CvRole, type Right } from '../../pki/chat';
import { cvDate, cvKeyOf, parseCvCertificate, type CvExtension } from '../../pki/cv-certificate';
import { issueCvCertificate } from '../../pki/cv-issue';
import { encodeCvKey } from '../../pki/cv-key';
import type { Blueprint } from '../blueprint';
import { TERMINAL_SECTOR } from '../chip/eid';
import { addDays } from './dates';
import { ecKey, remembered } from './keys';

type TerminalType = 'IS' | 'AT';

const SUITE: TaSuite = {
  name: 'id-TA-ECDSA-SHA-256',
  oid: `${PROTOCOL_OID.TA}.2.3`,
  scheme: 'ECDSA',
  hash: 'sha256',
};
const RI_ECDH_SHA_256 = `${PROTOCOL_OID.RI}.2.3`;

/** All that a terminal can show, without the chip-individual key or the right to write. */
const TERMINAL_RIGHTS: Right[] = [
  ...Array.from({ length: 22 }, (_, i): Right => `read-dg${i + 1}`),
  'age-verification',
  'place-verification',
  'restricted-identification',
  'can-allowed',
];

export interface Grant {
  rights?: readonly Right[] | 'all';
  /** ISO dates. */
  effective?: string;
  expires?: string;
  extensions?: CvExtension[];
}

/** A key of the test PKI follows from its holder reference. */
export const keyOfHolder = (reference: string): PrivateKey => ecKey(reference);

/** A certificate of the test PKI. Tests use it to make chains that a chip must refuse. */
export function testCertificate(
  type: TerminalType,
  role: CvRole,
  [car, chr]: [issuer: string, holder: string],
  { rights = 'all', effective = '2020-01-01', expires = '2099-12-31', extensions = [] }: Grant = {},
): Uint8Array {
  const publicKey = { suite: SUITE, key: publicKeyOf(keyOfHolder(chr)) };
  return issueCvCertificate(
    { car, chr, publicKey, chat: makeChat(type, role, rights), effective, expires, extensions },
    { suite: SUITE, privateKey: keyOfHolder(car) },
  );
}

export function testReferences(type: TerminalType) {
  return {
    formerCvca: `UTCVCA${type}00001`,
    cvca: `UTCVCA${type}00002`,
    dv: `UTDV${type}00001`,
    terminal: `UTTERM${type}00001`,
  };
}

/** What the specimens trust: the same bytes on every day. */
export const testCvca = remembered((type: TerminalType) => {
  const { cvca } = testReferences(type);
  return testCertificate(type, 'cvca', [cvca, cvca]);
});

/** The CVCA key before the rollover, which only chips with a quirk still hold. */
export const formerTestCvca = remembered((type: TerminalType) => {
  const { formerCvca } = testReferences(type);
  const dates = { effective: '2017-01-01', expires: '2020-06-30' };
  return testCertificate(type, 'cvca', [formerCvca, formerCvca], dates);
});

const testLink = remembered((type: TerminalType) => {
  const { formerCvca, cvca } = testReferences(type);
  return testCertificate(type, 'cvca', [formerCvca, cvca]);
});

export interface SpecimenCredentials {
  /** The CVCA, the DV and the terminal. */
  certificates: Uint8Array[];
  /** The former CVCA, and its link to the present one. */
  links: Uint8Array[];
  /** The terminal's key as PKCS#8. */
  privateKey: Uint8Array;
  /** For Restricted Identification: the sector's public key data object, which the terminal's certificate names. */
  sectorKey?: Uint8Array;
}

/** Credentials that the specimens accept. Their keys are public. `grant` changes the terminal's. */
export function specimenCredentials(
  type: TerminalType,
  now = new Date(),
  grant: Grant = {},
): SpecimenCredentials {
  const { cvca, dv, terminal } = testReferences(type);
  const days = (count: number) => cvDate(addDays(now, count));
  const sectorSuite = { ...SUITE, oid: RI_ECDH_SHA_256 };
  const sectorKey =
    type === 'AT' && encodeCvKey({ suite: sectorSuite, key: publicKeyOf(ecKey('sector')) }, true);
  const extensions = sectorKey
    ? [{ oid: TERMINAL_SECTOR, objects: [{ tag: 0x80, value: hash(SUITE.hash, sectorKey) }] }]
    : [];
  return {
    certificates: [
      testCvca(type),
      testCertificate(type, 'dv-domestic', [cvca, dv], { effective: days(-7), expires: days(180) }),
      testCertificate(type, 'terminal', [dv, terminal], {
        rights: TERMINAL_RIGHTS,
        effective: days(-1),
        expires: days(90),
        extensions,
        ...grant,
      }),
    ],
    links: [formerTestCvca(type), testLink(type)],
    privateKey: encodePrivateKey(keyOfHolder(terminal)),
    ...(sectorKey && { sectorKey }),
  };
}

/** Makes `certificate` the chip's one trust point for its type of terminal. Throws `unusable-cvca`. */
export function useCvca(blueprint: Blueprint, certificate: Uint8Array): void {
  const unusable = (message: string, remedy: string, cause?: unknown) =>
    new VidimusError('unusable-cvca', message, remedy, { cause });
  const giveCvca = 'Give the certificate of the CVCA, at the top of the chain.';
  const { trustPoints } = blueprint;
  if (!trustPoints) {
    throw unusable(
      'This specimen has no Terminal Authentication.',
      'Use eac1-passport or eid-card.',
    );
  }
  let parsed;
  try {
    parsed = parseCvCertificate(certificate);
    if (parsed.role === 'cvca') cvKeyOf(parsed);
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    throw unusable(`That is no usable CV certificate: ${error.message}`, giveCvca, error);
  }
  const { role, chr, chat } = parsed;
  if (role !== 'cvca') throw unusable(`${chr} is not a CVCA.`, giveCvca);
  if (!blueprint.eid && chat.type !== 'IS') {
    throw unusable(
      `${chr} is for terminals of type ${chat.type}, and a passport knows inspection systems only.`,
      'Give a CVCA of type IS, or use eid-card.',
    );
  }
  const ofOtherType = (bytes: Uint8Array) => parseCvCertificate(bytes).chat.type !== chat.type;
  blueprint.trustPoints = () => [certificate, ...trustPoints().filter(ofOtherType)];
}
