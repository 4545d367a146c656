import { equalBytes } from '../../common/bytes';
import { hash } from '../../crypto/hash';
import { parseHashAlgorithm } from '../../crypto/signature-algorithm';
import { orUndefined } from '../../lds/attempt';
import { type ChipFiles, type FileName, FILES } from '../../lds/files';
import type { Sod } from '../../lds/sod';

/** `unknown`: there is no usable list of hashes. `unsigned`: none is required to list it. */
export type Integrity = 'matches' | 'altered' | 'unlisted' | 'unknown' | 'unsigned';

/** Compares each data group of the application with `list`, over the bytes as they were read. */
export function integrityOf(
  files: ChipFiles,
  application: 'emrtd' | 'eid',
  list: Pick<Sod, 'hashAlgorithm' | 'hashes'> | undefined,
): Map<FileName, Integrity> {
  const algorithm = list && orUndefined(() => parseHashAlgorithm(list.hashAlgorithm));
  const compare = (number: number, bytes: Uint8Array): Integrity => {
    const signed = list?.hashes.get(number);
    if (!signed && application === 'eid') return 'unsigned';
    if (!signed) return list ? 'unlisted' : 'unknown';
    if (!algorithm) return 'unknown';
    return equalBytes(hash(algorithm, bytes), signed) ? 'matches' : 'altered';
  };

  const integrity = new Map<FileName, Integrity>();
  for (const file of FILES) {
    const bytes = files[file.name];
    if (bytes && file.application === application && file.name.includes('DG')) {
      integrity.set(file.name, compare(file.shortFileId, bytes));
    }
  }
  return integrity;
}
