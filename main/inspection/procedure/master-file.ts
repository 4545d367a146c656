import { equalBytes, toHex } from '../../common/bytes';
import { hasCode } from '../../common/errors';
import { MAX_EXTENDED_LE } from '../../iso7816/apdu';
import { declaredBuffers } from '../../iso7816/atr-info';
import { isError, SW } from '../../iso7816/status';
import { fileNamed } from '../../lds/files';
import { parseSecurityInfos, type SecurityInfo } from '../../lds/security-infos';
import { orElse } from './parsing';
import type { Session } from './session';

/**
 * Doc 9303-11, 4.2, step 1. A chip that was just reset is in the master file, so SELECT MF, which
 * many refuse, is never sent.
 */
export async function readCardAccess(session: Session): Promise<SecurityInfo[]> {
  session.begin('Reset');
  await session.startOver();
  let file = await session.read('EF.CardAccess');
  const { refusedFiles } = session.evidence;
  const refusal = refusedFiles['EF.CardAccess'];
  if (refusal === SW.SM_OBJECTS_MISSING || refusal === SW.SM_OBJECTS_INCORRECT) {
    session.tolerate('stale-sm', 'The chip was still in an earlier secure messaging session.');
    delete refusedFiles['EF.CardAccess'];
    file = await session.read('EF.CardAccess');
  }
  return orElse(() => (file ? parseSecurityInfos(file) : []), []);
}

/** Extended length is for reading only where the chip states its buffer sizes (9303-11, 9.3.1). */
export async function learnBufferSizes(session: Session): Promise<void> {
  const { channel, evidence } = session;
  const file = fileNamed('EF.ATR/INFO');
  if (channel.shortBecause || !file) return;

  session.begin('Read EF.ATR/INFO');
  const { data, sw } = await session.files.glance(file).catch((error: unknown) => {
    if (!hasCode(error, 'card-reset', 'transmit-failed')) throw error;
    return { data: new Uint8Array(), sw: 0 };
  });
  channel.buffers = declaredBuffers(data);
  if (channel.buffers && data.length < channel.maxPayload) evidence.files[file.name] = data;
  // Some chips do not get over being asked for a file that they lack before access control.
  if (isError(sw) && data.length === 0) await session.startOver();
  if (session.options.choices?.apduLength === 'extended') {
    channel.buffers ??= { command: MAX_EXTENDED_LE, response: MAX_EXTENDED_LE };
  }
}

/** Makes sure, in a restored session, that the chip still offers what it did. */
export function recheckOnRestore(session: Session): void {
  if (session.evidence.files['EF.CardAccess']) {
    session.onRestore(() => session.read('EF.CardAccess'));
  }
}

/**
 * EF.CardAccess came without a MAC. Where it differs from what is signed, it has to be read a
 * second time, so that a disturbed answer does not make a genuine document look downgraded.
 */
export function differsFromSigned(session: Session, signed: readonly SecurityInfo[]): boolean {
  const file = session.evidence.files['EF.CardAccess'];
  const offered = orElse(() => (file ? parseSecurityInfos(file) : []), undefined);
  if (!offered) return true;
  const signedEntries = new Set(signed.map(({ raw }) => toHex(raw)));
  const isOffered = ({ raw }: SecurityInfo) => offered.some((info) => equalBytes(info.raw, raw));
  return (
    offered.some(({ raw }) => !signedEntries.has(toHex(raw))) ||
    signed.some((info) => info.kind === 'pace' && !isOffered(info))
  );
}
