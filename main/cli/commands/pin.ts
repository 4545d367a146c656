import type { Command } from 'commander';
import type { PinState } from '../../../shared/id-card';
import { hasCode, toProblem, VidimusError } from '../../common/errors';
import { unusablePassword } from '../../eac/password-errors';
import { handlePin, type PinAction } from '../../station/pin';
import type { Target } from '../../station/source';
import {
  digitsOf,
  parseCan,
  sourceOf,
  type SourceOptions,
  withSourceOptions,
  withTarget,
  wrongUsage,
} from '../chip-options';
import type { JsonOption } from '../options';
import { EXIT_CODES, print, printJson, printNote, printProblem } from '../output';
import { describePinState } from '../pin-text';
import { askSecret, confirm } from '../prompt';

interface Options extends SourceOptions, JsonOption {
  can?: string;
  useLastTry?: boolean;
}

const ACTIONS: Record<PinAction['type'], { description: string; done?: string }> = {
  status: { description: 'show how many tries are left, which costs none' },
  change: { description: 'change the PIN', done: 'The PIN was changed.' },
  resume: { description: 'resume a suspended PIN with the CAN', done: 'The PIN was accepted.' },
  unblock: { description: 'unblock the PIN with the PUK', done: 'The PIN was unblocked.' },
};

/** These are the user's to mend. Anything else is the card's or the reader's doing. */
const BAD_INPUT = [
  'usage',
  'unknown-reader',
  'unknown-specimen',
  'unknown-quirk',
  'secret-missing',
  'invalid-pin',
  'invalid-password',
];

export function register(program: Command): void {
  const pin = program
    .command('pin')
    .description("show, change, resume or unblock an ID card's PIN")
    .addHelpText(
      'after',
      '\nPINs and PUKs are asked for, or read from standard input, one a line.',
    );
  for (const type of Object.keys(ACTIONS) as PinAction['type'][]) {
    const command = withSourceOptions(pin.command(type).description(ACTIONS[type].description));
    if (type === 'change' || type === 'resume') {
      command
        .option('--can <digits>', 'the card access number, for a suspended PIN', parseCan)
        .option('--use-last-try', 'do not ask before using the last try');
    }
    command.action(() => run(type, command.optsWithGlobals<Options>()));
  }
}

async function run(type: PinAction['type'], options: Options): Promise<void> {
  try {
    const state = await withTarget(sourceOf(`pin ${type}`, options), (target) =>
      perform(type, target, options),
    );
    if (options.json) printJson(state);
    else print([ACTIONS[type].done ?? '', describePinState(state)].join(' ').trim());
  } catch (error) {
    if (hasCode(error, ...BAD_INPUT)) throw error;
    printProblem(toProblem(error));
    if (options.json) printJson({ error: toProblem(error) });
    process.exitCode = EXIT_CODES.aborted;
  }
}

async function perform(type: PinAction['type'], target: Target, options: Options) {
  const before = await handlePin(target, { type: 'status' });
  if (type === 'status') return before;
  printNote(describePinState(before));
  if (type === 'unblock') return handlePin(target, { type, puk: await askDigits('PUK') });

  refuseUnusable(before);
  const lastTry = before.state === 'suspended' && (await agreesToLastTry(type, options));
  const request = { ...target, can: options.can, useLastTry: lastTry };
  const pin = await askDigits('PIN');
  return handlePin(
    request,
    type === 'change' ? { type, pin, newPin: await askNew() } : { type, pin },
  );
}

function refuseUnusable({ state }: PinState): void {
  if (state === 'blocked') throw unusablePassword('pin', state, 0x63c0);
  if (state === 'deactivated') throw unusablePassword('pin', state, 0x6283);
}

async function agreesToLastTry(type: string, { can, useLastTry }: Options): Promise<boolean> {
  if (can === undefined) throw wrongUsage(`pin ${type}`, 'a suspended PIN needs --can');
  if (useLastTry ?? (await confirm('A wrong PIN will block it. Use the last try?'))) return true;
  throw new VidimusError(
    'pin-last-try',
    'The last try was not used.',
    'Answer yes at the prompt, or give --use-last-try.',
  );
}

async function askDigits(name: string): Promise<string> {
  return digitsOf(await askSecret(name));
}

/** A person types it twice, since it does not show. */
async function askNew(): Promise<string> {
  const pin = await askDigits('New PIN');
  if (!process.stdin.isTTY || pin === (await askDigits('New PIN again'))) return pin;
  throw new VidimusError('invalid-pin', 'The two new PINs differ.', 'Run the command again.');
}
