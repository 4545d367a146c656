import { toHex } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { decodeText } from '../../common/text';
import type { Evidence } from '../evidence';
import { seal, unseal } from './encryption';

const FORMAT = 'vidimus-inspection';
const VERSION = 1;

export interface Protection {
  passphrase?: string | undefined;
}

/** The content of a `.vidimus` file. It holds the evidence and no verdict. */
export async function encodeInspection(
  evidence: Evidence,
  { passphrase }: Protection = {},
): Promise<Uint8Array> {
  const { recorded, ...stored } = evidence;
  const body = passphrase
    ? { encrypted: await seal(toJson(stored), passphrase) }
    : { evidence: stored };
  return toJson({ format: FORMAT, version: VERSION, ...body });
}

/** Looks at the two ends only, between which a tool that sorts keys may have moved the mark. */
export function isSavedInspection(bytes: Uint8Array): boolean {
  const ends = [bytes.subarray(0, 400), bytes.subarray(-400)];
  return ends.some((end) => Buffer.from(end.filter(Boolean)).includes(`"${FORMAT}"`));
}

/** Throws `damaged-inspection`, `newer-format`, `passphrase-needed` or `wrong-passphrase`. */
export async function decodeInspection(
  bytes: Uint8Array,
  { passphrase }: Protection = {},
): Promise<Evidence> {
  const file = fromJson(bytes);
  if (file.format !== FORMAT) throw damaged('it does not name its format');
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new VidimusError(
      'newer-format',
      `The inspection was saved in format version ${file.version}, and this Vidimus reads up to ${VERSION}.`,
      'Open it with a newer Vidimus.',
    );
  }
  if (file.version !== VERSION) throw damaged('it does not name its version');

  const { check, EVIDENCE, SEALED } = await import('./schema');
  let stored = file.evidence;
  if (file.encrypted !== undefined) {
    const sealed = check(SEALED, file.encrypted, damaged);
    if (!passphrase) {
      const remedy = 'Enter the passphrase that it was saved with.';
      throw new VidimusError('passphrase-needed', 'The saved inspection is encrypted.', remedy);
    }
    stored = fromJson(await unseal(sealed, passphrase));
  }
  return { ...check(EVIDENCE, stored, damaged), recorded: true };
}

function toJson(value: unknown): Uint8Array {
  // A Buffer has turned itself into an object by the time that the replacer gets its value.
  function replacer(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    const original = this[key];
    return original instanceof Uint8Array ? toHex(original) : converted;
  }
  return Buffer.from(`${JSON.stringify(value, replacer, 1)}\n`);
}

function fromJson(bytes: Uint8Array): Record<string, unknown> {
  try {
    return Object(JSON.parse(decodeText(bytes))) as Record<string, unknown>;
  } catch {
    throw damaged('it is cut off, or is not JSON');
  }
}

function damaged(fault: string): VidimusError {
  return new VidimusError(
    'damaged-inspection',
    `The saved inspection is damaged: ${fault}.`,
    'Get an undamaged copy, or read the document again.',
  );
}
