import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { declaredBuffers } from '../../main/iso7816/atr-info';
import { CardChannel } from '../../main/iso7816/card-channel';

/** A channel to a chip that gives these answers in turn. */
function scripted(answers, options = {}) {
  const sent = [];
  const transmit = async (command) => {
    sent.push(toHex(command));
    const answer = answers.length > 1 ? answers.shift() : answers[0];
    if (answer instanceof Error) throw answer;
    return fromHex(answer);
  };
  return { channel: new CardChannel({ transmit }, options), sent };
}

const LONG = { cla: 0, ins: 0x86, p1: 0, p2: 0, data: new Uint8Array(300), le: 256 };
const zeros = (bytes) => '00'.repeat(bytes);
const EXTENDED = `0086000000012C${zeros(300)}0000`;
const CHAINED = [`10860000DF${zeros(223)}`, `008600004D${zeros(77)}00`];
const dropped = new VidimusError('transmit-failed', 'Dropped.', 'None.');

describe('the card channel', () => {
  it('sends a long command in extended length', async () => {
    const { channel, sent } = scripted(['9000']);
    await channel.send(LONG);
    expect(sent).toEqual([EXTENDED]);
  });

  it('chains it where extended length is ruled out or the buffer is too small', async () => {
    const forced = scripted(['9000'], { shortOnly: true });
    const small = scripted(['9000']);
    small.channel.buffers = { command: 280, response: 280 };
    for (const { channel, sent } of [forced, small]) {
      await channel.send(LONG);
      expect(sent).toEqual(CHAINED);
    }
  });

  it.each(['6700', '6E00', '6F00', '6A80', dropped])('chains it after %s', async (refusal) => {
    const { channel, sent } = scripted([refusal, '9000']);
    expect((await channel.send(LONG)).sw).toBe(0x9000);
    await channel.send(LONG);
    expect(sent).toEqual([EXTENDED, ...CHAINED, ...CHAINED]);
  });

  it('keeps the first refusal when chaining does not help', async () => {
    expect((await scripted(['6A80', '6884']).channel.send(LONG)).sw).toBe(0x6a80);
  });

  it('never repeats a command whose proof was refused', async () => {
    const { channel, sent } = scripted(['63C1']);
    await channel.send(LONG);
    expect(sent).toHaveLength(1);
  });

  it('names the reader when the chip cannot do without extended length', async () => {
    await expect(scripted([dropped, '6884']).channel.send(LONG)).rejects.toMatchObject({
      code: 'reader-no-extended',
    });
  });

  it('follows 6Cxx once and 61xx to the end', async () => {
    const { channel, sent } = scripted(['6C02', '01026101', '036101', '049000']);
    const { data, sw } = await channel.send({ cla: 0, ins: 0x88, p1: 0, p2: 0, le: 256 });
    expect([toHex(data), sw]).toEqual(['01020304', 0x9000]);
    expect(sent).toEqual(['0088000000', '0088000002', '00C0000001', '00C0000001']);
  });

  it('gets away from a chip that never stops', async () => {
    const command = { cla: 0, ins: 0x88, p1: 0, p2: 0, le: 256 };
    expect((await scripted(['6101']).channel.send(command)).sw).toBe(0x6101);
    expect((await scripted(['6C01', '6C02']).channel.send(command)).sw).toBe(0x6c02);
    await expect(scripted([`${zeros(256)}6100`]).channel.send(command)).rejects.toThrow('64 KB');
  });
});

describe('EF.ATR/INFO', () => {
  it.each([
    ['47039401E0 7F6608 020205DC 02020800', { command: 1500, response: 2048 }],
    ['00FF 7F660A 0203010000 0203010002 0000', { command: 65536, response: 65538 }],
    ['47039401E0', undefined],
    ['7F6604 020205DC', undefined],
    ['7F66FF', undefined],
  ])('%s', (file, sizes) => {
    expect(declaredBuffers(fromHex(file))).toEqual(sizes);
  });
});
