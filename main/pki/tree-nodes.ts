import type { TreeNode } from '../../shared/tree';
import { toHex } from '../common/bytes';
import { VidimusError } from '../common/errors';

const LONGEST_HEX_BYTES = 160;

/** Nothing for a value that is absent, so that it can be spread into a list. */
export function leaf(
  label: string,
  value: string | number | bigint | Date | undefined,
): TreeNode[] {
  if (value === undefined) return [];
  const text = value instanceof Date ? value.toISOString().replace('.000Z', 'Z') : String(value);
  return [{ label, value: text }];
}

export function branch(label: string, children: TreeNode[]): TreeNode[] {
  return children.length > 0 ? [{ label, value: String(children.length), children }] : [];
}

export function shortHex(bytes: Uint8Array): string {
  const shown = toHex(bytes.subarray(0, LONGEST_HEX_BYTES));
  return bytes.length > LONGEST_HEX_BYTES ? `${shown}… (${bytes.length} bytes)` : shown;
}

/** A part that cannot be read shows why, and the rest still shows. */
export function orFault(label: string, read: () => TreeNode[]): TreeNode[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    return leaf(label, error.message);
  }
}
