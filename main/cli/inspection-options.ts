import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Choices, Password } from '../../shared/inspection';
import { formatMessage } from '../../shared/messages/format';
import { type KeyInput, parseKeyFields, parseKeyInput } from '../../shared/mrz-input';
import { VidimusError } from '../common/errors';
import { findSuite, PACE_SUITES } from '../crypto/suites';
import { handlePin } from '../station/pin';
import type { Target } from '../station/source';
import { digitsOf, parseCan, wrongUsage } from './chip-options';
import { integerBetween } from './options';
import { printNote } from './output';
import { describePinState } from './pin-text';
import { askSecret } from './prompt';

export interface PasswordOptions {
  mrz?: string;
  number?: string;
  birth?: string;
  expiry?: string;
  can?: string;
  pin?: boolean;
}

export interface ChoiceOptions {
  bac?: boolean;
  mapping?: Choices['mapping'];
  pace?: string;
  parameterId?: number;
  proof?: Choices['chipProof'];
  apdu?: Choices['apduLength'];
}

function add(command: Command, flags: string, description: string, ...conflicts: string[]) {
  const option = new Option(flags, description).conflicts(conflicts);
  command.addOption(option);
  return option;
}

export function withPasswordOptions(command: Command): Command {
  const digits = ['can', 'pin'];
  const fields = ['number', 'birth', 'expiry'];
  add(command, '--mrz <text>', 'the printed MRZ, or its second line', ...fields, ...digits);
  add(command, '--number <number>', 'the document number, with --birth and --expiry', ...digits);
  add(command, '--birth <date>', 'the date of birth, as YYMMDD or YYYY-MM-DD', ...digits);
  add(command, '--expiry <date>', 'the date of expiry, likewise', ...digits);
  add(command, '--can <digits>', 'the card access number', 'pin').argParser(parseCan);
  add(command, '--pin', "ask for an ID card's PIN, or read it from standard input");
  return command;
}

export function withChoiceOptions(command: Command): Command {
  add(command, '--bac', 'force BAC', 'mapping', 'pace', 'parameterId', 'can', 'pin');
  oneOf(add(command, '--mapping <mapping>', 'force PACE with it', 'pace'), ['gm', 'im', 'cam']);
  add(command, '--pace <suite>', 'force this PACE suite, by name or OID').argParser(parseSuite);
  add(command, '--parameter-id <id>', 'force these parameters').argParser(integerBetween(0, 255));
  oneOf(add(command, '--proof <protocol>', 'run only this proof of the chip'), ['ca', 'aa']);
  oneOf(add(command, '--apdu <length>', 'force this length of APDUs'), ['short', 'extended']);
  return command;
}

export function printWarning(text: string): void {
  printNote({ text: 'Warning: ', colour: 'yellow' }, text);
}

function oneOf(option: Option, values: string[]): void {
  option.choices(values).argParser((text) => {
    const value = text.trim().toLowerCase();
    if (values.includes(value)) return value;
    throw new InvalidArgumentError(`Give one of: ${values.join(', ')}.`);
  });
}

function parseSuite(text: string): string {
  const name = text.trim();
  const suite = findSuite(PACE_SUITES, name) ?? findSuite(PACE_SUITES, `id-${name}`);
  if (suite) return suite.name;
  throw new InvalidArgumentError('Give a suite such as id-PACE-ECDH-GM-AES-CBC-CMAC-128.');
}

export function choicesOf({
  bac,
  mapping,
  pace,
  parameterId,
  proof,
  apdu,
}: ChoiceOptions): Choices {
  const choices = { bac, mapping, suite: pace, parameterId, chipProof: proof, apduLength: apdu };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}

/** The MRZ or CAN, if one was given. `command` is named in an error of usage. */
export function printedPassword(command: string, options: PasswordOptions): Password | undefined {
  const { mrz, number, birth, expiry, can } = options;
  if (can !== undefined) return { type: 'can', digits: can };
  if (mrz !== undefined) return passwordOf(parseKeyInput(mrz));
  if ((number ?? birth ?? expiry) === undefined) return undefined;
  if (number === undefined || birth === undefined || expiry === undefined) {
    throw wrongUsage(command, '--number, --birth and --expiry go together');
  }
  return passwordOf(parseKeyFields(number, birth, expiry));
}

function passwordOf(input: KeyInput): Password {
  if (input.kind === 'can') return { type: 'can', digits: input.can };
  for (const { message } of input.faults) printWarning(formatMessage(message));
  if (input.kind === 'mrz') return { type: 'mrz', ...input.key };
  throw new VidimusError(
    'unreadable-mrz',
    formatMessage(input.message),
    'Give the MRZ as printed, or --number, --birth and --expiry.',
  );
}

/** Shows the counter first. If the card cannot be asked, the inspection will say why. */
export async function askPin(target: Target): Promise<Password> {
  const state = await handlePin(target, { type: 'status' }).catch(() => undefined);
  if (state) printNote(describePinState(state));
  return { type: 'pin', digits: digitsOf(await askSecret('PIN')) };
}
