import { setTimeout as delay } from 'node:timers/promises';
import { VidimusError } from '../../common/errors';
import { cardRemoved, encodeResponse, INS, type Command } from '../../iso7816/apdu';
import type { Card } from '../chip/card';
import { addressedFile, isRead, offsetOf } from '../chip/file-system';
import { status, SW } from '../chip/status';
import { expecting } from '../documents/features';
import { both, byStatus, type Change } from '../variants';
import { intercepting, onWire, wrapping, type Quirk } from './hooks';

/** The first command finds the chip in its last session, even after a reset that left the field on. */
const stale = (sw: number): Change =>
  wrapping((link) => {
    let first = true;
    return {
      transmit(apdu) {
        if (!first) return link.transmit(apdu);
        first = false;
        return Promise.resolve(encodeResponse(status(sw)));
      },
    };
  });

const withinPortrait = (command: Command, card: Card): boolean =>
  isRead(command) && addressedFile(card, command)?.name === 'DG2' && offsetOf(command) > 0;

/** `mishap` befalls each answer that holds a later part of DG2. */
function duringPortrait(mishap: (card: Card) => void): Change {
  const reading = new WeakSet<Card>();
  return both(
    intercepting((command, next, card) => {
      if (withinPortrait(command, card)) reading.add(card);
      return next(command);
    }),
    onWire(async (_, send, card) => {
      const response = await send();
      if (reading.delete(card)) mishap(card);
      return response;
    }),
  );
}

const lost = duringPortrait((card) => {
  card.reset();
  throw cardRemoved();
});

function resetOnce(reported: boolean): Change {
  const done = new WeakSet<Card>();
  return duringPortrait((card) => {
    if (done.has(card)) return;
    done.add(card);
    card.reset();
    if (!reported) return;
    throw new VidimusError('card-reset', 'Something reset the card.', 'Read the document again.');
  });
}

const dropsExtended = onWire((command, send) => {
  if (!command.extended) return send();
  throw new VidimusError(
    'transmit-failed',
    'The reader would not carry an APDU of extended length.',
    'Use short APDUs, or another reader.',
  );
});

/** Waits before the answers that `when` picks. Lifting the card ends the wait. */
export const stalling = (
  milliseconds: number,
  when: (ins: number, sw: number) => boolean,
): Change =>
  wrapping((link) => {
    let lifted = new AbortController();
    return {
      async transmit(apdu) {
        const response = await link.transmit(apdu);
        const sw = Buffer.from(response).readUInt16BE(response.length - 2);
        if (!when(apdu[1] ?? 0, sw)) return response;
        return delay(milliseconds, response, { signal: lifted.signal }).catch(() => {
          throw cardRemoved();
        });
      },
      close() {
        lifted.abort();
        lifted = new AbortController();
        return link.close();
      },
    };
  });

export const isKeyOperation = (ins: number): boolean =>
  ins === INS.GENERAL_AUTHENTICATE || ins === INS.EXTERNAL_AUTHENTICATE;

export const LINK_QUIRKS: Quirk[] = [
  {
    id: 'stale-sm',
    description: 'The chip is still in an earlier session, and refuses the first command.',
    specimen: 'pace-passport',
    ...byStatus(['6987', '6988'], stale),
  },
  {
    id: 'link-lost',
    description: 'The chip leaves the field in the middle of the portrait.',
    specimen: 'pace-passport',
    passportsOnly: true,
    variants: [['', both(lost, expecting('aborted'))]],
  },
  {
    id: 'win-idle-reset',
    description: 'The card is reset once during the read, so that secure messaging is gone.',
    specimen: 'pace-passport',
    variants: [
      ['reported', resetOnce(true)],
      ['unreported', resetOnce(false)],
    ],
  },
  {
    id: 'reader-no-extended',
    description: 'The reader will not carry the long APDUs that the chip declares.',
    specimen: 'pace-passport',
    variants: [
      ['error', dropsExtended],
      [
        '6700',
        onWire((command, send) =>
          command.extended ? Promise.resolve(status(SW.WRONG_LENGTH)) : send(),
        ),
      ],
    ],
  },
];
