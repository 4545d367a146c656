import { equalBytes, toBigInt, toLatin1 } from '../../common/bytes';
import type { DomainParameters } from '../../crypto/domain-parameters';
import { groupOf } from '../../crypto/group';
import { hash } from '../../crypto/hash';
import { knownCurve } from '../../crypto/public-key-parameters';
import type { Command, Response } from '../../iso7816/apdu';
import { decodeOid, DER } from '../../iso7816/der';
import { encodeTlv, findTag, readTlv, readTlvs, unwrap, type Tlv } from '../../iso7816/tlv';
import type { Right } from '../../pki/chat';
import type { Card } from './card';
import {
  authenticationAnswer,
  authenticationData,
  chooseByReference,
  mechanismOf,
  valueOf,
} from './data-objects';
import type { EidProfile } from './profile';
import { permits } from './rights';
import { ok, refuse, SW } from './status';

export const TERMINAL_SECTOR = '0.4.0.127.0.7.3.1.3.2';

interface Question {
  right?: Right;
  holds(card: EidProfile, asked: Uint8Array): boolean;
}

function dateIn(asked: Uint8Array): string {
  const date = toLatin1(asked);
  return /^\d{8}$/.test(date) ? date : refuse(SW.WRONG_DATA);
}

/** TR-03110-3, A.7.5. */
const QUESTIONS: Partial<Record<string, Question>> = {
  '0.4.0.127.0.7.3.1.4.1': {
    right: 'age-verification',
    holds: ({ dateOfBirth }, asked) => dateOfBirth <= dateIn(asked),
  },
  '0.4.0.127.0.7.3.1.4.2': { holds: ({ dateOfExpiry }, asked) => dateOfExpiry >= dateIn(asked) },
  '0.4.0.127.0.7.3.1.4.3': {
    right: 'place-verification',
    holds: ({ municipalityId }, asked) => equalBytes(municipalityId.slice(0, asked.length), asked),
  },
};

/** The special functions are for an authentication terminal, within the eID application. */
function authorize({ profile, session, application }: Card, right?: Right): EidProfile {
  if (!profile.eid) refuse(SW.REFERENCE_NOT_FOUND);
  const { granted } = session;
  if (granted?.type !== 'AT' || (right && !permits(granted, 'AT', right))) {
    refuse(SW.SECURITY_NOT_SATISFIED);
  }
  return application === 'eid' ? profile.eid : refuse(SW.CONDITIONS_NOT_SATISFIED);
}

/** VERIFY (B.14.10) answers only a question that the terminal signed beforehand. */
export function verifyAuxiliaryData(card: Card, data: Uint8Array): Response {
  const oid = decodeOid(unwrap(data, DER.OID, 'VERIFY'));
  const question = QUESTIONS[oid] ?? refuse(SW.REFERENCE_NOT_FOUND);
  const eid = authorize(card, question.right);
  const committed = card.session.auxiliaryData ?? refuse(SW.REFERENCE_NOT_FOUND);
  const template = readTlvs(readTlv(committed).value)
    .map(({ value }) => readTlvs(value))
    .findLast((objects) => decodeOid(valueOf(objects, DER.OID)) === oid);
  if (!template) refuse(SW.REFERENCE_NOT_FOUND);
  return question.holds(eid, valueOf(template, 0x53)) ? ok() : refuse(SW.VERIFICATION_FAILED);
}

/** Restricted Identification (B.4): the hash of a key agreement with the terminal's sector. */
export function setRestrictedIdentification(card: Card, objects: Tlv[]): Response {
  const oid = mechanismOf(objects);
  const keys = authorize(card).restrictedIdentification.filter(({ suite }) => suite.oid === oid);
  const { suite, parameters, privateKey, authorizedOnly } = chooseByReference(
    objects,
    keys,
    ({ keyId }) => keyId,
  );
  if (authorizedOnly) authorize(card, 'restricted-identification');

  const step = (command: Command): Response => {
    const [sector] = authenticationData(command);
    if (sector?.tag !== 0xa0 && sector?.tag !== 0xa2) refuse(SW.WRONG_DATA);
    const first = sector.tag === 0xa0;
    requireOwnSector(card, sector, first ? 0x80 : 0x81);
    const stated = readTlvs(sector.value);
    const agreed = groupOf(parameters).decode(publicValue(stated, parameters)).multiply(privateKey);
    if (first) card.session.protocol = step;
    return authenticationAnswer(encodeTlv(first ? 0x81 : 0x83, hash(suite.hash, agreed.secret())));
  };
  card.session.protocol = step;
  return ok();
}

/** C.3.2.1: the terminal's certificate holds the hash of the sector's key. */
function requireOwnSector({ session: { terminal } }: Card, sector: Tlv, tag: number): void {
  const extension = terminal?.certificate.extensions.find(({ oid }) => oid === TERMINAL_SECTOR);
  const certified = extension?.objects.find((object) => object.tag === tag);
  if (!terminal || !certified) refuse(SW.REFERENCE_NOT_FOUND);
  const sent = hash(terminal.hash, encodeTlv(0x7f49, sector.value));
  if (!equalBytes(sent, certified.value)) refuse(SW.VERIFICATION_FAILED);
}

/** D.3.2 and D.3.3. The key must state the chip's own parameters. */
function publicValue(objects: Tlv[], own: DomainParameters): Uint8Array {
  const at = (tag: number) => valueOf(objects, tag);
  if (own.kind === 'DH') {
    const isOwn = [own.p, own.q, own.g].every((value, i) => value === toBigInt(at(0x81 + i)));
    return isOwn ? at(0x84) : refuse(SW.WRONG_DATA);
  }
  const h = findTag(objects, 0x87)?.value;
  const stated = { p: at(0x81), a: at(0x82), b: at(0x83), generator: at(0x84), n: at(0x85), h };
  return knownCurve(stated) === own ? at(0x86) : refuse(SW.WRONG_DATA);
}
