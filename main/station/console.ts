import { fromHex } from '../common/bytes';
import { VidimusError } from '../common/errors';
import { leadingHex } from '../trace/import/scan';
import { commandIn, isProtected } from '../trace/wire';

/** A command as people type or paste it. Throws `bad-apdu`, which never quotes it: it may be a PIN. */
export function parseTypedCommand(text: string): Uint8Array {
  const { hex, rest } = leadingHex(text.replace(/\s+/g, ' ').trim());
  const refuse = (cause: string, remedy: string) => new VidimusError('bad-apdu', cause, remedy);
  if (!/^[\s,\]]*$/.test(rest) || hex === '') {
    throw refuse(
      'The command is not a whole number of hexadecimal bytes.',
      'Type it like 00 A4 02 0C 02 01 1E.',
    );
  }
  if (!commandIn(hex)) {
    throw refuse(
      'The length fields of the command do not match its size.',
      'Give CLA, INS, P1 and P2, then Lc with that many bytes if there is data, then Le if any.',
    );
  }
  if (isProtected(hex)) {
    throw refuse(
      'The class byte announces secure messaging.',
      'Type the plain command: the channel protects it.',
    );
  }
  return fromHex(hex);
}
