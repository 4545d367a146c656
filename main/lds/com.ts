import { toLatin1 } from '../common/bytes';
import { findTag, readTlvs, requireTag, unwrap } from '../iso7816/tlv';
import { FILES } from './files';

/** Doc 9303-10 section 4.6.1. Nothing in it is signed. */
export interface Com {
  ldsVersion: string;
  unicodeVersion: string;
  /** The numbers of the data groups that it lists. */
  dataGroups: number[];
}

/** Throws `malformed`. Tags that belong to no data group are left out. */
export function parseCom(file: Uint8Array): Com {
  const objects = readTlvs(unwrap(file, 0x60, 'EF.COM'));
  const text = (tag: number) => toLatin1(findTag(objects, tag)?.value ?? new Uint8Array());
  const tags = new Set(requireTag(objects, 0x5c, 'EF.COM').value);
  return {
    ldsVersion: text(0x5f01),
    unicodeVersion: text(0x5f36),
    dataGroups: FILES.filter(({ name, tag = -1 }) => name.startsWith('DG') && tags.has(tag)).map(
      ({ shortFileId }) => shortFileId,
    ),
  };
}
