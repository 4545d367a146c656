import { equalBytes, fromHex, toHex } from '../../common/bytes';
import { INS, MAX_EXTENDED_LE, MAX_SHORT_LE, SW_OK } from '../../iso7816/apdu';
import { declaredBuffers } from '../../iso7816/atr-info';
import { hasData, meansEndOfFile } from '../../iso7816/file-commands';
import type { FileResult } from '../../iso7816/file-reader';
import { SW } from '../../iso7816/status';
import { parseSecurityInfos, type SecurityInfo } from '../../lds/security-infos';
import { orElse } from './parsing';
import { addressOf, type Session } from './session';

const SELECT_MASTER_FILE = { cla: 0, ins: INS.SELECT, p1: 0, p2: 0x0c, data: fromHex('3F00') };

/** Doc 9303-11, 4.2, step 1. */
export async function readCardAccess(session: Session): Promise<SecurityInfo[]> {
  session.begin('Reset');
  await session.startOver();
  const file = await readAfterReset(session);
  return orElse(() => (file ? parseSecurityInfos(file) : []), []);
}

/**
 * A chip that was reset is in the master file, and many refuse to select it. That is tried only if
 * the file is not found, since a reset that leaves the field on may not have reached the chip.
 */
export async function readAfterReset(session: Session): Promise<Uint8Array | undefined> {
  const name = 'EF.CardAccess';
  const first = await session.fetch(name);
  // The eMRTD application has EF.CVCA under the same identifiers.
  const found = (result: FileResult) => 'bytes' in result && result.bytes[0] !== 0x42;
  if (found(first)) return session.keep(name, first);

  const second = (await selectMasterFile(session)) ? await session.fetch(name) : first;
  if (!found(second)) {
    return session.keep(name, 'refusal' in second ? second : { refusal: SW.FILE_NOT_FOUND });
  }
  session.tolerate('select-mf-needed', 'After a reset, the chip was not in the master file.');
  return session.keep(name, second);
}

export async function selectMasterFile(session: Session): Promise<boolean> {
  return (await session.ask(SELECT_MASTER_FILE)).sw === SW_OK;
}

/** Extended length is for reading only where the chip states its buffer sizes (9303-11, 9.3.1). */
export async function learnBufferSizes(session: Session): Promise<void> {
  const { channel, evidence, options } = session;
  if (channel.shortOnly) return;

  session.begin('Read EF.ATR/INFO');
  const file = await session.attempt(() => readAtrInfo(session));
  // Some chips do not get over being asked for this file before access control.
  if (!file) await session.startOver();
  channel.buffers = file && declaredBuffers(file);
  const whole = file && file.length < MAX_SHORT_LE;
  if (channel.buffers && whole) evidence.files['EF.ATR/INFO'] = file;
  if (options.choices?.apduLength === 'extended') {
    channel.buffers ??= { command: MAX_EXTENDED_LE, response: MAX_EXTENDED_LE };
  }
}

/** The file is only a hint, so it is worth a second try only if the first asked for too much. */
async function readAtrInfo({ files }: Session): Promise<Uint8Array | undefined> {
  const address = addressOf('EF.ATR/INFO');
  const response = await files.glance(address);
  if (hasData(response)) return response.data;
  if (!meansEndOfFile(response.sw) && response.sw !== SW.WRONG_LENGTH) return undefined;
  const result = await files.read(address);
  return 'bytes' in result ? result.bytes : undefined;
}

/** Makes sure, in a restored session, that the chip still offers what it did. */
export function recheckOnRestore(session: Session): void {
  if (session.evidence.files['EF.CardAccess']) {
    session.onRestore(() => readAfterReset(session));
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
