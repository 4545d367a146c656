import type { Problem } from '../../../shared/problem';
import type { FileName } from '../../lds/files';
import type { Facts } from './facts';
import { failed, type Finding, notSupported, successful, undetermined } from './finding';

// What the three proofs of a chip have in common.

/** The document promises this proof, and the inspection did not ask for it. */
export function notRun(protocol: string): Finding {
  return undetermined('chip.not-run', { protocol });
}

/** A proof counts only if Passive Authentication covers the file that holds its key. */
export function provenWithKeyIn(facts: Facts, file: FileName, protocol: string): Finding {
  const state = facts.stateOf(file);
  if (state === 'verified') return successful('chip.proven', { protocol, file });
  return state === 'failed'
    ? failed('chip.unsigned-key', { protocol })
    : undetermined('chip.key-unverified', { protocol, file });
}

/** EF.SOD decides whether the chip should have had the file, not EF.COM and not the chip. */
export function withoutKeyFile(facts: Facts, file: 'DG14' | 'DG15', protocol: string): Finding {
  if (!facts.sod?.hashes.has(Number(file.slice(2)))) {
    return notSupported('chip.not-offered', { protocol });
  }
  return file in facts.evidence.refusedFiles
    ? failed('chip.key-withheld', { file, protocol })
    : undetermined('hashes.missing', { files: file });
}

export function unusableKey(
  { code, message }: Pick<Problem, 'code' | 'message'>,
  protocol: string,
) {
  // The answer does not fit what the reader can carry, which is not the chip's doing.
  if (code === 'reader-no-extended') return notRun(protocol);
  const finding = code === 'unsupported-algorithm' ? undetermined : failed;
  return finding('chip.unusable-key', { protocol, cause: message });
}
