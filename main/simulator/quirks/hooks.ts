import {
  decodeCommand,
  decodeResponse,
  encodeResponse,
  type Command,
  type Response,
} from '../../iso7816/apdu';
import type { CardLink } from '../../iso7816/card-link';
import type { FileName } from '../../lds/files';
import type { Blueprint, SecurityInfosFile } from '../blueprint';
import type { Card } from '../chip/card';
import type { Interceptor } from '../chip/profile';
import { status } from '../chip/status';
import type { Change, Entry } from '../variants';

export interface Quirk extends Entry {
  /** A specimen on which it shows. */
  specimen: string;
  /** It would make no sense on an ID card, which it therefore leaves alone. */
  passportsOnly?: true;
}

/** Sees each command in the clear, inside secure messaging. */
export const intercepting =
  (interceptor: Interceptor): Change =>
  ({ hooks }) =>
    hooks.commands.push(interceptor);

type Condition = (command: Command, card: Card) => boolean;

export const refusing = (when: Condition, sw: number): Change =>
  intercepting((command, next, card) => (when(command, card) ? status(sw) : next(command)));

/** The refusal comes unprotected, and secure messaging is over. */
export const breakingOff = (when: Condition, sw: number): Change =>
  intercepting((command, next, card) => {
    if (!when(command, card)) return next(command);
    card.endSession();
    return status(sw);
  });

export const wrapping =
  (transmitOf: (link: CardLink, card: Card) => Partial<CardLink>): Change =>
  ({ hooks }) =>
    hooks.wire.push((link, card) => ({
      transmit: (apdu) => link.transmit(apdu),
      reset: () => link.reset(),
      close: () => link.close(),
      ...transmitOf(link, card),
    }));

export type WireCommand = ReturnType<typeof decodeCommand>;

/** Sees each APDU as it travels, outside secure messaging. What is no APDU passes unseen. */
export const onWire = (
  relay: (command: WireCommand, send: () => Promise<Response>, card: Card) => Promise<Response>,
): Change =>
  wrapping((link, card) => ({
    async transmit(apdu) {
      let command;
      try {
        command = decodeCommand(apdu);
      } catch {
        return link.transmit(apdu);
      }
      const send = async () => decodeResponse(await link.transmit(apdu));
      return encodeResponse(await relay(command, send, card));
    },
  }));

/** Writes a data group before the issuer signs for it. Returning nothing leaves the group out. */
export const signing =
  (
    name: FileName,
    write: (file: Uint8Array | undefined, blueprint: Blueprint) => Uint8Array | undefined,
  ): Change =>
  (blueprint) =>
    blueprint.hooks.beforeSigning.push((files) => {
      const file = write(files[name], blueprint);
      if (file) files[name] = file;
      else Reflect.deleteProperty(files, name);
    });

export const editingInfos =
  (
    files: SecurityInfosFile[],
    edit: (infos: Uint8Array[], of: Blueprint) => Uint8Array[],
  ): Change =>
  (blueprint) =>
    blueprint.hooks.securityInfos.push((infos, file) =>
      files.includes(file) ? edit(infos, blueprint) : infos,
    );

export const shortApdusOnly: Change = (blueprint) => delete blueprint.extendedLength;
