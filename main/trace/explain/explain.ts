import type { Exchange, Explanation } from '../../../shared/trace';
import { toHex } from '../../common/bytes';
import { INS } from '../../iso7816/apdu';
import { formatTag } from '../../iso7816/tlv';
import { oidName } from '../../lds/oids';
import { type Call, type CallKind, protocolOf } from '../calls';
import { plainOf } from '../wire';
import { explainStatus } from './status-words';

export type ExplainedExchange = Exchange & Explanation;

/** ISO/IEC 7816-4, table 4. */
const INSTRUCTIONS = new Map<number, string>([
  ...Object.entries(INS).map(([name, ins]): [number, string] => [ins, name.replaceAll('_', ' ')]),
  [INS.READ_BINARY_ODD, 'READ BINARY'],
  [0x04, 'DEACTIVATE'],
  [0x24, 'CHANGE REFERENCE DATA'],
  [0x44, 'ACTIVATE'],
  [0x70, 'MANAGE CHANNEL'],
  [0xa2, 'SEARCH RECORD'],
  [0xb2, 'READ RECORD'],
  [0xc2, 'ENVELOPE'],
  [0xca, 'GET DATA'],
  [0xcb, 'GET DATA'],
  [0xd6, 'UPDATE BINARY'],
  [0xda, 'PUT DATA'],
  [0xe2, 'APPEND RECORD'],
]);

const APPLICATIONS = { master: 'master file', emrtd: 'eMRTD application', eid: 'eID application' };
const TA = 'Terminal Authentication';
const CA = 'Chip Authentication';
const RI = 'Restricted Identification';

/** The step to which a kind of call belongs, and its name where that is always the same. */
const WORDS: Record<CallKind, [step: string, name?: string]> = {
  'select-mf': ['Select master file', 'SELECT master file'],
  'select-application': ['Select application'],
  'select-file': ['Read file'],
  read: ['Read file'],
  'bac-challenge': ['BAC', 'GET CHALLENGE'],
  bac: ['BAC', 'MUTUAL AUTHENTICATE'],
  'pace-setup': ['PACE set-up'],
  'pace-1': ['PACE step 1', 'GENERAL AUTHENTICATE: encrypted nonce'],
  'pace-2': ['PACE step 2', 'GENERAL AUTHENTICATE: map nonce'],
  'pace-3': ['PACE step 3', 'GENERAL AUTHENTICATE: key agreement'],
  'pace-4': ['PACE step 4', 'GENERAL AUTHENTICATE: tokens'],
  'ca-setup': [CA],
  'ca-key': [CA],
  'ta-authority': [TA, 'MSE:Set DST'],
  'ta-certificate': [TA, 'PSO:Verify Certificate'],
  'ta-setup': [TA],
  'ta-challenge': [TA, 'GET CHALLENGE'],
  'ta-signature': [TA, 'EXTERNAL AUTHENTICATE'],
  'ri-setup': [RI],
  ri: [RI, 'GENERAL AUTHENTICATE: sector key'],
  aa: ['Active Authentication', 'INTERNAL AUTHENTICATE'],
  question: ['Verify auxiliary data', 'VERIFY auxiliary data'],
  pin: ['PIN management'],
  reader: ['Reader command', 'Command to the reader'],
  other: ['Other'],
  malformed: ['Other', 'Not a valid command APDU'],
};

export function instructionName(ins: number): string {
  return INSTRUCTIONS.get(ins) ?? `Instruction ${formatTag(ins)}`;
}

/** The step that a call shows itself to be, whatever its recorder called it. */
export function stepOf({ kind, file }: Call): string {
  return file ? `Read ${file.name}` : WORDS[kind][0];
}

export function explain(call: Call): ExplainedExchange {
  const { exchange, status } = call;
  const step = exchange.step || stepOf(call);
  return { ...exchange, step, name: nameOf(call), status, ...explainStatus(status) };
}

function nameOf(call: Call): string {
  const resumes = (plainOf(call.exchange) ?? call.exchange).command.startsWith('C0', 2);
  if (resumes && call.kind !== 'malformed') return 'GET RESPONSE';
  const name = WORDS[call.kind][1] ?? particularName(call);
  return call.partial && call.status === '9000' ? `${name} (part of a chain)` : name;
}

function particularName(call: Call): string {
  const { kind, command, application, file, offset } = call;
  const id = command.data && toHex(command.data.subarray(0, 16));
  switch (kind) {
    case 'select-application':
      return `SELECT ${id && application ? APPLICATIONS[application] : words('application', id)}`;
    case 'select-file':
      return `SELECT ${file?.name ?? words('file', id)}`;
    case 'read':
      return words('READ BINARY', file?.name, offset ? `at ${offset}` : undefined);
    case 'ca-key':
      return command.ins === INS.GENERAL_AUTHENTICATE ? 'GENERAL AUTHENTICATE: key' : 'MSE:Set KAT';
    default:
      if (kind.endsWith('-setup')) return words('MSE:Set AT', oidName(protocolOf(call)));
      return instructionName(command.ins);
  }
}

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
