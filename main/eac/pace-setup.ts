import type { PinState } from '../../shared/id-card';
import { fromBigInt } from '../common/bytes';
import { PASSWORD_REFERENCE, type Password, type PasswordKind } from '../crypto/password';
import { SW_OK, type Channel, type Response } from '../iso7816/apdu';
import { encodeOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { accepted, generalAuthenticate, manageSecurityEnvironment, MSE } from './commands';
import type { ProtocolContext } from './context';
import type { PaceOffer } from './pace-offers';
import { triesLeft, unusablePassword } from './password-errors';

export interface PaceSetup {
  offer: PaceOffer;
  /** The whole data object 7F4C, if Terminal Authentication version 2 is to follow. */
  chat?: Uint8Array | undefined;
}

export interface PaceInput extends PaceSetup {
  password: Password;
  /** PACE with the CAN has opened this channel, so a suspended PIN may have its last try. */
  resumed?: boolean | undefined;
}

interface Selection {
  /** 9000, or the warning that tells the state of the password. */
  statusWord: number;
  /** Whether the parameters were named in data object 84. */
  named: boolean;
  /** The other form, if it is still worth trying. */
  untried: boolean[];
}

const PASSWORD_DEACTIVATED = 0x6283;
/** A chip states its counter only when it is not full, and the full counter of an ID card is 3. */
const FULL_COUNTER = 3;

/**
 * Whether to send data object 84, in the order to try. With one set of parameters some chips
 * need it and others refuse it. Cards of TR-03110 get it first, as in that standard's example.
 */
function formsOfSelection({ offer, chat }: PaceSetup): boolean[] {
  if (offer.parameterId === undefined) return [false];
  if (offer.ambiguous) return [true];
  return chat ? [true, false] : [false, true];
}

/** MSE:Set AT for PACE (Doc 9303-11, 4.4.4.1), in the first form accepted. Throws `chip-refused`. */
export async function selectPace(
  channel: Channel,
  setup: PaceSetup,
  password: PasswordKind,
  [named = false, ...untried] = formsOfSelection(setup),
): Promise<Selection> {
  const { offer, chat } = setup;
  const response = await channel.send(
    manageSecurityEnvironment(
      MSE.SET_AT_MUTUAL,
      encodeTlv(0x80, encodeOid(offer.suite.oid)),
      encodeTlv(0x83, Uint8Array.of(PASSWORD_REFERENCE[password])),
      chat,
      named ? encodeTlv(0x84, fromBigInt(offer.parameterId ?? 0)) : undefined,
    ),
  );
  const { sw } = response;
  if (sw !== SW_OK && sw !== PASSWORD_DEACTIVATED && triesLeft(sw) === undefined) {
    if (untried.length > 0) return selectPace(channel, setup, password, untried);
    accepted(response, `the choice of ${offer.suite.name} with the ${password.toUpperCase()}`);
  }
  return { statusWord: sw, named, untried };
}

/** What the answer to MSE:Set AT says about the password (TR-03110-3, B.14.1). */
export function passwordState(statusWord: number): PinState {
  if (statusWord === PASSWORD_DEACTIVATED) return { state: 'deactivated', triesLeft: 0 };
  const tries = triesLeft(statusWord) ?? FULL_COUNTER;
  if (tries > 1) return { state: 'ready', triesLeft: tries };
  return { state: tries === 1 ? 'suspended' : 'blocked', triesLeft: tries };
}

/** Selects PACE, and stops before it would spend a try that a PIN or PUK cannot spare. */
export async function setUp(
  channel: Channel,
  input: PaceInput,
  context: ProtocolContext,
  forms?: boolean[],
): Promise<Selection> {
  const { kind } = input.password;
  context.step?.('PACE set-up');
  const selection = await selectPace(channel, input, kind, forms);
  if (kind === 'mrz' || kind === 'can') return selection;
  const { state } = passwordState(selection.statusWord);
  if (state !== 'ready' && !(state === 'suspended' && input.resumed)) {
    throw unusablePassword(kind, state, selection.statusWord);
  }
  return { ...selection, untried: [] };
}

/** Step 1. Some chips accept a form of MSE:Set AT and object to it only here. */
export async function requestNonce(
  channel: Channel,
  input: PaceInput,
  { named, untried }: Selection,
  context: ProtocolContext,
): Promise<Response> {
  context.step?.('PACE step 1');
  const response = await channel.send(generalAuthenticate(new Uint8Array(), { chained: true }));
  if (response.sw !== SW_OK && untried.length > 0) {
    return requestNonce(channel, input, await setUp(channel, input, context, untried), context);
  }
  if (response.sw === SW_OK && named !== formsOfSelection(input)[0]) {
    const detail = `The chip ${named ? 'needs' : 'refuses'} the identifier of its only PACE parameters.`;
    context.tolerate?.({ id: 'pace-tag-84', detail });
  }
  return response;
}
