import { concat } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import type { Random } from '../../common/random';
import {
  CLA_CHAINING,
  CLA_SECURE_MESSAGING,
  decodeCommand,
  encodeResponse,
  INS,
  MAX_SHORT_LE,
  type Command,
  type Response,
} from '../../iso7816/apdu';
import type { CardLink } from '../../iso7816/card-link';
import { readTlv } from '../../iso7816/tlv';
import { Card } from './card';
import { execute } from './commands';
import { isRead } from './file-system';
import type { ChipProfile } from './profile';
import { NO_DATA, ok, Refusal, refuse, status, SW } from './status';

const CLA_PROPRIETARY = 0x80;
const MAX_CHAINED_BYTES = 8192;

/** A contactless chip: lengths, chaining and secure messaging around the commands. */
export class Chip implements CardLink {
  readonly card: Card;
  /** The parts of a command that is still arriving. */
  private chain: Command | undefined;
  /** The rest of an answer that waits for GET RESPONSE. */
  private unsent: Response | undefined;

  constructor(profile: ChipProfile, random: Random) {
    this.card = new Card(profile, random);
  }

  transmit(apdu: Uint8Array): Promise<Uint8Array> {
    return new Promise((resolve) => resolve(encodeResponse(this.answer(apdu))));
  }

  reset(): Promise<void> {
    this.card.reset();
    this.chain = this.unsent = undefined;
    return Promise.resolve();
  }

  close(): Promise<void> {
    return this.reset();
  }

  private answer(apdu: Uint8Array): Response {
    const { unsent } = this;
    this.unsent = undefined;
    try {
      const command = this.receive(apdu);
      const room = Math.min(command.le ?? MAX_SHORT_LE, this.longestAnswer());
      const fetching = unsent && command.ins === INS.GET_RESPONSE && !command.data;
      return this.send(fetching ? unsent : this.process(command, room), room);
    } catch (error) {
      // What gets here never reached a command, so secure messaging is out of step.
      this.card.endSession();
      this.chain = undefined;
      return status(statusOf(error, SW.SM_OBJECTS_INCORRECT));
    }
  }

  private receive(apdu: Uint8Array): Command {
    try {
      const { extended, ...command } = decodeCommand(apdu);
      if (!extended || apdu.length <= (this.card.profile.extendedLength?.command ?? 0)) {
        return command;
      }
    } catch {
      // Length fields that do not add up get the same answer.
    }
    return refuse(SW.WRONG_LENGTH);
  }

  private longestAnswer(): number {
    const { extendedLength } = this.card.profile;
    return extendedLength ? extendedLength.response - 2 : MAX_SHORT_LE;
  }

  /** ISO/IEC 7816-4, 5.3.4: what does not fit Ne is announced with 61xx. */
  private send({ data, sw }: Response, room: number): Response {
    if (data.length <= room) return { data, sw };
    this.unsent = { data: data.subarray(room), sw };
    const left = Math.min(data.length - room, MAX_SHORT_LE) % MAX_SHORT_LE;
    return { data: data.subarray(0, room), sw: SW.MORE_DATA + left };
  }

  private process(command: Command, room: number): Response {
    const { card } = this;
    const { messaging } = card.session;
    const protection = command.cla & ~(CLA_CHAINING | CLA_PROPRIETARY);
    if (protection === 0) {
      // Doc 9303-11, 9.8.3: a plain command ends secure messaging.
      if (messaging) card.endSession();
      return this.run(command, room);
    }
    if (protection !== CLA_SECURE_MESSAGING) refuse(SW.UNKNOWN_CLASS);
    if (!messaging) refuse(SW.SM_OBJECTS_INCORRECT);

    const response = this.run(messaging.unwrap(command), messaging.capacity(room));
    return card.session.messaging ? messaging.wrap(response, command.ins) : status(response.sw);
  }

  /** One command in the clear, whose answer has `capacity` bytes without GET RESPONSE. */
  private run(part: Command, capacity: number): Response {
    const { card } = this;
    const step = (command: Command, index: number): Response => {
      const interceptor = card.profile.interceptors[index];
      try {
        if (interceptor) return interceptor(command, (next) => step(next, index + 1), card);
        const whole = this.assemble(command);
        if (!whole) return ok();
        const response = execute(card, whole, capacity);
        return card.session.messaging && !isRead(whole) ? withinLe(response, whole) : response;
      } catch (error) {
        return status(statusOf(error, SW.WRONG_DATA));
      }
    };
    return step(part, 0);
  }

  /** Command chaining. PACE also chains its steps, each of which is a whole data object. */
  private assemble(part: Command): Command | undefined {
    const { chain } = this;
    this.chain = undefined;
    if (chain && (chain.ins !== part.ins || chain.p1 !== part.p1 || chain.p2 !== part.p2)) {
      refuse(SW.LAST_OF_CHAIN_EXPECTED);
    }
    const data = concat(chain?.data ?? NO_DATA, part.data ?? NO_DATA);
    if (data.length > MAX_CHAINED_BYTES) refuse(SW.WRONG_LENGTH);
    const command = chain ? { ...part, data } : part;
    const isStep = part.ins === INS.GENERAL_AUTHENTICATE && isWholeObject(data);
    if (!(part.cla & CLA_CHAINING) || isStep) return command;
    this.chain = command;
    return undefined;
  }
}

function isWholeObject(data: Uint8Array): boolean {
  try {
    readTlv(data);
    return true;
  } catch {
    return false;
  }
}

/** A protected Le of 00 asks for all there is. Any other must hold the answer. */
function withinLe(response: Response, { le = MAX_SHORT_LE }: Command): Response {
  const { length } = response.data;
  if (length <= le || le === MAX_SHORT_LE) return response;
  return status(length > MAX_SHORT_LE ? SW.WRONG_LENGTH : SW.WRONG_LE + (length % MAX_SHORT_LE));
}

/** Data that a parser or a group rejects gets `otherwise`. Anything else is a fault of ours. */
function statusOf(error: unknown, otherwise: number): number {
  if (error instanceof Refusal) return error.sw;
  if (error instanceof VidimusError) return otherwise;
  throw error;
}
