import type { Exchange } from '../../shared/trace';
import { concat, fromHex, toBigInt, toHex } from '../common/bytes';
import { PROTOCOL_OID } from '../crypto/suites';
import { CLA_CHAINING, type Command, INS } from '../iso7816/apdu';
import { decodeOid } from '../iso7816/der';
import { findTag, readTlv, type Tlv } from '../iso7816/tlv';
import { orUndefined } from '../lds/attempt';
import { FileTracker, type FilePosition } from './file-tracker';
import { commandIn, isProtected, objectsIn, plainOf, statusOf } from './wire';

export type CallKind =
  | `select-${'mf' | 'application' | 'file'}`
  | 'read'
  | `bac${'-challenge' | ''}`
  | `pace-${'setup' | 1 | 2 | 3 | 4}`
  | `ca-${'setup' | 'key'}`
  | `ta-${'authority' | 'certificate' | 'setup' | 'challenge' | 'signature'}`
  | `ri${'-setup' | ''}`
  | 'aa'
  | 'question'
  | 'pin'
  | 'reader'
  | 'other'
  | 'malformed';

/** What an exchange meant, given those before it. There is one for each exchange. */
export interface Call extends FilePosition {
  exchange: Exchange;
  kind: CallKind;
  /** The plain command. Its data spans the whole chain, and is absent where it cannot be seen. */
  command: Command;
  /** The plain response data, with what came before GET RESPONSE. Absent if it cannot be seen. */
  answer: Uint8Array | undefined;
  /** Four hex digits, or empty if no answer came. */
  status: string;
  secured: boolean;
  extended: boolean;
  /** The next exchange carries the rest of this command or response. */
  partial: boolean;
  /** The MSE that chose the protocol to which this call belongs. */
  setup?: Call | undefined;
}

/** More parts than the longest APDU needs. */
const MAX_PARTS = 600;
const DO_LE = 0x97;

export const succeeded = ({ status }: Call): boolean => status === '9000' || status === '6282';

/** The data objects of an MSE, or those inside the 7C of GENERAL AUTHENTICATE. */
export function objectsOf(data: Uint8Array | undefined): Tlv[] {
  const objects = objectsIn(data);
  return objects[0]?.tag === 0x7c ? objectsIn(objects[0].value) : objects;
}

export function valueOf(data: Uint8Array | undefined, tag: number): Uint8Array | undefined {
  return findTag(objectsOf(data), tag)?.value;
}

/** The object identifier with which an MSE chooses a protocol. */
export function protocolOf(setup: Call | undefined): string {
  const oid = valueOf(setup?.command.data, 0x80);
  return (oid && orUndefined(() => decodeOid(oid))) ?? '';
}

export function interpret(exchanges: readonly Exchange[]): Call[] {
  const interpreter = new Interpreter();
  return exchanges.map((exchange) => interpreter.next(exchange));
}

/** Follows a trace as the chip did: the selected file, the running protocol and open chains. */
export class Interpreter {
  private readonly files = new FileTracker();
  private previous: Call | undefined;
  /** The latest call that was not a part of a longer one. */
  private settled: Call | undefined;
  private setup: Call | undefined;
  private commandParts: Uint8Array[] = [];
  private answerParts: Uint8Array[] = [];

  next(exchange: Exchange): Call {
    if (exchange.afterReset) {
      this.files.reset();
      this.previous = this.settled = this.setup = undefined;
    }
    const call = this.join(read(exchange));
    if (call.kind !== 'malformed') call.kind = this.kindOf(call);
    if (call.kind.endsWith('-setup')) this.setup = call;
    else if (this.setup?.kind === `${call.kind.split('-')[0] ?? ''}-setup`) call.setup = this.setup;
    Object.assign(call, this.files.follow(call));
    if (!call.partial) this.settled = call;
    return (this.previous = call);
  }

  /** Command chaining and GET RESPONSE (ISO/IEC 7816-4, 5.3). */
  private join(call: Call): Call {
    const { previous } = this;
    const { cla, ins, data } = call.command;
    const resumes = ins === INS.GET_RESPONSE && previous?.status.startsWith('61');
    const continues = previous?.partial && previous.command.ins === ins && succeeded(previous);
    if (!resumes || this.answerParts.length === MAX_PARTS) this.answerParts = [];
    if (!continues || this.commandParts.length === MAX_PARTS) this.commandParts = [];

    if (resumes && previous) {
      call.command = previous.command;
      call.secured ||= previous.secured;
      if (!previous.answer) call.answer = undefined;
    } else if (data) {
      this.commandParts.push(data);
      // The steps of PACE are chained too, though each is a whole data object.
      const isStep = ins === INS.GENERAL_AUTHENTICATE;
      const chained = (cla & CLA_CHAINING) !== 0 && succeeded(call);
      const whole = chained && !isStep ? undefined : joined(this.commandParts);
      call.partial = chained && !(whole && orUndefined(() => readTlv(whole)));
      if (!call.partial) call.command = { ...call.command, data: whole };
    }

    if (call.answer) this.answerParts.push(call.answer);
    if (call.status.startsWith('61')) call.partial = true;
    else if (call.answer) call.answer = joined(this.answerParts);
    return call;
  }

