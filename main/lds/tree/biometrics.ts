import type { TreeNode } from '../../../shared/tree';
import { toHex } from '../../common/bytes';
import { formatTag, type Tlv } from '../../iso7816/tlv';
import { type BiometricTemplate, imagesOf } from '../biometrics';
import { formatDigits } from '../details';
import { rawTree, shortHex } from './raw';

/** The CBEFF header, as in Doc 9303-10 section 4.7.2. */
const HEADER_LABELS = [
  'Header version',
  'Biometric type',
  'Subtype',
  'Created',
  undefined,
  'Valid',
  'Creator',
  'Format owner',
  'Format type',
];
const TYPES: Partial<Record<string, string>> = { '02': 'face', '08': 'finger', '10': 'iris' };
const SIDES = [undefined, 'right', 'left'];
const FINGERS = [
  undefined,
  'thumb',
  'index finger',
  'middle finger',
  'ring finger',
  'little finger',
];

export function templateTree(template: BiometricTemplate, index: number): TreeNode {
  const images = imagesOf(template).map(({ format, width, height, channels, bytes }) => ({
    label: 'Image',
    value: `${format}, ${width} × ${height}, ${channels === 1 ? 'grey' : 'colour'}, ${bytes.length} bytes`,
  }));
  const children: TreeNode[] = [...template.header.map(headerNode), ...images];
  if (template.encoding === 'ISO/IEC 39794') {
    children.push({ label: 'Data block', children: rawTree(template.block.value) });
  }
  return { label: `Template ${index + 1}`, value: template.encoding, children };
}

function headerNode({ tag, value }: Tlv): TreeNode {
  const hex = shortHex(value);
  const [subtype = 0] = value;
  const meanings: Partial<Record<number, string>> = {
    0x81: TYPES[hex.replace(/^(00)+/, '')],
    0x82: [SIDES[subtype & 3], FINGERS[subtype >> 2]].filter(Boolean).join(' '),
    0x83: formatDigits(hex),
    0x85: [value.subarray(0, 4), value.subarray(4, 8)].map(toHex).map(formatDigits).join(' to '),
  };
  const label = HEADER_LABELS[tag - 0x80] ?? `Tag ${formatTag(tag)}`;
  return { label, value: meanings[tag] ? `${meanings[tag]} (${hex})` : hex };
}
