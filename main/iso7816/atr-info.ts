import { toBigInt } from '../common/bytes';
import type { BufferSizes } from './card-channel';
import { DER } from './der';
import { readTlv, readTlvs } from './tlv';

const EXTENDED_LENGTH_INFORMATION = 0x7f66;
const PADDING = [0x00, 0xff];

/**
 * The buffer sizes in EF.ATR/INFO (ISO/IEC 7816-4, 12.7.1). Undefined if it states none or cannot
 * be parsed: the file is only a hint.
 */
export function declaredBuffers(file: Uint8Array): BufferSizes | undefined {
  try {
    for (let offset = 0; offset < file.length;) {
      if (PADDING.includes(file[offset] ?? 0)) {
        offset++;
        continue;
      }
      const { tag, value, raw } = readTlv(file, offset);
      offset += raw.length;
      if (tag !== EXTENDED_LENGTH_INFORMATION) continue;
      const [command, response] = readTlvs(value)
        .filter((object) => object.tag === DER.INTEGER)
        .map((object) => Number(toBigInt(object.value.subarray(0, 4))));
      return command && response ? { command, response } : undefined;
    }
  } catch {
    return undefined;
  }
  return undefined;
}
