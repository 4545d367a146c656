import type { TreeNode } from '../../../shared/tree';
import { toBigInt, toHex, toLatin1 } from '../../common/bytes';
import { decodeText } from '../../common/text';
import { decodeOid, DER } from '../../iso7816/der';
import { checkDepth, formatTag, readTlv, type Tlv } from '../../iso7816/tlv';
import { orUndefined } from '../attempt';
import { describeOid } from '../oids';

const UNIVERSAL = new Map([
  ...Object.entries(DER).map(([name, tag]): [number, string] => [tag, name.replace('_', ' ')]),
  [0x12, 'NUMERIC STRING'],
  [0x16, 'IA5 STRING'],
]);

const MAX_NODES = 20_000;
const MAX_HEX_BYTES = 128;
const MAX_TEXT_BYTES = 1000;

/** Any bytes as a tree of data objects. What is not one is shown as bytes. Throws `over-limit`. */
export function rawTree(bytes: Uint8Array): TreeNode[] {
  let nodesLeft = MAX_NODES;

  const level = (part: Uint8Array, depth: number): TreeNode[] => {
    checkDepth(depth);
    const nodes: TreeNode[] = [];
    for (let offset = 0; offset < part.length;) {
      const object = nodesLeft-- > 0 ? orUndefined(() => readTlv(part, offset)) : undefined;
      const raw = object?.raw ?? part.subarray(offset);
      const span = { offset: raw.byteOffset - bytes.byteOffset, length: raw.length };
      if (!object) nodes.push({ label: 'Bytes', value: shortHex(raw), span });
      else if (!object.constructed)
        nodes.push({ label: labelOf(object), value: valueOf(object), span });
      else nodes.push({ label: labelOf(object), span, children: level(object.value, depth + 1) });
      offset += raw.length;
    }
    return nodes;
  };
  return level(bytes, 1);
}

export function shortHex(bytes: Uint8Array): string {
  const more = bytes.length > MAX_HEX_BYTES ? `… (${bytes.length} bytes)` : '';
  return toHex(bytes.subarray(0, MAX_HEX_BYTES)) + more;
}

function labelOf({ tag }: Tlv): string {
  return UNIVERSAL.get(tag) ?? `Tag ${formatTag(tag)}`;
}

function valueOf({ tag, value }: Tlv): string {
  const isShort = value.length <= MAX_TEXT_BYTES;
  if (tag === DER.OID) return orUndefined(() => describeOid(decodeOid(value))) ?? shortHex(value);
  if (tag === DER.BOOLEAN) return String(value.some(Boolean));
  if (tag === DER.UTF8_STRING && isShort) return decodeText(value);
  if (tag === DER.INTEGER && value.length <= 4) {
    return String(BigInt.asIntN(8 * value.length, toBigInt(value)));
  }
  const isText = isShort && tag !== DER.INTEGER && /^[ -~]+$/.test(toLatin1(value));
  return isText ? toLatin1(value) : shortHex(value);
}
