import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeResponse, encodeCommand, INS } from '../../main/iso7816/apdu';
import { encodeTlv } from '../../main/iso7816/tlv';
import { openSpecimen } from '../../main/simulator/specimens';
import { handTerminal, SELECT_EMRTD } from '../simulator/hand-terminal';
import { propertyRuns } from '../support/properties';

const byte = fc.integer({ min: 0, max: 255 });
const tag = fc.constantFrom(0x06, 0x54, 0x67, 0x7c, 0x80, 0x81, 0x83, 0x84, 0x91, 0xa0, 0x7f4c);
const objects = fc
  .array(fc.tuple(tag, fc.uint8Array({ maxLength: 12 })), { maxLength: 3 })
  .map((list) => Uint8Array.from(list.flatMap((object) => [...encodeTlv(...object)])));

/** Near enough to real commands to get past the first check. */
const command = fc
  .record({
    cla: fc.constantFrom(0x00, 0x00, 0x10, 0x80),
    ins: fc.oneof(fc.constantFrom(...Object.values(INS)), byte),
    parameters: fc.oneof(
      fc.constantFrom(0, 0xc1a4, 0x41a4, 0x41a6, 0x81a4, 0x81b6, 0xbe, 0x8000, 0x020c, 0x8300, 3),
      fc.integer({ min: 0, max: 0xffff }),
    ),
    data: fc.option(fc.oneof(objects, fc.uint8Array({ maxLength: 48 })), { nil: undefined }),
    le: fc.option(fc.integer({ min: 1, max: 256 }), { nil: undefined }),
  })
  .map(({ parameters, ...rest }) => ({ ...rest, p1: parameters >> 8, p2: parameters & 0xff }));

test('a chip that was not opened answers any bytes with a status word, and gives no data group', async () => {
  const chip = openSpecimen('eac1-passport');
  const apdu = fc.oneof(fc.uint8Array({ maxLength: 40 }), command.map(encodeCommand));
  await fc.assert(
    fc.asyncProperty(fc.array(apdu, { maxLength: 20 }), async (apdus) => {
      await chip.reset();
      await chip.transmit(Buffer.from(SELECT_EMRTD, 'hex'));
      for (const bytes of apdus) {
        const { data } = decodeResponse(await chip.transmit(bytes));
        if (bytes[1] !== INS.GET_CHALLENGE) expect(data).toHaveLength(0);
      }
    }),
    propertyRuns(),
  );
});

test('under secure messaging no command opens DG3 or costs the session', async () => {
  const terminal = handTerminal('eac1-passport');
  await terminal.bac();
  await terminal.chipAuthentication(terminal.ephemeral());
  await fc.assert(
    fc.asyncProperty(fc.array(command, { maxLength: 10 }), async (commands) => {
      for (const sent of commands) await terminal.channel.send(sent);
      // This one also ends any chain that is under way.
      await terminal.send(SELECT_EMRTD);
      await terminal.send(SELECT_EMRTD);
      expect(await terminal.status('00B0830000')).toBe('6982');
    }),
    propertyRuns(),
  );
});
