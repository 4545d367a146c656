import { concat } from '../common/bytes';
import { formatStatusWord, hasCode, overLimit, VidimusError } from '../common/errors';
import type { SessionKeys } from '../crypto/cipher-suite';
import {
  type Channel,
  CLA_CHAINING,
  type Command,
  decodeResponse,
  encodeCommand,
  encodeResponse,
  INS,
  MAX_EXTENDED_LE,
  MAX_SHORT_LC,
  MAX_SHORT_LE,
  type Response,
  SW_OK,
} from './apdu';
import type { CardLink } from './card-link';
import { isProtected, SecureMessaging } from './secure-messaging';
import { bytesWaiting, correctLe, deniesFile, isError, lacksSession, SW } from './status';

/** Notes a departure from the standard that was worked around. */
type Tolerate = (id: string, detail: string) => void;

export interface ChannelOptions {
  /** Never use extended length. */
  shortOnly?: boolean | undefined;
  /** Told what each protected exchange carried. The response is absent if it did not verify. */
  onPlain?: (command: Uint8Array, response?: Uint8Array) => void;
  tolerate?: Tolerate;
}

/** The largest command and response APDU that a chip takes, in bytes. */
export interface BufferSizes {
  command: number;
  response: number;
}

/** A size of the parts of a chain that chips are known to take. */
const CHAIN_PART = 223;
const MAX_PARTS = 300;
const EXTENDED_COMMAND_FRAME = 9;

/**
 * Carries a command of any length to the chip and its whole answer back: by extended length or
 * chaining, through 61xx and 6Cxx, and inside secure messaging once it has keys.
 *
 * Besides the errors of the link and of secure messaging, `send` throws `reader-no-extended`.
 */
export class CardChannel implements Channel {
  /** What the chip declares. Without it, extended length is used only where nothing else fits. */
  buffers: BufferSizes | undefined;
  /** The user, the reader or a probe has ruled out extended length. */
  shortOnly: boolean;

  private session: SecureMessaging | undefined;
  /** A chip that refuses extended length for one instruction may still take it for another. */
  private readonly shortInstructions = new Set<number>();
  private untouched = true;

  constructor(
    private readonly link: CardLink,
    private readonly options: ChannelOptions = {},
  ) {
    this.shortOnly = options.shortOnly ?? false;
  }

  /** The most data that one response in short length can carry. */
  get shortPayload(): number {
    return this.capacity(MAX_SHORT_LE);
  }

  /** The most data that one response can carry. */
  get maxPayload(): number {
    if (this.mustBeShort(INS.READ_BINARY) || !this.buffers) return this.shortPayload;
    const payload = this.capacity(Math.min(this.buffers.response - 2, MAX_EXTENDED_LE));
    // An Le of up to 256 goes out in short length, whose answer could not hold that much.
    return payload > MAX_SHORT_LE ? payload : this.shortPayload;
  }

  /** Starts secure messaging, or restarts it with new keys. */
  secure(keys: SessionKeys): void {
    this.session = new SecureMessaging(keys);
  }

  async reset(): Promise<void> {
    this.session = undefined;
    this.untouched = true;
    await this.link.reset();
  }

  async send(command: Command): Promise<Response> {
    const size = command.data?.length ?? 0;
    const longCommand = size > this.capacity(MAX_SHORT_LC);
    if (!longCommand && (command.le ?? 0) <= MAX_SHORT_LE) return this.sendWhole(command);
    const room = this.capacity((this.buffers?.command ?? MAX_EXTENDED_LE) - EXTENDED_COMMAND_FRAME);
    if (this.mustBeShort(command.ins) || (longCommand && size > room))
      return this.sendShort(command);
    // Le 256 asks for whatever there is, and extended length says that differently.
    const le = command.le === MAX_SHORT_LE ? MAX_EXTENDED_LE : command.le;
    return this.sendExtended({ ...command, le });
  }

  /**
   * Outside a session, sends `command` with zeros that just fit short length, and with one more.
   * If only that makes the chip or the reader object, extended length is not used again.
   */
  async probeLength(command: Command): Promise<void> {
    const withZeros = (size: number) => this.exchange({ ...command, data: new Uint8Array(size) });
    const short = await withZeros(MAX_SHORT_LC);
    try {
      const { sw } = await withZeros(MAX_SHORT_LC + 1);
      if (sw === short.sw || !mayObjectToLength(sw)) return;
      this.chipRefusedExtended(command, sw);
      this.shortOnly = true;
    } catch (error) {
      if (!hasCode(error, 'transmit-failed')) throw error;
      this.readerRefusedExtended();
    }
  }

  private mustBeShort(ins: number): boolean {
    return this.shortOnly || this.shortInstructions.has(withoutOddBit(ins));
  }

  private capacity(size: number): number {
    return this.session?.capacity(size) ?? size;
  }

  private async sendExtended(command: Command): Promise<Response> {
    let refusal: Response;
    try {
      refusal = await this.sendWhole(command);
    } catch (error) {
      return this.sendShortAfter(error, command);
    }
    if (!mayObjectToLength(refusal.sw)) return refusal;
    const response = await this.sendShort(command);
    const helped = !isError(response.sw) || response.data.length > 0;
    if (helped || refusal.sw === SW.WRONG_LENGTH) this.chipRefusedExtended(command, refusal.sw);
    return helped ? response : refusal;
  }

