import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Choices, Password } from '../../../shared/inspection';
import { formatMessage } from '../../../shared/messages/format';
import { type KeyInput, parseKeyFields, parseKeyInput } from '../../../shared/mrz-input';
import { VidimusError } from '../../common/errors';
import { writeAtomic } from '../../common/files';
import { findSuite, PACE_SUITES } from '../../crypto/suites';
import type { Evidence } from '../../inspection/evidence';
import { inspect } from '../../station/inspect';
import { handlePin } from '../../station/pin';
import type { Target } from '../../station/source';
import { expiryWarnings } from '../../trust/credentials/listing';
import { loadTrust } from '../../trust/load-trust';
import {
  digitsOf,
  parseCan,
  sourceOf,
  type SourceOptions,
  withSourceOptions,
  withTarget,
  wrongUsage,
} from '../chip-options';
import {
  integerBetween,
  type JsonOption,
  type JudgingOptions,
  withJudgingOptions,
} from '../options';
import { EXIT_CODES, printJson, printNote } from '../output';
import { describePinState } from '../pin-text';
import { askSecret } from '../prompt';
import { printReport } from '../report-text';

interface Options extends SourceOptions, JudgingOptions, JsonOption {
  mrz?: string;
  number?: string;
  birth?: string;
  expiry?: string;
  can?: string;
  pin?: boolean;
  bac?: boolean;
  mapping?: Choices['mapping'];
  pace?: string;
  parameterId?: number;
  proof?: Choices['chipProof'];
  apdu?: Choices['apduLength'];
  minAge?: number;
  community?: string;
  save?: string;
  encrypt?: boolean;
}

const FIELDS = ['number', 'birth', 'expiry'];

export function register(program: Command): void {
  const command = program.command('inspect').description('read a document and judge it');
  const add = (flags: string, description: string, ...conflicts: string[]) => {
    const option = new Option(flags, description).conflicts(conflicts);
    command.addOption(option);
    return option;
  };
  withSourceOptions(command);
  add('--mrz <text>', 'the printed MRZ, or its second line', ...FIELDS, 'can', 'pin');
  add('--number <number>', 'the document number, with --birth and --expiry', 'can', 'pin');
  add('--birth <date>', 'the date of birth, as YYMMDD or YYYY-MM-DD', 'can', 'pin');
  add('--expiry <date>', 'the date of expiry, likewise', 'can', 'pin');
  add('--can <digits>', 'the card access number', 'pin').argParser(parseCan);
  add('--pin', "ask for an ID card's PIN, or read it from standard input");
  add('--bac', 'force BAC', 'mapping', 'pace', 'parameterId', 'can', 'pin');
  oneOf(add('--mapping <mapping>', 'force PACE with this mapping', 'pace'), ['gm', 'im', 'cam']);
  add('--pace <suite>', 'force this PACE suite, by name or OID').argParser(parseSuite);
  add('--parameter-id <id>', 'force these PACE parameters').argParser(integerBetween(0, 255));
  oneOf(add('--proof <protocol>', 'run only this proof of the chip'), ['ca', 'aa']);
  oneOf(add('--apdu <length>', 'force this length of APDUs'), ['short', 'extended']);
  add('--min-age <years>', 'ask an ID card whether its holder is this old').argParser(
    integerBetween(0, 149),
  );
  add('--community <id>', 'ask an ID card whether its holder lives there').argParser(digitsOf);
  add('--save <file>', 'save the inspection, personal data included');
  add('--encrypt', 'protect the saved file with a passphrase, which is asked for');
  withJudgingOptions(command).action(() => run(command.optsWithGlobals<Options>()));
}

async function run(options: Options): Promise<void> {
  const source = sourceOf('inspect', options);
  if (options.encrypt && !options.save) throw wrongUsage('inspect', '--encrypt needs --save');
  const printed = printedPassword(options);
  const trust = await loadTrust({ files: options.trust });
  for (const warning of await expiryWarnings()) warn(warning);

  const { evidence, report, passphrase } = await withTarget(source, async (target) => {
    const password = options.pin ? await askPin(target) : printed;
    const passphrase = options.encrypt ? await askSecret('Passphrase for the file') : undefined;
    const inspection = await inspect({
      ...target,
      trust,
      askSecret,
      at: options.at,
      policy: { revocation: options.waiveRevocation ? 'waive' : 'require' },
      options: {
        password,
        choices: choicesOf(options),
        questions: { minimumAge: options.minAge, communityId: options.community },
      },
      onProgress: process.stderr.isTTY ? progressPrinter() : undefined,
    });
    return { ...inspection, passphrase };
  });

  if (options.json) printJson(report);
  else printReport(report);
  process.exitCode = EXIT_CODES[report.result];
  if (options.save) await save(options.save, evidence, passphrase);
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

function choicesOf({ bac, mapping, pace, parameterId, proof, apdu }: Options): Choices {
  const choices = { bac, mapping, suite: pace, parameterId, chipProof: proof, apduLength: apdu };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}

function printedPassword({ mrz, number, birth, expiry, can }: Options): Password | undefined {
  if (can !== undefined) return { type: 'can', digits: can };
  if (mrz !== undefined) return passwordOf(parseKeyInput(mrz));
  if ((number ?? birth ?? expiry) === undefined) return undefined;
  if (number === undefined || birth === undefined || expiry === undefined) {
    throw wrongUsage('inspect', '--number, --birth and --expiry go together');
  }
  return passwordOf(parseKeyFields(number, birth, expiry));
}

function passwordOf(input: KeyInput): Password {
  if (input.kind === 'can') return { type: 'can', digits: input.can };
  for (const { message } of input.faults) warn(formatMessage(message));
  if (input.kind === 'mrz') return { type: 'mrz', ...input.key };
  throw new VidimusError(
    'unreadable-mrz',
    formatMessage(input.message),
    'Give the MRZ as printed, or --number, --birth and --expiry.',
  );
}

/** Shows the counter first. If the card cannot be asked, the inspection will say why. */
async function askPin(target: Target): Promise<Password> {
  const state = await handlePin(target, { type: 'status' }).catch(() => undefined);
  if (state) printNote(describePinState(state));
  return { type: 'pin', digits: digitsOf(await askSecret('PIN')) };
}

function warn(text: string): void {
  printNote({ text: 'Warning: ', colour: 'yellow' }, text);
}

function progressPrinter() {
  let last = '';
  return ({ step }: { step: string }) => {
    if (step !== last) printNote({ text: (last = step), colour: 'dim' });
  };
}

async function save(path: string, evidence: Evidence, passphrase?: string): Promise<void> {
  const { encodeInspection } = await import('../../inspection/saved/saved-inspection');
  await writeAtomic(path, await encodeInspection(evidence, { passphrase }));
  printNote(`Saved to ${path}.`);
}
