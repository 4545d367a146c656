import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat, equalBytes, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { CIPHERS, deriveSessionKeys } from '../../main/crypto/cipher-suite';
import {
  decodeCommand,
  decodeResponse,
  encodeCommand,
  encodeResponse,
} from '../../main/iso7816/apdu';
import { declaredBuffers } from '../../main/iso7816/atr-info';
import { decodeOid, encodeOid } from '../../main/iso7816/der';
import { SecureMessaging } from '../../main/iso7816/secure-messaging';
import { encodeTlv, readTlv, readTlvs } from '../../main/iso7816/tlv';
import { ChipMessaging } from '../../main/simulator/chip/secure-messaging';
import { contentOf, FILE, fileChip } from '../iso7816/file-chip';
import { propertyRuns } from '../support/properties';

const bytes = (maxLength = 64, minLength = 0) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' });
const byte = fc.nat(255);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const commands = fc.record({
  cla: fc.constantFrom(0x00, 0x10, 0x80),
  ins: byte,
  p1: byte,
  p2: byte,
  data: maybe(bytes(600, 1)),
  le: maybe(fc.oneof(fc.constantFrom(1, 255, 256, 257, 65536), fc.integer({ min: 1, max: 65536 }))),
});

/** The result, or undefined for a named refusal. Any other error fails the property. */
function parsed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof VidimusError) return undefined;
    throw error;
  }
}

describe('TLV', () => {
  const tags = fc.constantFrom(0x01, 0x30, 0x5f1f, 0x7f49, 0x5f8101);

  it('reads back what it wrote', () => {
    const objects = fc.array(fc.tuple(tags, bytes(400)), { maxLength: 5 });
    const property = fc.property(objects, (list) => {
      const read = readTlvs(concat(...list.map(([tag, value]) => encodeTlv(tag, value))));
      expect(read.map(({ tag, value }) => [tag, value])).toEqual(list);
    });
    fc.assert(property, propertyRuns());
  });

  it('accounts for every byte of any input, or refuses it by name', () => {
    const likely = fc.oneof(fc.constantFrom(0, 1, 2, 0x30, 0x1f, 0x80, 0x81, 0x84), byte);
    const property = fc.property(fc.array(likely, { maxLength: 12 }), (list) => {
      const input = Uint8Array.from(list);
      const objects = parsed(() => readTlvs(input));
      if (objects) expect(concat(...objects.map(({ raw }) => raw))).toEqual(input);
      parsed(() => decodeOid(input));
      declaredBuffers(input);
    });
    fc.assert(property, propertyRuns(1000));
  });

  it('refuses every data object that is cut off', () => {
    const property = fc.property(tags, bytes(400), fc.nat(), (tag, value, cut) => {
      const whole = encodeTlv(tag, value);
      expect(parsed(() => readTlv(whole.subarray(0, cut % whole.length)))).toBeUndefined();
    });
    fc.assert(property, propertyRuns());
  });

  it('takes 10,000 objects side by side, and no more', () => {
    expect(readTlvs(new Uint8Array(20_000))).toHaveLength(10_000);
    expect(() => readTlvs(new Uint8Array(20_002))).toThrow('limit of 10,000');
  });

  it('reads back any object identifier', () => {
    const arcs = fc.array(fc.bigInt(0n, 2n ** 70n), { maxLength: 8 });
    const property = fc.property(fc.nat(2), fc.nat(39), arcs, (first, second, rest) => {
      const oid = [first, second, ...rest].join('.');
      expect(decodeOid(encodeOid(oid))).toBe(oid);
    });
    fc.assert(property, propertyRuns());
  });
});

describe('APDUs', () => {
  it('reads back any command', () => {
    const property = fc.property(commands, (command) => {
      const { extended, ...decoded } = decodeCommand(encodeCommand(command));
      expect(decoded).toEqual({ ...command });
    });
    fc.assert(property, propertyRuns(300));
  });

  it('takes any bytes as a command and a response, or refuses them by name', () => {
    const property = fc.property(fc.array(fc.nat(3), { maxLength: 12 }), (list) => {
      const input = Uint8Array.from(list);
      const command = parsed(() => decodeCommand(input));
      if (command && !command.extended) expect(encodeCommand(command)).toEqual(input);
      const response = parsed(() => decodeResponse(input));
      expect(response && encodeResponse(response)).toEqual(input.length < 2 ? undefined : input);
    });
    fc.assert(property, propertyRuns(500));
  });
});

