import { DER } from '../../iso7816/der';
import { encodeTlv, readTlv, readTlvs } from '../../iso7816/tlv';

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** In the order that DER prescribes. */
export function sorted(members: Uint8Array[]): Uint8Array[] {
  return [...members].sort((a, b) => Buffer.compare(a, b));
}

export function derSet(...members: Uint8Array[]): Uint8Array {
  return encodeTlv(DER.SET, ...members);
}

/**
 * `object` with the members of one nested data object changed, and the lengths around it made
 * right. `path` gives the member to enter at each level; a negative index counts from the end.
 */
export function editMembers(
  object: Uint8Array,
  path: readonly number[],
  edit: (members: Uint8Array[]) => Uint8Array[],
): Uint8Array {
  const { tag, value } = readTlv(object);
  const members = readTlvs(value).map(({ raw }) => raw);
  const [index, ...rest] = path;
  if (index === undefined) return encodeTlv(tag, ...edit(members));
  const entered = members.at(index);
  return encodeTlv(
    tag,
    ...members.map((it) => (it === entered ? editMembers(it, rest, edit) : it)),
  );
}
