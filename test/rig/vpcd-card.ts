import type { Socket } from 'node:net';
import type { CardLink } from '../../main/iso7816/card-link';

const ATR = Buffer.from('3B80800101', 'hex');
const GET_ATR = 4;

/** Plays `link` as a card on vpcd's wire. If the link throws, the card leaves the field. */
export async function playCard(socket: Socket, link: CardLink) {
  let pending = Buffer.alloc(0);
  try {
    for await (const chunk of socket) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 2 && pending.length >= 2 + pending.readUInt16BE()) {
        const message = new Uint8Array(pending.subarray(2, 2 + pending.readUInt16BE()));
        pending = pending.subarray(2 + message.length);
        if (message.length === 1 && message[0] !== GET_ATR) {
          await link.reset();
          continue;
        }
        const answer = message.length === 1 ? ATR : await link.transmit(message);
        socket.write(Buffer.concat([Buffer.of(answer.length >> 8, answer.length), answer]));
      }
    }
  } catch {
    socket.destroy();
  }
}
