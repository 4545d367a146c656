import { equalBytes } from '../../common/bytes';
import { parseCardSecurity } from '../../lds/card-security';
import { parseCom } from '../../lds/com';
import { infosOfKind, parseDg14, type SecurityInfo } from '../../lds/security-infos';
import { parseSod } from '../../lds/sod';
import { hasRight } from '../../pki/chat';
import type { Opened } from './access';
import {
  authenticateChip,
  type CaPlan,
  challengeChip,
  planChipAuthentication,
} from './chip-proofs';
import { differsFromSigned, readAfterReset } from './master-file';
import { orElse } from './parsing';
import type { Session } from './session';
import { authenticateInspectionSystem, isOfType, loadTerminal } from './terminal';

const MANDATORY = [1, 2];
const SENSITIVE = [3, 4];

/** The inspection of the eMRTD application, from EF.SOD on (Doc 9303-11, 4.2 and 6 to 7). */
export async function inspectEmrtd(session: Session, opened: Opened): Promise<void> {
  const { choices = {} } = session.options;
  const signed = signedGroups(session);
  if (signed.includes(14)) await session.read('DG14');
  const plan = planChipAuthentication(session);
  const groups = await groupsToRead(session, signed);
  const sensitive = groups.filter((group) => SENSITIVE.includes(group));

  const terminal = sensitive.length > 0 ? await loadTerminal(session) : undefined;
  const needed = choices.chipProof === 'ca' || (terminal && isOfType(terminal, 'IS'));
  const wanted = plan && choices.chipProof !== 'aa' && (needed || !provedByMapping(session, plan));
  const chip = wanted ? await authenticateChip(session, plan) : undefined;

  await readGroups(
    session,
    groups.filter((group) => !SENSITIVE.includes(group)),
  );
  if (choices.chipProof !== 'ca') await challengeChip(session);
  if (terminal) {
    const rights = await authenticateInspectionSystem(session, terminal, opened, chip);
    await readGroups(
      session,
      sensitive.filter((group) => rights && hasRight(rights, `read-dg${group}`)),
    );
  }
  await confirmCardAccess(session);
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
    if (!files[name] && refusedFiles[name] === undefined) await session.read(name);
  }
}

/**
 * Nothing ties EF.CardSecurity to this document's EF.SOD. So the mapping makes Chip Authentication
 * needless only if every key that it can have used is in DG14 as well.
 */
function provedByMapping(session: Session, { offers }: CaPlan): boolean {
  const { cam } = session.evidence.proofs;
  const keys = infosOfKind(cardSecurityInfos(session), 'chip-authentication-public-key');
  const named = keys.filter(({ keyId }) => keyId === cam?.parameterId);
  const used = named.length > 0 ? named : keys;
  const inDg14 = (key: Uint8Array) => offers.some(({ publicKey }) => equalBytes(publicKey, key));
  return cam !== undefined && used.length > 0 && used.every(({ publicKey }) => inDg14(publicKey));
}

function cardSecurityInfos({ evidence }: Session): SecurityInfo[] {
  const file = evidence.files['EF.CardSecurity'];
  return file ? orElse(() => parseCardSecurity(file).infos, []) : [];
}

async function confirmCardAccess(session: Session): Promise<void> {
  const { DG14 } = session.evidence.files;
  const signed = DG14 ? orElse(() => parseDg14(DG14), []) : [];
  if (!differsFromSigned(session, [...signed, ...cardSecurityInfos(session)])) return;
  await session.outside(() => readAfterReset(session));
}
