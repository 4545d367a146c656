import { EVENT, LINK_TYPE_ISO_14443 } from '../iso14443';
import { packetsOf } from './capture-file';
import { CcidJoiner } from './ccid';
import { FrameJoiner } from './frames';
import type { BinaryFormat } from './transcript';
import { REDACTED_NOTICE } from './vidimus';

export const pcap: BinaryFormat = {
  name: 'pcap/pcapng',
  read(file, transcript) {
    const notes = { comment: '', cutOff: false };
    const frames = new FrameJoiner(transcript);
    const usb = new CcidJoiner(transcript);
    for (const packet of packetsOf(file, notes)) {
      const { linkType, bytes, atMs } = packet;
      const [, event = 0] = bytes;
      if (linkType !== LINK_TYPE_ISO_14443) usb.add(packet);
      else if (event === EVENT.fieldOn || event === EVENT.fieldOff) frames.reset();
      else if (event >= EVENT.readerWithoutCrc) {
        frames.add({
          fromChip: event === EVENT.chip || event === EVENT.chipWithoutCrc,
          bytes: bytes.subarray(4),
          atMs,
          ...(event < EVENT.reader && { withoutCrc: true }),
        });
      }
    }
    frames.end();
    transcript.cutOff ||= notes.cutOff;
    transcript.redacted = notes.comment.includes(REDACTED_NOTICE);
  },
};
