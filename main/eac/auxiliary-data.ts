import type { EidQuestions } from '../../shared/inspection';
import { fromHex, fromLatin1 } from '../common/bytes';
import { VidimusError } from '../common/errors';
import { INS, type Channel } from '../iso7816/apdu';
import { derOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { accepted } from './commands';

export type Verification = 'age' | 'validity' | 'place';

/** TR-03110-3, A.7.5. */
const OIDS: Record<Verification, string> = {
  age: '0.4.0.127.0.7.3.1.4.1',
  validity: '0.4.0.127.0.7.3.1.4.2',
  place: '0.4.0.127.0.7.3.1.4.3',
};

const CLA_PROPRIETARY = 0x80;
const VERIFICATION_FAILED = 0x6300;

/** Throws `invalid-question`. Call it before PACE, so that the PIN is not entered in vain. */
export function checkQuestions({ minimumAge, communityId }: EidQuestions): void {
  const invalid = (message: string, remedy: string) =>
    new VidimusError('invalid-question', message, remedy);
  if (minimumAge !== undefined && !/^(1[0-4]|\d)?\d$/.test(String(minimumAge))) {
    throw invalid(
      'The age to verify is not a number of years.',
      'Give a whole number, such as 18.',
    );
  }
  if (communityId !== undefined && !/^(\d\d){1,7}$/.test(communityId)) {
    throw invalid(
      'The community ID is not 2 to 14 digits in pairs.',
      'Give its leading pairs of digits, such as 027605.',
    );
  }
}

/**
 * Data object 67, which Terminal Authentication signs: the terminal commits to its questions, so
 * it cannot search for a date by asking many. Validity is always asked, for the local day of `now`.
 */
export function auxiliaryData(questions: EidQuestions, now: Date): Uint8Array {
  checkQuestions(questions);
  const { minimumAge, communityId } = questions;
  const template = (kind: Verification, value: Uint8Array) =>
    encodeTlv(0x73, derOid(OIDS[kind]), encodeTlv(0x53, value));
  return encodeTlv(
    0x67,
    ...(minimumAge === undefined ? [] : [template('age', dateOf(now, minimumAge))]),
    template('validity', dateOf(now, 0)),
    ...(communityId === undefined ? [] : [template('place', fromHex(communityId))]),
  );
}

/** The chip's answer to a question committed to before (B.14.10). Throws `chip-refused`. */
export async function verifyAuxiliaryData(channel: Channel, kind: Verification): Promise<boolean> {
  const data = derOid(OIDS[kind]);
  const response = await channel.send({
    cla: CLA_PROPRIETARY,
    ins: INS.VERIFY,
    p1: 0x80,
    p2: 0,
    data,
  });
  if (response.sw === VERIFICATION_FAILED) return false;
  accepted(response, `the verification of ${kind}`);
  return true;
}

/** YYYYMMDD. Counted back from 29 February to a year without one, it is the 28th. */
function dateOf(now: Date, yearsAgo: number): Uint8Array {
  const year = now.getFullYear() - yearsAgo;
  const month = now.getMonth() + 1;
  const day = Math.min(now.getDate(), new Date(year, month, 0).getDate());
  return fromLatin1(String(year * 10000 + month * 100 + day));
}
