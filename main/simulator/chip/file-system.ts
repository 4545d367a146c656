import { toBigInt, toHex } from '../../common/bytes';
import {
  INS,
  MAX_EXTENDED_LE,
  MAX_SHORT_LE,
  SW_OK,
  type Command,
  type Response,
} from '../../iso7816/apdu';
import { encodeTlv, unwrap } from '../../iso7816/tlv';
import { APPLICATION_IDS, FILES, type ElementaryFile } from '../../lds/files';
import type { Card } from './card';
import { permits } from './rights';
import { NO_DATA, ok, refuse, SW } from './status';

const MASTER_FILE = 0x3f00;
const P1 = { anyFile: 0x00, childFile: 0x02, byName: 0x04, shortFileId: 0x80 };
const P2_NO_ANSWER = 0x0c;

export const isRead = ({ ins }: Command): boolean =>
  ins === INS.READ_BINARY || ins === INS.READ_BINARY_ODD;

/** True once BAC or PACE has succeeded, or if the chip asks for neither. */
export function isOpen({ session, profile }: Card): boolean {
  return session.messaging !== undefined || profile.accessControl === 'none';
}

/** Doc 9303-10, 3.11 and 4.6; TR-03110-3, A.1.2; TR-03110-4, 2.1 and 2.2. */
function mayRead(card: Card, { name, application, shortFileId }: ElementaryFile): boolean {
  const { terminal, granted } = card.session;
  const generalProcedure = card.profile.terminalAuthentication?.version === 2;
  if (name === 'EF.CardSecurity') return generalProcedure ? !!terminal : isOpen(card);
  if (name === 'EF.ChipSecurity') return permits(terminal?.rights, 'AT', 'privileged-terminal');
  if (application === 'master') return true;
  if (application === 'eid') {
    return granted?.type === 'IS' || permits(granted, 'AT', `read-dg${shortFileId}`);
  }
  if (name === 'DG3' || name === 'DG4') return permits(granted, 'IS', `read-dg${shortFileId}`);
  return generalProcedure ? granted?.type === 'IS' : isOpen(card);
}

/** The file that a SELECT or READ BINARY command is about, whether or not the chip has it. */
export function addressedFile(card: Card, command: Command): ElementaryFile | undefined {
  const { ins, p1, p2, data = NO_DATA } = command;
  const find = (field: 'fileId' | 'shortFileId', id: number) =>
    FILES.find((file) => file.application === card.application && file[field] === id);
  if (ins === INS.SELECT) return p1 === P1.byName ? undefined : find('fileId', numberOf(data));
  if (!isRead(command)) return undefined;
  const shortFileId = shortFileIdOf(command);
  if (shortFileId) return find('shortFileId', shortFileId);
  const fileId = ins === INS.READ_BINARY_ODD ? p1 * 256 + p2 : 0;
  return fileId ? find('fileId', fileId) : card.file;
}

/** Zero if the command gives none. */
export function shortFileIdOf({ ins, p1, p2 }: Command): number {
  if (ins === INS.READ_BINARY) return p1 & P1.shortFileId ? p1 & 0x1f : 0;
  return ins === INS.READ_BINARY_ODD && p1 === 0 && p2 < 0x1f ? p2 : 0;
}

export function selectsMasterFile({ ins, p1, data }: Command): boolean {
  return ins === INS.SELECT && p1 === P1.anyFile && (!data || numberOf(data) === MASTER_FILE);
}

export function select(card: Card, command: Command): Response {
  const { p1, p2, data = NO_DATA } = command;
  // The chip keeps no file control information, so it answers without when asked for some.
  if ((p2 & ~P2_NO_ANSWER) !== 0) refuse(SW.WRONG_PARAMETERS);
  if (selectsMasterFile(command) || p1 === P1.byName) {
    const named = card.profile.applications.find(
      (name) => name !== 'master' && APPLICATION_IDS[name] === toHex(data),
    );
    card.application = p1 === P1.byName ? (named ?? refuse(SW.FILE_NOT_FOUND)) : 'master';
    card.file = undefined;
    return ok();
  }
  if (p1 !== P1.anyFile && p1 !== P1.childFile) refuse(SW.WRONG_PARAMETERS);
  if (data.length !== 2) refuse(SW.WRONG_LENGTH);
  makeCurrent(card, addressedFile(card, command));
  return ok();
}

function makeCurrent(card: Card, file: ElementaryFile | undefined) {
  // Before access control the chip does not even tell which files it has (Doc 9303-11, 4.3).
  if (card.application !== 'master' && !isOpen(card)) refuse(SW.SECURITY_NOT_SATISFIED);
  const content = file && card.content(file.name);
  if (!content) refuse(SW.FILE_NOT_FOUND);
  card.file = file;
  return { file, content };
}

export function readBinary(card: Card, command: Command, capacity: number): Response {
  const { p1, le = refuse(SW.WRONG_LENGTH) } = command;
  if (command.data) refuse(SW.WRONG_LENGTH);
  if (p1 >= P1.shortFileId + 0x20) refuse(SW.WRONG_PARAMETERS);
  return read(card, command, Math.min(le, capacity));
}

/** The offset comes in data object 54, and the content goes back in 53, whose header counts. */
export function readBinaryOdd(card: Card, command: Command, capacity: number): Response {
  const room = Math.min(command.le ?? refuse(SW.WRONG_LENGTH), capacity);
  const length = Math.max(Math.min(room - 2, 0x7f), Math.min(room - 3, 0xff), room - 4);
  const response = read(card, command, length);
  return response.data.length > 0
    ? { ...response, data: encodeTlv(0x53, response.data) }
    : response;
}

export function offsetOf({ ins, p1, p2, data = NO_DATA }: Command): number {
  if (ins === INS.READ_BINARY_ODD) return numberOf(unwrap(data, 0x54, 'READ BINARY'));
  return p1 & P1.shortFileId ? p2 : p1 * 256 + p2;
}

function read(card: Card, command: Command, length: number): Response {
  const offset = offsetOf(command);
  const addressed = addressedFile(card, command);
  const named = command.ins === INS.READ_BINARY ? shortFileIdOf(command) : command.p1 + command.p2;
  if (!addressed && !named) refuse(SW.NO_CURRENT_FILE);
  const { file, content } = makeCurrent(card, addressed);
  if (!mayRead(card, file)) refuse(SW.SECURITY_NOT_SATISFIED);
  if (offset > content.length) refuse(SW.OUTSIDE_FILE);
  if (length < 1) refuse(SW.WRONG_LENGTH);

  const data = content.subarray(offset, offset + length);
  // An Le of zeros asks for all there is, so an early end is then no cause for a warning.
  const asksForAll = command.le === MAX_SHORT_LE || command.le === MAX_EXTENDED_LE;
  const complete = data.length === length || (asksForAll && data.length > 0);
  return { data, sw: complete ? SW_OK : SW.END_OF_FILE };
}

function numberOf(bytes: Uint8Array): number {
  return Number(toBigInt(bytes));
}