  /** The command never reached secure messaging, so the chip has most likely not counted it. */
  private async sendShortAfter(error: unknown, command: Command): Promise<Response> {
    if (hasCode(error, 'session-ended')) {
      const sw = error.statusWord ?? 0;
      // The file reader tells a session that was gone already from a length that ended it.
      if (!mayObjectToLength(sw) || (isRead(command) && lacksSession(sw))) throw error;
      this.chipRefusedExtended(command, sw);
      this.session?.rollBack();
      return this.sendShort(command);
    }
    if (!hasCode(error, 'transmit-failed')) throw error;
    this.readerRefusedExtended();
    this.session?.rollBack();
    const response = await this.sendShort(command);
    const chained = (command.data?.length ?? 0) > this.capacity(MAX_SHORT_LC);
    if (!chained || !objectsToChaining(response.sw)) return response;
    throw new VidimusError(
      'reader-no-extended',
      'The reader does not carry long APDUs, and this chip cannot do without them.',
      'Use a reader that supports extended length.',
      { statusWord: response.sw, cause: error },
    );
  }

  private readerRefusedExtended(): void {
    this.shortOnly = true;
    this.tolerate('reader-no-extended', 'The reader drops long APDUs, so short ones were used.');
  }

  private chipRefusedExtended({ ins }: Command, sw: number): void {
    this.shortInstructions.add(withoutOddBit(ins));
    const status = formatStatusWord(sw);
    this.tolerate('no-extended-length', `The chip refused extended length with ${status}.`);
  }

  /** ISO/IEC 7816-4, 5.3.3. */
  private async sendShort(command: Command): Promise<Response> {
    const most = isRead(command) ? this.shortPayload : MAX_SHORT_LE;
    const le = command.le && Math.min(command.le, most);
    let data = command.data ?? new Uint8Array();
    const part = data.length > this.capacity(MAX_SHORT_LC) ? CHAIN_PART : data.length;
    for (; data.length > part; data = data.subarray(part)) {
      const cla = command.cla | CLA_CHAINING;
      const link = { ...command, cla, data: data.subarray(0, part), le: undefined };
      const response = await this.exchange(link);
      if (response.sw !== SW_OK) return response;
    }
    return this.sendWhole({ ...command, data, le });
  }

  private async sendWhole(command: Command): Promise<Response> {
    let response = await this.exchange(command);
    const le = correctLe(response.sw);
    if (le !== undefined && le !== command.le) {
      this.tolerate('corrected-le', 'The chip named the Le that it wanted with 6Cxx.');
      response = await this.exchange({ ...command, le });
    }
    return this.collect(response, (next) => this.exchange(next));
  }

  /** Follows 61xx for as long as GET RESPONSE brings something. */
  private async collect(first: Response, send: Channel['send']): Promise<Response> {
    let { data, sw } = first;
    for (let parts = 1, le = bytesWaiting(sw); le !== undefined; le = bytesWaiting(sw)) {
      if (++parts > MAX_PARTS) throw overLimit('An answer of the chip', `${MAX_PARTS} parts`);
      this.tolerate('get-response', 'The chip gave a long answer in parts, with 61xx.');
      const next = await send({ cla: 0, ins: INS.GET_RESPONSE, p1: 0, p2: 0, le });
      data = concat(data, next.data);
      sw = next.sw;
      if (data.length > MAX_EXTENDED_LE) throw overLimit('An answer of the chip', '64 KB');
      if (next.data.length === 0) break;
    }
    return { data, sw };
  }

  private async exchange(command: Command): Promise<Response> {
    const { session } = this;
    if (!session) return this.transmit(command);
    let plain: Response | undefined;
    try {
      let answer = await this.transmit(session.protect(command));
      // 61xx may split the protected answer itself, or stand inside a whole one.
      if (bytesWaiting(answer.sw) !== undefined && !isProtected(answer.data)) {
        answer = await this.collect(answer, (next) => this.transmit(next));
      }
      return (plain = session.unprotect(answer));
    } finally {
      this.options.onPlain?.(encodeCommand(command), plain && encodeResponse(plain));
    }
  }

  private async transmit(command: Command): Promise<Response> {
    const first = this.untouched;
    this.untouched = false;
    const response = decodeResponse(await this.link.transmit(encodeCommand(command)));
    if (!first || this.session || !lacksSession(response.sw)) return response;
    // A reset that left the field on has not ended the last session, but this command has.
    this.tolerate('stale-sm', 'The chip was still in an earlier session of secure messaging.');
    return this.transmit(command);
  }

  private tolerate(id: string, detail: string): void {
    this.options.tolerate?.(id, detail);
  }
}

/** Chips refuse extended length with all sorts of errors, so list those that mean something else. */
function mayObjectToLength(sw: number): boolean {
  const warning = sw >> 8 === 0x62 || sw >> 8 === 0x63;
  const aboutContent = sw === SW.WRONG_OFFSET || sw === SW.REFERENCE_NOT_FOUND;
  return isError(sw) && !warning && !aboutContent && !deniesFile(sw);
}

function objectsToChaining(sw: number): boolean {
  return sw === SW.WRONG_LENGTH || sw >> 8 === 0x68 || sw >> 8 === 0x6e;
}

const withoutOddBit = (ins: number): number => ins & 0xfe;
const isRead = ({ ins }: Command): boolean => withoutOddBit(ins) === INS.READ_BINARY;
