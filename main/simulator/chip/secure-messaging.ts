import { concat, equalBytes, fromBigInt, toBigInt } from '../../common/bytes';
import { pad, unpad, type SessionKeys } from '../../crypto/cipher-suite';
import { CLA_SECURE_MESSAGING, type Command, type Response } from '../../iso7816/apdu';
import { encodeTlv, findTag, readTlvs } from '../../iso7816/tlv';
import { NO_DATA, refuse, SW } from './status';

const TAG = { oddCryptogram: 0x85, cryptogram: 0x87, le: 0x97, status: 0x99, mac: 0x8e };
const PADDED = Uint8Array.of(0x01);
const STATUS_AND_MAC_BYTES = 14;

const cryptogramTag = (ins: number): number => (ins % 2 ? TAG.oddCryptogram : TAG.cryptogram);

/** The chip's side of secure messaging (Doc 9303-11, 9.8), apart from the terminal's on purpose. */
export class ChipMessaging {
  private ssc: bigint;

  constructor(private readonly keys: SessionKeys) {
    this.ssc = keys.ssc;
  }

  /** Throws if the command is not authentic. The caller must then end the session. */
  unwrap({ cla, ins, p1, p2, data = NO_DATA }: Command): Command {
    const { cipher, enc } = this.keys;
    this.count();
    const objects = readTlvs(data);
    const mac = findTag(objects, TAG.mac) ?? refuse(SW.SM_OBJECTS_MISSING);
    const cryptogram = findTag(objects, cryptogramTag(ins));
    const le = findTag(objects, TAG.le);
    const covered = concat(cryptogram?.raw ?? NO_DATA, le?.raw ?? NO_DATA);
    const header = pad(Uint8Array.of(cla, ins, p1, p2), cipher.blockSize);
    const inOrder = equalBytes(concat(covered, mac.raw), data);
    if (!inOrder || !equalBytes(mac.value, this.mac(header, covered))) {
      refuse(SW.SM_OBJECTS_INCORRECT);
    }

    const plain: Command = { cla: cla & ~CLA_SECURE_MESSAGING, ins, p1, p2 };
    if (cryptogram) {
      const indicated = cryptogram.tag === TAG.cryptogram;
      if (indicated && cryptogram.value[0] !== PADDED[0]) refuse(SW.SM_OBJECTS_INCORRECT);
      const blocks = cryptogram.value.subarray(indicated ? 1 : 0);
      plain.data = unpad(cipher.decrypt(enc, blocks, cipher.iv(enc, this.ssc)));
    }
    if (le) {
      if (le.value.length < 1 || le.value.length > 2) refuse(SW.SM_OBJECTS_INCORRECT);
      plain.le = Number(toBigInt(le.value)) || 256 ** le.value.length;
    }
    return plain;
  }

  wrap({ data, sw }: Response, ins: number): Response {
    const { cipher, enc } = this.keys;
    this.count();
    let cryptogram = NO_DATA;
    if (data.length > 0) {
      const blocks = cipher.encrypt(enc, pad(data, cipher.blockSize), cipher.iv(enc, this.ssc));
      cryptogram = encodeTlv(cryptogramTag(ins), ins % 2 ? NO_DATA : PADDED, blocks);
    }
    const covered = concat(cryptogram, encodeTlv(TAG.status, fromBigInt(sw, 2)));
    return { data: concat(covered, encodeTlv(TAG.mac, this.mac(covered))), sw };
  }

  /** The most plain bytes that a protected answer of `size` bytes can carry. */
  capacity(size: number): number {
    const { blockSize } = this.keys.cipher;
    const room = size - STATUS_AND_MAC_BYTES - (size > 256 ? 5 : 4);
    return Math.max(0, room - (room % blockSize) - 1);
  }

  private count(): void {
    this.ssc = BigInt.asUintN(this.keys.cipher.blockSize * 8, this.ssc + 1n);
  }

  private mac(...parts: Uint8Array[]): Uint8Array {
    const { cipher, mac } = this.keys;
    const counter = fromBigInt(this.ssc, cipher.blockSize);
    return cipher.mac(mac, pad(concat(counter, ...parts), cipher.blockSize));
  }
}
