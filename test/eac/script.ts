import assert from 'node:assert/strict';
import { fromBigInt, fromHex, toBigInt, toHex } from '../../main/common/bytes';
import { groupOf } from '../../main/crypto/group';
import { encodeCommand, SW_OK } from '../../main/iso7816/apdu';
import { CardChannel } from '../../main/iso7816/card-channel';

/** A channel to a chip that expects exactly these commands, in hex, and gives these responses. */
export function scriptedChannel(exchanges: { command: string; response: string }[]) {
  const left = [...exchanges];
  const channel = new CardChannel({
    transmit: async (command) => {
      const next = left.shift();
      assert.equal(toHex(command), next?.command);
      return fromHex(next.response);
    },
    reset: async () => assert.fail('The card was reset.'),
    close: async () => undefined,
  });
  return { channel, assertDone: () => assert.deepEqual(left, []) };
}

/** A channel whose answers come from a function: a status word, data, or both. */
export function answeringChannel(answer) {
  const sent: string[] = [];
  const send = async (command) => {
    sent.push(toHex(encodeCommand(command)));
    const given = answer(command, sent.length - 1);
    if (typeof given === 'number') return { data: new Uint8Array(), sw: given };
    return given instanceof Uint8Array ? { data: given, sw: SW_OK } : given;
  };
  return { send, sent };
}

/** Randomness that gives these values in turn. */
export function scriptedRandom(...values: Uint8Array[]) {
  return (length: number) => {
    const value = values.shift();
    assert.equal(value?.length, length);
    return value;
  };
}

/** The random bytes that give this private key. Some examples print keys above the group's order. */
export function keyBytes(parameters, key: string) {
  const { order } = groupOf(parameters);
  return fromBigInt(toBigInt(fromHex(key)) % order, fromBigInt(order).length);
}

/** A protocol's context that keeps, in hex, what it observes, and the ids of its tolerances. */
export function recordingContext(random) {
  const values: Record<string, string> = {};
  const tolerances: string[] = [];
  return {
    random,
    values,
    tolerances,
    observe: (name, value) => (values[name] = toHex(typeof value === 'function' ? value() : value)),
    tolerate: ({ id }) => tolerances.push(id),
  };
}
