import { accessSync, constants } from 'node:fs';
import type { Problem } from '../../shared/problem';
import type { ReadersStatus } from '../../shared/readers';
import { VidimusError } from '../common/errors';
import { SCARD } from './pcsc-codes';

export type Trouble = Exclude<ReadersStatus, 'starting' | 'ready'>;

type Words = [message: string, remedy: string];

const TROUBLES: Record<Trouble, Words> = {
  'no-library': [
    'Card readers cannot be used, because the PC/SC library or its addon is not installed.',
    process.platform === 'linux'
      ? 'Run "sudo apt-get install pcscd libpcsclite-dev build-essential", then install or start Vidimus again.'
      : 'Install a C++ compiler and Python, then install Vidimus again.',
  ],
  'no-service': [
    'The smart card service is not running, or does not answer.',
    process.platform === 'linux'
      ? 'Run "sudo systemctl restart pcscd"; if that is unknown, "sudo apt-get install pcscd".'
      : 'Unplug the reader and plug it in again, or restart the computer.',
  ],
  'no-permission': [
    'The smart card service refuses this user.',
    process.platform === 'linux'
      ? 'Ask an administrator to allow you the polkit actions org.debian.pcsc-lite.access_pcsc and access_card.'
      : 'Ask an administrator to allow you the use of smart cards.',
  ],
  'no-reader': ['No card reader is connected.', 'Plug in a contactless PC/SC reader.'],
};

export function troubleProblem(code: Trouble): Problem {
  const [message, remedy] = TROUBLES[code];
  return { code, message, remedy };
}

/** Why PC/SC gave no context or no list of readers. */
export function troubleOf(
  code: number,
  env: NodeJS.ProcessEnv,
  platform = process.platform,
): Trouble {
  if (code === SCARD.W_SECURITY_VIOLATION || code === SCARD.E_NO_ACCESS) return 'no-permission';
  if (code === SCARD.E_NO_READERS_AVAILABLE) return 'no-reader';
  // Windows runs its service only while a reader is attached.
  if (platform === 'win32') return 'no-reader';
  try {
    accessSync(env.PCSCLITE_CSOCK_NAME ?? '/run/pcscd/pcscd.comm', constants.W_OK);
  } catch (error) {
    // libpcsclite reports a socket that it may not open as a service that is not there.
    if ((error as NodeJS.ErrnoException).code === 'EACCES') return 'no-permission';
  }
  return 'no-service';
}

const LINK_FAULTS = {
  'no-card': ['There is no document on the reader.', 'Lay the document on the reader.'],
  'card-removed': [
    'The document left the reader, or its chip stopped answering.',
    'Lay it flat on the reader, hold it still, and try again.',
  ],
  'card-reset': [
    'The system or another program reset the chip.',
    'Close other programs that use smart cards, and try again.',
  ],
  'chip-silent': [
    'The chip did not answer in time.',
    'Lift the document, lay it down again, and try again.',
  ],
  'reader-busy': [
    'The card is in use by another inspection or another program.',
    'Wait for that to finish or close it, and try again.',
  ],
  'reader-lost': [
    'The connection to the reader was lost.',
    'Check its cable, wait until it is listed again, and try again.',
  ],
  'transmit-failed': [
    'The reader did not carry a command to the chip.',
    'Hold the document still and try again. If it happens again, try another reader.',
  ],
} satisfies Record<string, Words>;

export function linkError(code: keyof typeof LINK_FAULTS, detail?: string): VidimusError {
  const [message, remedy] = LINK_FAULTS[code];
  return new VidimusError(code, detail ? message.replace(/\.$/, ` (${detail}).`) : message, remedy);
}

/** The error for a PC/SC call on a card that failed with `code`. */
export function cardError(code: number, connecting: boolean): VidimusError {
  const detail = `PC/SC error ${code.toString(16).toUpperCase().padStart(8, '0')}`;
  switch (code) {
    case SCARD.E_NO_SMARTCARD:
    case SCARD.W_REMOVED_CARD:
      return linkError(connecting ? 'no-card' : 'card-removed');
    case SCARD.W_UNRESPONSIVE_CARD:
    case SCARD.W_UNPOWERED_CARD:
      return linkError('card-removed');
    case SCARD.W_RESET_CARD:
      return linkError('card-reset');
    case SCARD.E_SHARING_VIOLATION:
      return linkError('reader-busy');
    case SCARD.W_SECURITY_VIOLATION:
    case SCARD.E_NO_ACCESS:
      return new VidimusError('no-permission', ...TROUBLES['no-permission']);
    case SCARD.E_INVALID_HANDLE:
    case SCARD.E_UNKNOWN_READER:
    case SCARD.E_READER_UNAVAILABLE:
    case SCARD.E_NO_SERVICE:
    case SCARD.E_SERVICE_STOPPED:
    case SCARD.F_COMM_ERROR:
      return linkError('reader-lost', detail);
    default:
      // Drivers give all sorts of codes, Windows' own included, for an APDU that they dislike.
      return linkError('transmit-failed', detail);
  }
}
