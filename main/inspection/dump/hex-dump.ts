import { LIMITS } from '../../../shared/limits';
import { fromHex } from '../../common/bytes';
import { orUndefined } from '../../lds/attempt';

/** The offset, then bytes up to the wider gap or the bar that opens the column of text. */
const ROW = /^([0-9a-f]{4,8}):?((?: {1,2}(?:[0-9a-f]{2}){1,2}(?= |$)){0,32})/i;
const ROW_BYTES = 16;

/**
 * What `xxd`, `hexdump -C` and `od -A x -t x1` print, 16 bytes a row. Undefined unless every row
 * begins where the one before it ends.
 */
export function fromHexDump(text: string): Uint8Array | undefined {
  let hex = '';
  let repeats = false;
  let previous = '';
  for (const line of text.trim().split('\n')) {
    // It stands for as many copies of the row before as reach the next offset.
    if (line.trim() === '*') {
      repeats = true;
      continue;
    }
    const [, offset = '', cells = ''] = ROW.exec(line.trim()) ?? [];
    const missing = 2 * parseInt(offset, 16) - hex.length;
    if (repeats && previous && missing > 0 && hex.length + missing <= 2 * LIMITS.chipFileBytes) {
      hex += previous.repeat(missing / previous.length);
    }
    if (hex.length !== 2 * parseInt(offset, 16)) return undefined;
    previous = cells.replaceAll(' ', '').slice(0, 2 * ROW_BYTES);
    hex += previous;
    repeats = false;
  }
  return orUndefined(() => fromHex(hex));
}
