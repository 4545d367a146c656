import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { concat, fromBigInt, fromHex } from '../common/bytes';
import { VidimusError } from '../common/errors';
import type { CardLink } from '../iso7816/card-link';

/** The first slot of vsmartcard's virtual reader. The second is one higher. */
export const VPCD_PORT = 35963;

const SEND_ATR = 4;
/** A contactless card as PC/SC presents it, speaking T=1. */
const ATR = fromHex('3B80800101');

export interface ServedCard {
  /** Resolves when the card is out of the reader, whoever took it out. */
  closed: Promise<void>;
  /** Lifts the card. */
  close(): Promise<void>;
}

/**
 * Lays a card on the virtual reader: a connection is a card present. If the link throws, the card
 * leaves the reader. Throws `no-virtual-reader`.
 */
export async function serveCard(
  link: CardLink,
  { port = VPCD_PORT, host = '127.0.0.1' }: { port?: number; host?: string } = {},
): Promise<ServedCard> {
  const socket = connect({ port, host, noDelay: true });
  try {
    await once(socket, 'connect');
  } catch (error) {
    throw new VidimusError(
      'no-virtual-reader',
      `No virtual reader listens on port ${port}.`,
      'Install vsmartcard-vpcd and start pcscd, or give its port with --port.',
      { cause: error },
    );
  }
  const closed = answerAll(socket, link)
    // Whichever side broke off, the card is now out of the field.
    .catch(() => undefined)
    .finally(() => {
      socket.destroy();
      return link.close();
    });
  return {
    closed,
    close() {
      socket.destroy();
      return closed;
    },
  };
}

/** Each message is a length of two bytes and a body: one byte of control, or an APDU. */
async function answerAll(socket: Socket, link: CardLink): Promise<void> {
  const send = (body: Uint8Array) => socket.write(concat(fromBigInt(body.length, 2), body));
  let received = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    received = Buffer.concat([received, chunk]);
    while (received.length >= 2 && received.length >= 2 + received.readUInt16BE()) {
      const body = new Uint8Array(received.subarray(2, 2 + received.readUInt16BE()));
      received = received.subarray(2 + body.length);
      if (body.length !== 1) send(await link.transmit(body));
      else if (body[0] === SEND_ATR) send(ATR);
      else await link.reset();
    }
  }
}
