import { concat, toLatin1 } from '../../common/bytes';
import { verifySignature } from '../../crypto/signature';
import type { Response } from '../../iso7816/apdu';
import { encodeTlv, findTag, type Tlv } from '../../iso7816/tlv';
import { effectiveChat } from '../../pki/chat';
import { CV_TAG, parseCvCertificate, suiteAlgorithm } from '../../pki/cv-certificate';
import type { Card } from './card';
import { mechanismOf, valueOf } from './data-objects';
import { permits } from './rights';
import { NO_DATA, ok, refuse, SW } from './status';

// TR-03110-3, B.3, and Doc 9303-11, 7.1.

/**
 * Version 1 follows Chip Authentication or its mapping, and version 2 follows PACE with a CHAT.
 * Either runs once in a session.
 */
function begin(card: Card) {
  const { session, trustPoints, profile } = card;
  if (!trustPoints) refuse(SW.REFERENCE_NOT_FOUND);
  const version = profile.terminalAuthentication?.version;
  const prepared = version === 1 ? session.terminalKey : session.confinement;
  if (!prepared || session.terminal) refuse(SW.SECURITY_NOT_SATISFIED);
  return { session, trustPoints, version };
}

/** MSE:Set DST names a trust point, or the key that was imported last. */
export function setVerificationKey(card: Card, objects: Tlv[]): Response {
  const { session, trustPoints } = begin(card);
  const reference = toLatin1(valueOf(objects, 0x83));
  const { imported } = session;
  session.selected =
    trustPoints.find(reference) ?? (imported?.certificate.chr === reference ? imported : undefined);
  return session.selected ? ok() : refuse(SW.REFERENCE_NOT_FOUND);
}

/** PSO:Verify Certificate. */
export function verifyCertificate(card: Card, content: Uint8Array): Response {
  const { session, trustPoints } = begin(card);
  const issuer = session.selected ?? refuse(SW.CONDITIONS_NOT_SATISFIED);
  session.selected = undefined;
  const certificate = parseCvCertificate(encodeTlv(CV_TAG.certificate, content));
  session.imported = trustPoints.accept(certificate, issuer);
  return ok();
}

/** MSE:Set AT. In version 2 the terminal commits here to its ephemeral key and its questions. */
export function setTerminalAuthentication(card: Card, objects: Tlv[]): Response {
  const { session, version } = begin(card);
  const { imported } = session;
  session.selected = undefined;
  const reference = toLatin1(valueOf(objects, 0x83));
  if (imported?.certificate.chr !== reference || imported.certificate.role !== 'terminal') {
    refuse(SW.REFERENCE_NOT_FOUND);
  }
  if (version === 2) {
    if (mechanismOf(objects) !== imported.key.suite.oid) refuse(SW.WRONG_DATA);
    session.terminalKey = valueOf(objects, 0x91);
    session.auxiliaryData = findTag(objects, 0x67)?.raw;
  }
  session.selected = imported;
  return ok();
}

export function externalAuthenticate(card: Card, signature: Uint8Array): Response {
  const { session, version } = begin(card);
  const { selected, challenge, chipIdentifier, terminalKey, confinement } = session;
  session.challenge = undefined;
  if (selected?.certificate.role !== 'terminal' || !challenge || !chipIdentifier || !terminalKey) {
    refuse(SW.CONDITIONS_NOT_SATISFIED);
  }
  if (selected.rights.type !== (confinement?.type ?? 'IS')) refuse(SW.CONDITIONS_NOT_SATISFIED);

  const signed = concat(chipIdentifier, challenge, terminalKey, session.auxiliaryData ?? NO_DATA);
  const { suite, key } = selected.key;
  if (!verifySignature(suiteAlgorithm(suite), key, signed, signature)) {
    refuse(SW.VERIFICATION_FAILED);
  }

  const rights = effectiveChat(selected.rights, confinement ? [confinement] : []);
  const withoutPin = rights.type === 'AT' && session.password === 'can';
  if (withoutPin && !permits(rights, 'AT', 'can-allowed')) refuse(SW.SECURITY_NOT_SATISFIED);
  session.terminal = { ...selected, rights };
  if (version === 1) session.granted = rights;
  return ok();
}
