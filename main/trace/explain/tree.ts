import type { DecodedApdu } from '../../../shared/trace';
import type { TreeNode } from '../../../shared/tree';
import { fromHex, toBigInt } from '../../common/bytes';
import { standardizedParameters } from '../../crypto/domain-parameters';
import { PASSWORD_REFERENCE } from '../../crypto/password';
import { CLA_CHAINING, INS } from '../../iso7816/apdu';
import { decodeOid } from '../../iso7816/der';
import { formatTag, readTlv } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import { describeOid } from '../../lds/oids';
import { rawTree, shortHex } from '../../lds/tree/raw';
import type { Call, CallKind } from '../calls';
import { commandIn, isProtected } from '../wire';
import { instructionName } from './explain';
import { explainStatus } from './status-words';

type TagNames = Readonly<Record<string, string>>;

const SECURE_MESSAGING: TagNames = {
  '85': 'Cryptogram',
  '87': 'Padding indicator and cryptogram',
  '8E': 'MAC',
  '97': 'Le',
  '99': 'Status word',
};

const COMMON: TagNames = {
  '7C': 'Dynamic authentication data',
  '7F4C': 'Certificate holder authorization template',
  '7F4E': 'Certificate body',
  '7F49': 'Public key',
  '5F20': 'Certificate holder reference',
  '5F24': 'Expiration date',
  '5F25': 'Effective date',
  '5F29': 'Certificate profile',
  '5F37': 'Signature',
  '42': 'Certification authority reference',
};

const CA_KEY = "Reference of the chip's key";

/** Doc 9303-11, 4.4.4 and 6.2.4, and TR-03110-3, appendix B. */
const TAGS: Partial<Record<CallKind, TagNames>> = {
  read: { '54': 'Offset', '53': 'File content' },
  'pace-setup': { '80': 'Protocol', '83': 'Password', '84': 'Domain parameters' },
  'pace-1': { '80': 'Encrypted nonce' },
  'pace-2': { '81': "Terminal's mapping data", '82': "Chip's mapping data" },
  'pace-3': { '83': "Terminal's ephemeral public key", '84': "Chip's ephemeral public key" },
  'pace-4': {
    '85': "Terminal's authentication token",
    '86': "Chip's authentication token",
    '87': 'Most recent CVCA reference',
    '88': 'Previous CVCA reference',
    '8A': 'Encrypted chip authentication data',
  },
  'ca-setup': { '80': 'Protocol', '84': CA_KEY },
  'ca-key': {
    '80': "Terminal's ephemeral public key",
    '91': "Terminal's ephemeral public key",
    '81': "Chip's nonce",
    '82': "Chip's authentication token",
    '84': CA_KEY,
  },
  'ta-authority': { '83': "Reference of the issuer's key" },
  'ta-setup': {
    '80': 'Protocol',
    '83': "Reference of the terminal's key",
    '91': 'Compressed ephemeral public key',
    '67': 'Auxiliary data',
  },
  'ri-setup': { '80': 'Protocol', '84': CA_KEY },
  ri: { A0: 'Sector public key', '81': 'Sector-specific identifier' },
};

/** The data of these calls is no data object, however much it may look like one. */
const OPAQUE: Partial<Record<CallKind, [command: string, response: string]>> = {
  'select-application': ['Application identifier', 'File control information'],
  'select-file': ['File identifier', 'File control information'],
  'select-mf': ['File identifier', 'File control information'],
  'bac-challenge': ['Data', "Chip's challenge"],
  bac: ["Terminal's cryptogram and MAC", "Chip's cryptogram and MAC"],
  'ta-challenge': ['Data', "Chip's challenge"],
  'ta-signature': ["Terminal's signature", 'Data'],
  aa: ["Terminal's challenge", "Chip's signature"],
};

/** The command and the response of a call, plain and on the wire, each with its tree. */
export function decodeApdus(call: Call): DecodedApdu[] {
  const { command, response, plain } = call.exchange;
  const forms = plain ? ([plain, { command, response }] as const) : [{ command, response }];
  return forms.flatMap((pair, i): DecodedApdu[] => {
    const sealed = pair !== plain && call.secured;
    const form = sealed || i > 0 ? 'wire' : 'plain';
    return [
      { form, part: 'command', hex: pair.command, tree: commandTree(call, pair.command, sealed) },
      {
        form,
        part: 'response',
        hex: pair.response,
        tree: responseTree(call, pair.response, sealed),
      },
    ];
  });
}

