import type { Random } from '../../common/random';
import type { SessionKeys } from '../../crypto/cipher-suite';
import type { PasswordKind } from '../../crypto/password';
import type { Command, Response } from '../../iso7816/apdu';
import type { Application, ChipFiles, ElementaryFile } from '../../lds/files';
import type { Chat } from '../../pki/chat';
import { Pin } from './pin';
import type { ChipProfile } from './profile';
import { ChipMessaging } from './secure-messaging';
import { TrustPoints, type ImportedKey } from './trust-points';

/** What lasts until secure messaging ends. */
export interface Session {
  messaging?: ChipMessaging;
  /** The password that opened the chip. */
  password?: PasswordKind;
  /** ID_PICC, which the terminal signs. */
  chipIdentifier?: Uint8Array;
  /** The rights to which the terminal confined itself in PACE. */
  confinement?: Chat | undefined;
  challenge?: Uint8Array | undefined;
  /** The protocol that MSE:Set AT chose for the next GENERAL AUTHENTICATE. */
  protocol?: ((command: Command) => Response) | undefined;
  /** Comp() of the terminal's ephemeral key, which binds Chip and Terminal Authentication. */
  terminalKey?: Uint8Array;
  /** The key of the last certificate, and the one that the last MSE chose. */
  imported?: ImportedKey;
  selected?: ImportedKey | undefined;
  /** Data object 67, as the terminal committed to it. */
  auxiliaryData?: Uint8Array | undefined;
  /** Set by Terminal Authentication. */
  terminal?: ImportedKey;
  /** The rights in force. In version 2 they wait for Chip Authentication. */
  granted?: Chat;
}

/** The state of one chip. The PIN and the trust points outlast a reset. */
export class Card {
  session: Session = {};
  application: Application = 'master';
  file: ElementaryFile | undefined;
  readonly pin: Pin;
  private trust: TrustPoints | undefined;

  constructor(
    readonly profile: ChipProfile,
    readonly random: Random,
  ) {
    this.pin = new Pin(profile);
  }

  /** Undefined without Terminal Authentication. */
  get trustPoints(): TrustPoints | undefined {
    const { terminalAuthentication: setup } = this.profile;
    return setup && (this.trust ??= new TrustPoints(setup.trustPoints, setup.personalized));
  }

  content(name: keyof ChipFiles): Uint8Array | undefined {
    const stored = this.profile.files[name];
    return name === 'EF.CVCA' && stored ? (this.trustPoints?.cvcaFile() ?? stored) : stored;
  }

  /** The answer to the current command still goes out under the old keys. */
  startSession(keys: SessionKeys, session: Session): void {
    this.session = { ...session, messaging: new ChipMessaging(keys) };
  }

  /** Deletes the session keys and the terminal's rights. The current answer goes out unprotected. */
  endSession(): void {
    this.session = {};
  }

  reset(): void {
    this.endSession();
    this.application = 'master';
    this.file = undefined;
  }
}