describe('secure messaging', () => {
  const keys = fc
    .tuple(
      fc.constantFrom(...Object.values(CIPHERS)),
      bytes(32, 1),
      fc.constantFrom(0n, 0xfen, 2n ** 64n - 2n),
    )
    .map(([cipher, secret, ssc]) => ({ ...deriveSessionKeys(cipher, secret), ssc }));
  const responses = fc.record({ data: bytes(600), sw: fc.constantFrom(0x9000, 0x6282, 0x6a82) });

  function converse(sessionKeys, command, response) {
    const [terminal, chip] = [new SecureMessaging(sessionKeys), new ChipMessaging(sessionKeys)];
    const received = chip.unwrap(decodeCommand(encodeCommand(terminal.protect(command))));
    return { terminal, received, answer: chip.wrap(response, command.ins) };
  }

  it('carries any command and response, across a wrap of the counter too', () => {
    const property = fc.property(keys, commands, responses, (sessionKeys, command, response) => {
      const { terminal, received, answer } = converse(sessionKeys, command, response);
      expect(received).toEqual({ ...command });
      expect(terminal.unprotect(answer)).toEqual({ ...response });
    });
    fc.assert(property, propertyRuns(200));
  });

  it('refuses an answer with any bit flipped, or cut off anywhere', () => {
    const damage = fc.tuple(fc.boolean(), fc.nat(), fc.nat(7));
    const property = fc.property(keys, commands, responses, damage, (k, c, r, [cut, at, bit]) => {
      const { terminal, answer } = converse(k, c, r);
      const index = at % answer.data.length;
      const data = answer.data.slice(0, cut ? index : undefined);
      if (!cut) data[index] ^= 1 << bit;
      expect(parsed(() => terminal.unprotect({ ...answer, data }))).toBeUndefined();
    });
    fc.assert(property, propertyRuns(400));
  });

  it('fits what it says fits', () => {
    const property = fc.property(keys, fc.integer({ min: 64, max: 3000 }), (sessionKeys, size) => {
      const data = new Uint8Array(new SecureMessaging(sessionKeys).capacity(size));
      const command = { cla: 0, ins: 0xb0, p1: 0, p2: 0, data, le: 256 };
      const { terminal, answer } = converse(sessionKeys, command, { data, sw: 0x9000 });
      expect(answer.data.length).toBeLessThanOrEqual(size);
      expect(terminal.protect(command).data.length).toBeLessThanOrEqual(size);
    });
    fc.assert(property, propertyRuns());
  });
});

describe('reading files', () => {
  const refusal = fc.constantFrom(0x6700, 0x6a80, 0x6a81, 0x6a86, 0x6b00, 0x6d00, 0x6f00, 0x6985);
  const denial = fc.oneof(refusal, fc.constantFrom(0x6a82, 0x6982));
  const way = fc.oneof(
    fc.constant({}),
    fc.record({ shortId: denial }),
    fc.record({ select: denial }),
  );
  const lengths = fc.record({
    buffer: maybe(fc.constantFrom(261, 300, 1500, 65538)),
    extended: maybe(fc.constantFrom(0x6700, 0x6e00, 0x6f00)),
    pastEnd: maybe(fc.oneof(refusal, fc.constantFrom(0x6c00, 0x6282))),
    cap: maybe(
      fc.record({
        size: fc.integer({ min: 20, max: 255 }),
        sw: fc.oneof(refusal, fc.constantFrom(0x6c00, 0x9000)),
      }),
    ),
  });
  const sizes = fc.oneof(
    { weight: 6, arbitrary: fc.integer({ min: 2, max: 1200 }) },
    { weight: 1, arbitrary: fc.integer({ min: 32_700, max: 33_200 }) },
  );

  it('gets the exact file from a chip with any mix of habits, twice running', async () => {
    const property = fc.asyncProperty(sizes, way, lengths, async (size, addressing, habits) => {
      const content = contentOf(size);
      const { reader } = fileChip(content, { ...addressing, ...habits });
      for (const result of [await reader.read(FILE), await reader.read(FILE)]) {
        if (!('bytes' in result)) throw new Error(`Refused with ${result.refusal.toString(16)}`);
        if (!equalBytes(result.bytes, content)) expect(toHex(result.bytes)).toBe(toHex(content));
      }
    });
    await fc.assert(property, propertyRuns(400));
  });
});
