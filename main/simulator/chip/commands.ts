import { PROTOCOL_OID } from '../../crypto/suites';
import { INS, type Command, type Response } from '../../iso7816/apdu';
import { readTlvs } from '../../iso7816/tlv';
import { mutualAuthenticate } from './bac';
import type { Card } from './card';
import { setChipAuthentication, setKeyAgreement } from './chip-authentication';
import { mechanismOf } from './data-objects';
import { setRestrictedIdentification, verifyAuxiliaryData } from './eid';
import { isOpen, readBinary, readBinaryOdd, select } from './file-system';
import { setPace } from './pace';
import { resetRetryCounter, setPinActive } from './pin-management';
import { NO_DATA, ok, refuse, SW } from './status';
import {
  externalAuthenticate,
  setTerminalAuthentication,
  setVerificationKey,
  verifyCertificate,
} from './terminal-authentication';

const INS_DEACTIVATE = 0x04;
const INS_ACTIVATE = 0x44;
const CHALLENGE_BYTES = 8;

/** P1 and P2 of MANAGE SECURITY ENVIRONMENT. */
export const MSE = {
  PACE: 0xc1a4,
  INTERNAL_AT: 0x41a4,
  KAT: 0x41a6,
  DST: 0x81b6,
  EXTERNAL_AT: 0x81a4,
} as const;

export const parametersOf = ({ p1, p2 }: Command): number => p1 * 256 + p2;

/** Carries out a whole command in the clear. A read returns at most `capacity` bytes. */
export function execute(card: Card, command: Command, capacity: number): Response {
  const { session } = card;
  const expect = (parameters: number): Uint8Array =>
    parametersOf(command) === parameters ? (command.data ?? NO_DATA) : refuse(SW.WRONG_PARAMETERS);

  switch (command.ins) {
    case INS.SELECT:
      return select(card, command);
    case INS.READ_BINARY:
      return readBinary(card, command, capacity);
    case INS.READ_BINARY_ODD:
      return readBinaryOdd(card, command, capacity);
    case INS.GET_CHALLENGE:
      expect(0);
      if (command.le !== CHALLENGE_BYTES) refuse(SW.WRONG_LENGTH);
      session.challenge = card.random(CHALLENGE_BYTES);
      return ok(session.challenge);
    case INS.EXTERNAL_AUTHENTICATE:
      return (session.messaging ? externalAuthenticate : mutualAuthenticate)(card, expect(0));
    case INS.INTERNAL_AUTHENTICATE:
      return internalAuthenticate(card, expect(0));
    case INS.MANAGE_SECURITY_ENVIRONMENT:
      return manageSecurityEnvironment(card, command);
    case INS.GENERAL_AUTHENTICATE: {
      expect(0);
      // A step that fails ends its protocol. One that has a successor puts it back.
      const protocol = session.protocol ?? refuse(SW.CONDITIONS_NOT_SATISFIED);
      session.protocol = undefined;
      return protocol(command);
    }
    case INS.PERFORM_SECURITY_OPERATION:
      return verifyCertificate(card, expect(0x00be));
    case INS.VERIFY:
      return verifyAuxiliaryData(card, expect(0x8000));
    case INS.RESET_RETRY_COUNTER:
      return resetRetryCounter(card, command);
    case INS_ACTIVATE:
    case INS_DEACTIVATE:
      expect(0x1003);
      return setPinActive(card, command.ins === INS_ACTIVATE);
    case INS.GET_RESPONSE:
      return refuse(SW.CONDITIONS_NOT_SATISFIED);
    default:
      return refuse(SW.UNKNOWN_INSTRUCTION);
  }
}

function manageSecurityEnvironment(card: Card, command: Command): Response {
  const objects = readTlvs(command.data ?? NO_DATA);
  card.session.protocol = undefined;
  switch (parametersOf(command)) {
    case MSE.PACE:
      return setPace(card, objects);
    case MSE.KAT:
      return setKeyAgreement(card, objects);
    case MSE.INTERNAL_AT:
      return mechanismOf(objects).startsWith(`${PROTOCOL_OID.RI}.`)
        ? setRestrictedIdentification(card, objects)
        : setChipAuthentication(card, objects);
    case MSE.DST:
      return setVerificationKey(card, objects);
    case MSE.EXTERNAL_AT:
      return setTerminalAuthentication(card, objects);
    default:
      return refuse(SW.WRONG_PARAMETERS);
  }
}

/** Active Authentication (Doc 9303-11, 6.1). Its key lies in the eMRTD application. */
function internalAuthenticate(card: Card, challenge: Uint8Array): Response {
  const sign = card.profile.signChallenge ?? refuse(SW.UNKNOWN_INSTRUCTION);
  if (!isOpen(card)) refuse(SW.SECURITY_NOT_SATISFIED);
  if (card.application !== 'emrtd') refuse(SW.REFERENCE_NOT_FOUND);
  if (challenge.length !== CHALLENGE_BYTES) refuse(SW.WRONG_LENGTH);
  return ok(sign(challenge, card.random));
}
