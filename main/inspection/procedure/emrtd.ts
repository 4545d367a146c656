import { equalBytes } from '../../common/bytes';
import {
  type MappingProof,
  verifyChipAuthenticationMapping,
} from '../../eac/chip-authentication-mapping';
import type { FileResult } from '../../iso7816/file-reader';
import { parseCom } from '../../lds/com';
import { infosOfKind, type SecurityInfo } from '../../lds/security-infos';
import { parseSod } from '../../lds/sod';
import { type Chat, hasRight } from '../../pki/chat';
import { integrityOf } from '../judge/integrity';
import type { Opened } from './access';
import { challengeChip } from './active-authentication';
import { ahead } from './ahead';
import { authenticateChip, type CaPlan, planChipAuthentication } from './chip-authentication';
import { differsFromSigned, readAfterReset } from './master-file';
import { cardSecurityInfos, dg14Infos, orElse } from './parsing';
import type { Session } from './session';
import { authenticateInspectionSystem, isOfType, loadTerminal } from './terminal';

const MANDATORY = [1, 2];
const SENSITIVE = [3, 4];
const KEYS = [14, 15];
const TEXT = [1, 11, 12];

/** The inspection of the eMRTD application, from EF.SOD on (Doc 9303-11, 4.2 and 6 to 7). */
export async function inspectEmrtd(session: Session, opened: Opened): Promise<void> {
  const { chipProof } = session.options.choices ?? {};
  const signed = signedGroups(session);
  const cardSecurity = ahead(() => cardSecurityInfos(session.evidence));
  if (signed.includes(14)) await session.read('DG14');
  const plan = planChipAuthentication(session);
  const groups = await groupsToRead(session, signed);
  const read = (wanted: (group: number) => boolean) => readGroups(session, groups.filter(wanted));

  // The proofs come first, so that they are verified while the portrait is on its way. Some chips
  // refuse Active Authentication after Chip Authentication.
  await read((group) => KEYS.includes(group));
  if (chipProof !== 'ca') await challengeChip(session);
  const hasSensitive = groups.some((group) => SENSITIVE.includes(group));
  const terminal = hasSensitive ? await loadTerminal(session) : undefined;
  const needed = chipProof === 'ca' || (terminal && isOfType(terminal, 'IS'));
  const wanted =
    plan && chipProof !== 'aa' && (needed || !provedByMapping(session, cardSecurity(), plan));
  const chip = wanted ? await authenticateChip(session, plan) : undefined;

  await read((group) => TEXT.includes(group));
  session.expectWait();
  const goodMapping = ahead(() => verifiedMapping(session, cardSecurity()));
  const looksDowngraded = ahead(() =>
    differsFromSigned(session, [...dg14Infos(session.evidence), ...cardSecurity()]),
  );
  await read((group) => !SENSITIVE.includes(group));

  const rights = terminal && (await authenticateInspectionSystem(session, terminal, opened, chip));
  if (rights) await read((group) => hasRight(rights, `read-dg${group}`));

  if (session.evidence.proofs.cam !== goodMapping()) await repeatMapping(session, cardSecurity());
  if (looksDowngraded()) await session.outside(() => readAfterReset(session));
}

/** The same application on an ID card that releases it only after EAC version 2, which is done. */
export async function readEmrtdWithRights(session: Session, rights: Chat): Promise<void> {
  const groups = await groupsToRead(session, signedGroups(session));
  const permitted = (group: number) =>
    !SENSITIVE.includes(group) || hasRight(rights, `read-dg${group}`);
  await readGroups(session, groups.filter(permitted));
  if (session.options.choices?.chipProof !== 'ca') await challengeChip(session);
}

function signedGroups({ evidence }: Session): number[] {
  const sod = evidence.files['EF.SOD'];
  return sod ? orElse(() => [...parseSod(sod).hashes.keys()], []) : [];
}

/**
 * EF.SOD decides: a copy can strike its key files off EF.COM. What only EF.COM lists is read too,
 * for the judge to name as unsigned.
 */
async function groupsToRead(session: Session, signed: number[]): Promise<number[]> {
  const com = await session.read('EF.COM');
  const listed = com ? orElse(() => parseCom(com).dataGroups, []) : [];
  return [...new Set([...MANDATORY, ...signed, ...listed])].sort((a, b) => a - b);
}

async function readGroups(session: Session, groups: number[]): Promise<void> {
  const { files, refusedFiles } = session.evidence;
  for (const group of groups) {
    const name = `DG${group}` as const;
    if (files[name] || refusedFiles[name] !== undefined) continue;
    session.keep(name, await (name === 'DG13' ? fetchDg13(session) : session.fetch(name)));
  }
}

/** Its content is the issuer's affair, and may go on past the length that its first bytes state. */
async function fetchDg13(session: Session): Promise<FileResult> {
  const sod = session.evidence.files['EF.SOD'];
  const list = sod && orElse(() => parseSod(sod), undefined);
  const integrity = (result: FileResult) =>
    'bytes' in result && integrityOf({ DG13: result.bytes }, 'emrtd', list).get('DG13');
  const stated = await session.fetch('DG13');
  if (integrity(stated) !== 'altered') return stated;
  const whole = await session.fetch('DG13', { tag: undefined });
  return integrity(whole) === 'matches' ? whole : stated;
}

/**
 * Nothing ties EF.CardSecurity to this document's EF.SOD. So the mapping makes Chip Authentication
 * needless only if every key that it can have used is in DG14 as well.
 */
function provedByMapping(
  session: Session,
  cardSecurity: SecurityInfo[],
  { offers }: CaPlan,
): boolean {
  const { cam } = session.evidence.proofs;
  const keys = infosOfKind(cardSecurity, 'chip-authentication-public-key');
  const named = keys.filter(({ keyId }) => keyId === cam?.parameterId);
  const used = named.length > 0 ? named : keys;
  const inDg14 = (key: Uint8Array) => offers.some(({ publicKey }) => equalBytes(publicKey, key));
  return cam !== undefined && used.length > 0 && used.every(({ publicKey }) => inDg14(publicKey));
}

/** The proof of the latest PACE, if it holds. */
function verifiedMapping(session: Session, cardSecurity: SecurityInfo[]): MappingProof | undefined {
  const { cam } = session.evidence.proofs;
  return cam && verifyChipAuthenticationMapping(cam, cardSecurity) ? cam : undefined;
}

/** No MAC covers the mapping's proof, so a wrong one counts only if a second run gives one too. */
async function repeatMapping(session: Session, cardSecurity: SecurityInfo[]): Promise<void> {
  if (cardSecurity.length === 0 || verifiedMapping(session, cardSecurity)) return;
  await session.renew();
  if (verifiedMapping(session, cardSecurity)) {
    session.tolerate('cam-repeated', "The mapping's proof held only when PACE was repeated.");
  }
}