function field(label: string, value: string, offset: number, length = 1): TreeNode {
  return { label, value, span: { offset, length } };
}

function commandTree(call: Call, hex: string, sealed: boolean): TreeNode[] {
  const size = hex.length / 2;
  const command = commandIn(hex);
  if (!command) return [field('Bytes', 'The length fields do not match the size', 0, size)];
  const { cla, ins, p1, p2, data, le, extended } = command;
  const traits = [cla & CLA_CHAINING && 'chained', isProtected(hex) && 'secure messaging'];
  const nodes = [
    field('CLA', [formatTag(cla), ...traits.filter(Boolean)].join(', '), 0),
    field('INS', `${formatTag(ins)}, ${instructionName(ins)}`, 1),
    field('P1 P2', `${formatTag(p1)} ${formatTag(p2)}${parametersInWords(call)}`, 2, 2),
  ];
  let offset = 4;
  if (data) {
    const width = extended ? 3 : 1;
    nodes.push(field('Lc', String(data.length), offset, width));
    nodes.push(...dataTree(call, data, offset + width, sealed, 0));
    offset += width + data.length;
  }
  if (le !== undefined) nodes.push(field('Le', String(le), offset, size - offset));
  if (call.exchange.masked) nodes.push({ label: 'Data', value: 'Not kept: it holds a PIN or PUK' });
  return nodes;
}

function parametersInWords({ kind, command, byShortId, offset }: Call): string {
  if (kind !== 'read' || command.ins !== INS.READ_BINARY) return '';
  const file = byShortId ? `short file identifier ${formatTag(command.p1 & 0x1f)}, ` : '';
  return `, ${file}offset ${offset ?? 0}`;
}

function responseTree(call: Call, hex: string, sealed: boolean): TreeNode[] {
  if (hex === '') return [];
  const data = fromHex(hex.slice(0, -4));
  const status = hex.slice(-4);
  return [
    ...(data.length > 0 ? dataTree(call, data, 0, sealed, 1) : []),
    field('Status word', `${status}, ${explainStatus(status).meaning}`, data.length, 2),
  ];
}

function dataTree(call: Call, data: Uint8Array, at: number, sealed: boolean, side: 0 | 1) {
  const isContent = !sealed && side === 1 && call.command.ins === INS.READ_BINARY;
  const midFile = isContent && !(call.offset === 0 && orUndefined(() => readTlv(data)));
  const opaque = sealed ? undefined : midFile ? 'File content' : OPAQUE[call.kind]?.[side];
  const tree = opaque ? undefined : orUndefined(() => rawTree(data));
  if (!tree) return [field(opaque ?? 'Data', shortHex(data), at, data.length)];
  const names = sealed ? SECURE_MESSAGING : isContent ? {} : { ...COMMON, ...TAGS[call.kind] };

  const relabel = ({ span, children, ...node }: TreeNode): TreeNode => {
    const tag = /^Tag (\w+)$/.exec(node.label)?.[1] ?? '';
    const name = names[tag];
    const object = name && span && orUndefined(() => readTlv(data, span.offset));
    return {
      ...node,
      ...(name && { label: `${tag} ${name}` }),
      ...(object && !children && { value: valueInWords(name, object.value) ?? node.value }),
      ...(span && { span: { ...span, offset: span.offset + at } }),
      ...(children && { children: children.map(relabel) }),
    };
  };
  return tree.map(relabel);
}

/** Undefined where the value is text. */
function valueInWords(name: string, value: Uint8Array): string | undefined {
  const number = value.length <= 4 ? Number(toBigInt(value)) : NaN;
  const named = (words: string | undefined) => (words ? `${number}, ${words}` : shortHex(value));
  if (name === 'Protocol') return orUndefined(() => describeOid(decodeOid(value)));
  if (name === 'Domain parameters') return named(standardizedParameters(number)?.name);
  if (name === 'Password') {
    const [kind] = Object.entries(PASSWORD_REFERENCE).find(([, id]) => id === number) ?? [];
    return named(kind?.toUpperCase());
  }
  if (name === 'Offset') return String(number);
  return /reference/i.test(name) && name !== CA_KEY ? undefined : shortHex(value);
}