  private kindOf(call: Call): CallKind {
    const { cla, ins, p1, p2, data } = call.command;
    const inTa = this.settled?.kind.startsWith('ta-') === true;
    if (cla === 0xff) return 'reader';
    switch (ins) {
      case INS.SELECT:
        if (p1 === 0x04) return 'select-application';
        if (data ? toHex(data) === '3F00' : p1 === 0x00 || p1 === 0x03) return 'select-mf';
        return 'select-file';
      case INS.READ_BINARY:
      case INS.READ_BINARY_ODD:
        return 'read';
      case INS.GET_CHALLENGE:
        return inTa && (call.secured || !this.settled?.secured) ? 'ta-challenge' : 'bac-challenge';
      case INS.EXTERNAL_AUTHENTICATE:
        return inTa ? 'ta-signature' : 'bac';
      case INS.MANAGE_SECURITY_ENVIRONMENT:
        return kindOfMse(call);
      case INS.GENERAL_AUTHENTICATE:
        return this.kindOfAuthentication(data);
      case INS.PERFORM_SECURITY_OPERATION:
        return p2 === 0xbe ? 'ta-certificate' : 'other';
      case INS.INTERNAL_AUTHENTICATE:
        return 'aa';
      case INS.VERIFY:
        return cla >= 0x80 && p1 === 0x80 ? 'question' : 'pin';
      case INS.RESET_RETRY_COUNTER:
        return 'pin';
      default:
        return 'other';
    }
  }

  private kindOfAuthentication(data: Uint8Array | undefined): CallKind {
    const setup = this.setup?.kind;
    const tag = objectsOf(data)[0]?.tag;
    if (setup === 'ri-setup') return 'ri';
    if (setup === 'ca-setup' || tag === 0x80) return 'ca-key';
    if (tag !== undefined) return PACE_STEPS.get(tag) ?? 'other';
    if (data?.length === 2) return 'pace-1';
    // Sealed or incomplete, it can only be told by its place.
    const { settled } = this;
    if (settled && settled.kind !== 'pace-setup' && !succeeded(settled)) return settled.kind;
    return NEXT_PACE_STEP[settled?.kind ?? 'other'] ?? 'other';
  }
}

const PACE_STEPS = new Map<number, CallKind>([
  [0x81, 'pace-2'],
  [0x83, 'pace-3'],
  [0x85, 'pace-4'],
]);

const NEXT_PACE_STEP: Partial<Record<CallKind, CallKind>> = {
  'pace-setup': 'pace-1',
  'pace-1': 'pace-2',
  'pace-2': 'pace-3',
  'pace-3': 'pace-4',
};

/** By P1 and P2 (TR-03110-3, B.14). */
const MSE_KINDS = new Map<number, CallKind>([
  [0xc1a4, 'pace-setup'],
  [0x41a4, 'ca-setup'],
  [0x41a6, 'ca-key'],
  [0x81b6, 'ta-authority'],
  [0x81a4, 'ta-setup'],
]);

function kindOfMse(call: Call): CallKind {
  if (protocolOf(call).startsWith(`${PROTOCOL_OID.RI}.`)) return 'ri-setup';
  return MSE_KINDS.get(call.command.p1 * 256 + call.command.p2) ?? 'other';
}

const joined = (parts: Uint8Array[]) => (parts.length === 1 ? parts[0] : concat(...parts));

/** One exchange by itself. Secure messaging leaves its header, Le and status in the open. */
function read(exchange: Exchange): Call {
  const plain = plainOf(exchange);
  const decoded = commandIn((plain ?? exchange).command);
  const [cla = 0, ins = 0, p1 = 0, p2 = 0] = fromHex(exchange.command.slice(0, 8));
  let command: Command = decoded ?? { cla, ins, p1, p2 };
  if (!plain) {
    const le = valueOf(decoded?.data, DO_LE)?.subarray(0, 2);
    command = { cla, ins, p1, p2, ...(le && { le: Number(toBigInt(le)) || 256 ** le.length }) };
  }
  return {
    exchange,
    kind: decoded ? 'other' : 'malformed',
    command,
    answer: plain?.response ? fromHex(plain.response.slice(0, -4)) : undefined,
    status: statusOf(exchange),
    secured: exchange.plain !== undefined || isProtected(exchange.command),
    extended: exchange.command.length > 10 && exchange.command.startsWith('00', 8),
    partial: false,
  };
}
