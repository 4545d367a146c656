import { fromBigInt } from '../common/bytes';
import { PASSWORD_REFERENCE, type PasswordKind } from '../crypto/password';
import { SW_OK, type Channel, type Response } from '../iso7816/apdu';
import { encodeOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { accepted, manageSecurityEnvironment, MSE } from './commands';
import type { ProtocolContext } from './context';
import type { PaceOffer } from './pace-offers';
import { triesLeft } from './password-errors';

export interface PaceSetup {
  offer: PaceOffer;
  /** The whole data object 7F4C, if Terminal Authentication version 2 is to follow. */
  chat?: Uint8Array | undefined;
}

export interface Selection {
  /** 9000, or the warning that tells the state of the password. */
  statusWord: number;
  /** Whether the parameters were named in data object 84. */
  named: boolean;
}

export const PASSWORD_DEACTIVATED = 0x6283;

/**
 * Whether to send data object 84, in the order to try. With one set of parameters some chips
 * need it and others refuse it. Cards of TR-03110 get it first, as in that standard's example.
 */
export function formsOfSelection({ offer, chat }: PaceSetup): boolean[] {
  if (offer.parameterId === undefined) return [false];
  if (offer.ambiguous) return [true];
  return chat ? [true, false] : [false, true];
}

/** MSE:Set AT for PACE (Doc 9303-11, 4.4.4.1), in the first form accepted. Throws `chip-refused`. */
export async function selectPace(
  channel: Channel,
  setup: PaceSetup,
  password: PasswordKind,
  forms = formsOfSelection(setup),
): Promise<Selection> {
  const { offer, chat } = setup;
  const [named = false, ...others] = forms;
  const response = await channel.send(
    manageSecurityEnvironment(
      MSE.SET_AT_MUTUAL,
      encodeTlv(0x80, encodeOid(offer.suite.oid)),
      encodeTlv(0x83, Uint8Array.of(PASSWORD_REFERENCE[password])),
      chat,
      named ? encodeTlv(0x84, fromBigInt(offer.parameterId ?? 0)) : undefined,
    ),
  );
  if (!isSelected(response)) {
    if (others.length > 0) return selectPace(channel, setup, password, others);
    accepted(response, `the choice of ${offer.suite.name} with the ${password.toUpperCase()}`);
  }
  return { statusWord: response.sw, named };
}

export function reportSelection(setup: PaceSetup, { named }: Selection, context: ProtocolContext) {
  if (named === formsOfSelection(setup)[0]) return;
  context.tolerate?.({
    id: 'pace-tag-84',
    detail: `The chip ${named ? 'needs' : 'refuses'} the identifier of its only PACE parameters.`,
  });
}

function isSelected({ sw }: Response): boolean {
  return sw === SW_OK || sw === PASSWORD_DEACTIVATED || triesLeft(sw) !== undefined;
}
