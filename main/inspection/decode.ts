import type { TreeNode } from '../../shared/tree';
import { VidimusError } from '../common/errors';
import { decodeText } from '../common/text';
import { readTlvs } from '../iso7816/tlv';
import { orUndefined } from '../lds/attempt';
import type { ChipFiles } from '../lds/files';
import { decodeFile } from '../lds/tree/decode';
import { rawTree } from '../lds/tree/raw';
import { pkiTree } from '../pki/tree';
import { trustFileTrees } from '../trust/describe';
import { chipFilesAmong } from './dump/dump';
import { fromText } from './dump/recognize';
import { inMemory } from './dump/sources';

/**
 * A chip file, certificate, CRL or list in any of its encodings, or else any data objects. `files`
 * holds it if it is a chip file. Throws `unknown-file` or `over-limit`.
 */
export function decodeAny(
  path: string,
  bytes: Uint8Array,
): { nodes: TreeNode[]; files: ChipFiles } {
  const [found] = chipFilesAmong([inMemory(path, bytes)]);
  if (found) {
    return { nodes: [decodeFile(found.name, found.bytes)], files: { [found.name]: found.bytes } };
  }
  const nodes = trustFileTrees({ name: path, bytes });
  if (nodes.length > 0) return { nodes, files: {} };

  const objects = [fromText(decodeText(bytes)), bytes].find(
    (candidate) => candidate?.length && orUndefined(() => readTlvs(withoutPadding(candidate))),
  );
  if (objects) {
    const tree = orUndefined(() => pkiTree(objects));
    return { nodes: tree ? [tree] : rawTree(withoutPadding(objects)), files: {} };
  }
  throw new VidimusError(
    'unknown-file',
    `${path} is not a chip file, certificate, CRL or list.`,
    'Give such a file as binary, hex, base64 or PEM.',
  );
}

/** EF.CVCA is filled up with zeros. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0x42 ? bytes.subarray(0, bytes.findLastIndex(Boolean) + 1) : bytes;
}
