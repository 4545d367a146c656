import { concat, equalBytes, fromBigInt, toBigInt } from '../common/bytes';
import { formatStatusWord, hasCode, VidimusError } from '../common/errors';
import { MAC_LENGTH, pad, type SessionKeys, unpad } from '../crypto/cipher-suite';
import {
  CLA_SECURE_MESSAGING,
  type Command,
  MAX_EXTENDED_LE,
  MAX_SHORT_LE,
  needsExtendedLength,
  type Response,
} from './apdu';
import { isError } from './status';
import { encodeTlv, readTlvs, type Tlv } from './tlv';

const DO = { oddCryptogram: 0x85, cryptogram: 0x87, mac: 0x8e, le: 0x97, status: 0x99 } as const;
const PADDING_INDICATOR = 0x01;

/** The terminal's side of secure messaging (Doc 9303-11, 9.8), for one set of session keys. */
export class SecureMessaging {
  private ssc: bigint;

  constructor(private readonly keys: SessionKeys) {
    this.ssc = keys.ssc;
  }

  protect({ data, le, ...plain }: Command): Command {
    this.ssc++;
    const { cipher, enc } = this.keys;
    const objects: Uint8Array[] = [];
    if (data?.length) {
      const cryptogram = cipher.encrypt(enc, pad(data, cipher.blockSize), cipher.iv(enc, this.ssc));
      objects.push(
        plain.ins % 2 === 1
          ? encodeTlv(DO.oddCryptogram, cryptogram)
          : encodeTlv(DO.cryptogram, Uint8Array.of(PADDING_INDICATOR), cryptogram),
      );
    }
    if (le !== undefined) {
      const width = le > MAX_SHORT_LE ? 2 : 1;
      objects.push(encodeTlv(DO.le, fromBigInt(le % 256 ** width, width)));
    }
    const { ins, p1, p2 } = plain;
    const cla = plain.cla | CLA_SECURE_MESSAGING;
    const mac = this.mac(pad(Uint8Array.of(cla, ins, p1, p2), cipher.blockSize), ...objects);
    const command = { cla, ins, p1, p2, data: concat(...objects, encodeTlv(DO.mac, mac)) };
    const extended = needsExtendedLength({ ...command, le });
    return { ...command, le: extended ? MAX_EXTENDED_LE : MAX_SHORT_LE };
  }

  /**
   * Returns only what the chip's MAC covers. Throws `session-ended` for a bare error, which is how
   * a chip leaves secure messaging, and `unprotected-answer` or `bad-mac` for anything else.
   */
  unprotect({ data, sw }: Response): Response {
    if (data.length === 0) throw isError(sw) ? sessionEnded(sw) : unprotectedAnswer(sw);
    this.ssc++;
    const objects = protectedObjects(data);
    const mac = objects?.pop();
    if (!objects || !mac) throw unprotectedAnswer(sw);
    if (!equalBytes(mac.value, this.mac(data.subarray(0, -mac.raw.length)))) {
      throw badAnswer('The MAC of an answer is wrong');
    }
    const status = objects.at(-1)?.tag === DO.status ? objects.pop() : undefined;
    const [cryptogram, ...others] = objects;
    if (others.length > 0 || (status ? status.value.length !== 2 : !cryptogram)) {
      throw badAnswer('An answer holds the wrong data objects');
    }
    return {
      data: cryptogram ? this.decrypt(cryptogram) : new Uint8Array(),
      // ISO/IEC 7816-4 lets a chip leave the status out of an answer that has data.
      sw: status ? Number(toBigInt(status.value)) : sw,
    };
  }

  /** Takes back the count of a command that the chip, or the reader, did not take. */
  rollBack(): void {
    this.ssc--;
  }

  /** The most plain bytes that a protected message of `size` bytes can carry. */
  capacity(size: number): number {
    const { blockSize } = this.keys.cipher;
    const cryptogramHeader = size > MAX_SHORT_LE ? 5 : 4;
    const room = size - cryptogramHeader - 4 - (2 + MAC_LENGTH);
    return room - (room % blockSize) - 1;
  }

  private mac(...parts: Uint8Array[]): Uint8Array {
    const { cipher, mac } = this.keys;
    const ssc = fromBigInt(BigInt.asUintN(cipher.blockSize * 8, this.ssc), cipher.blockSize);
    return cipher.mac(mac, pad(concat(ssc, ...parts), cipher.blockSize));
  }

  private decrypt({ tag, value }: Tlv): Uint8Array {
    const { cipher, enc } = this.keys;
    const indicated = tag === DO.cryptogram && value[0] === PADDING_INDICATOR;
    if (!indicated && tag !== DO.oddCryptogram) throw badAnswer('An answer is not encrypted');
    try {
      const blocks = value.subarray(indicated ? 1 : 0);
      return unpad(cipher.decrypt(enc, blocks, cipher.iv(enc, this.ssc)));
    } catch (error) {
      throw hasCode(error, 'malformed') ? badAnswer('An answer does not decrypt') : error;
    }
  }
}

/** True for data objects that end in a MAC, whether or not it is right. */
export function isProtected(data: Uint8Array): boolean {
  return protectedObjects(data) !== undefined;
}

function protectedObjects(data: Uint8Array): Tlv[] | undefined {
  try {
    const objects = readTlvs(data);
    return objects.at(-1)?.tag === DO.mac ? objects : undefined;
  } catch {
    return undefined;
  }
}

const DISCARDED =
  'Lay the document down again. If this repeats, do not rely on the chip: examine the document itself.';

function sessionEnded(statusWord: number): VidimusError {
  return new VidimusError(
    'session-ended',
    `The chip left secure messaging with status ${formatStatusWord(statusWord)}.`,
    'Lay the document down again and keep it still.',
    { statusWord },
  );
}

function unprotectedAnswer(statusWord: number): VidimusError {
  return new VidimusError(
    'unprotected-answer',
    'An answer came without the protection of secure messaging, and was discarded.',
    DISCARDED,
    { statusWord },
  );
}

function badAnswer(fault: string): VidimusError {
  return new VidimusError('bad-mac', `${fault}, so it was discarded.`, DISCARDED);
}
