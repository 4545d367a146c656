import { concat, equalBytes, fromBigInt, toBigInt } from '../../common/bytes';
import { pad, type SessionKeys, unpad } from '../../crypto/cipher-suite';
import { CLA_SECURE_MESSAGING, type Command, type Response } from '../../iso7816/apdu';
import { SecureMessaging } from '../../iso7816/secure-messaging';
import { findTag } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import { objectsIn } from '../wire';

// Secure messaging as a third party sees it, for whom the counter of each message is a guess.

/** The plain command, if its MAC holds with the counter at `ssc` (Doc 9303-11, 9.8.4). */
export function openCommand(keys: SessionKeys, ssc: bigint, wire: Command): Command | undefined {
  const { cipher, enc } = keys;
  const { blockSize } = cipher;
  const { cla, ins, p1, p2, data } = wire;
  const objects = objectsIn(data);
  const mac = objects.at(-1);
  if (!data || mac?.tag !== 0x8e) return undefined;
  const covered = concat(
    fromBigInt(BigInt.asUintN(8 * blockSize, ssc), blockSize),
    pad(Uint8Array.of(cla, ins, p1, p2), blockSize),
    data.subarray(0, -mac.raw.length),
  );
  if (!equalBytes(mac.value, cipher.mac(keys.mac, pad(covered, blockSize)))) return undefined;

  const blocks = findTag(objects, 0x87)?.value.subarray(1) ?? findTag(objects, 0x85)?.value;
  const le = findTag(objects, 0x97)?.value.subarray(-2);
  return orUndefined(() => ({
    cla: cla & ~CLA_SECURE_MESSAGING,
    ins,
    p1,
    p2,
    ...(blocks && { data: unpad(cipher.decrypt(enc, blocks, cipher.iv(enc, ssc))) }),
    ...(le && { le: Number(toBigInt(le)) || 256 ** le.length }),
  }));
}

/** The plain response to the command that was counted as `ssc`, if its MAC holds. */
export function openResponse(keys: SessionKeys, ssc: bigint, wire: Response): Response | undefined {
  return orUndefined(() => new SecureMessaging({ ...keys, ssc }).unprotect(wire));
}
