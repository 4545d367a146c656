import { setImmediate as nextTurn } from 'node:timers/promises';
import { formatStatusWord, malformed, VidimusError } from '../common/errors';
import {
  CLA_CHAINING,
  INS,
  MAX_EXTENDED_LE,
  MAX_SHORT_LE,
  SW_OK,
  type Channel,
  type Command,
  type Response,
} from '../iso7816/apdu';
import { concat } from '../common/bytes';
import { encodeTlv, readTlvs, unwrap, type Tlv } from '../iso7816/tlv';

/** P1 and P2 of MANAGE SECURITY ENVIRONMENT (TR-03110-3, B.14). */
export const MSE = {
  SET_AT_MUTUAL: [0xc1, 0xa4],
  SET_AT_INTERNAL: [0x41, 0xa4],
  SET_AT_EXTERNAL: [0x81, 0xa4],
  SET_KAT: [0x41, 0xa6],
  SET_DST: [0x81, 0xb6],
} as const;

export const CHALLENGE_LENGTH = 8;
const DYNAMIC_AUTHENTICATION_DATA = 0x7c;

/** Objects that are undefined are left out. It has no Le, which some chips refuse. */
export function manageSecurityEnvironment(
  [p1, p2]: (typeof MSE)[keyof typeof MSE],
  ...objects: (Uint8Array | undefined)[]
): Command {
  const data = concat(...objects.filter((object) => object !== undefined));
  return { cla: 0, ins: INS.MANAGE_SECURITY_ENVIRONMENT, p1, p2, data };
}

/** `answerLength` is that of the answer's content, where it may not fit a short response. */
export function generalAuthenticate(
  content: Uint8Array,
  { chained = false, answerLength = 0 } = {},
): Command {
  const tagsAndLengths = 8;
  return {
    cla: chained ? CLA_CHAINING : 0,
    ins: INS.GENERAL_AUTHENTICATE,
    p1: 0,
    p2: 0,
    data: encodeTlv(DYNAMIC_AUTHENTICATION_DATA, content),
    le: answerLength + tagsAndLengths > MAX_SHORT_LE ? MAX_EXTENDED_LE : MAX_SHORT_LE,
  };
}

/** The data objects in the answer to GENERAL AUTHENTICATE. Throws `chip-refused` or `malformed`. */
export function authenticationData(response: Response, what: string): Tlv[] {
  const data = accepted(response, what);
  if (data.length === 0) return [];
  return readTlvs(unwrap(data, DYNAMIC_AUTHENTICATION_DATA, `The answer to ${what}`));
}

/** Throws `chip-refused` or `malformed`. */
export async function getChallenge(channel: Channel): Promise<Uint8Array> {
  const command = { cla: 0, ins: INS.GET_CHALLENGE, p1: 0, p2: 0, le: CHALLENGE_LENGTH };
  const challenge = accepted(await channel.send(command), 'GET CHALLENGE');
  if (challenge.length !== CHALLENGE_LENGTH) {
    throw malformed(`The chip's challenge has ${challenge.length} bytes, not ${CHALLENGE_LENGTH}.`);
  }
  return challenge;
}

/** The data of a response with the status 9000. Throws `chip-refused`. */
export function accepted({ data, sw }: Response, what: string): Uint8Array {
  if (sw === SW_OK) return data;
  throw new VidimusError(
    'chip-refused',
    `The chip refused ${what} with status ${formatStatusWord(sw)}.`,
    'Read the document again. If it happens again, the trace shows where the chip objects.',
    { statusWord: sw },
  );
}

/** The chip's cryptogram or token is not the one that the agreed keys give. */
export function chipNotAuthenticated(protocol: string): VidimusError {
  return new VidimusError(
    'chip-not-authenticated',
    `The chip's proof in ${protocol} is wrong.`,
    'Read the document again. If it happens again, have the document examined.',
  );
}

/** Does `work` once the command is on its way, so that the chip does not wait for it. */
export function whileChipIsBusy<Answer, T>(
  response: Promise<Answer>,
  work: () => T,
): Promise<[Answer, T]> {
  return Promise.all([response, nextTurn().then(work)]);
}
