import { readFileSync } from 'node:fs';
import { describe } from 'vitest';
import { SLOTS } from '../rig';
import { echoCard, hostsOf, PING, PONG, test } from '../rig/readers';
import { runCli } from '../support/cli';

const [FIRST, SECOND] = SLOTS.map((slot) => slot.reader);

describe.concurrent('readers through pcscd', () => {
  test('counts each card that is laid down, and nothing else', async ({ rig, watch, expect }) => {
    const readers = watch();
    const first = () => readers.state.readers[0];
    expect(await readers.settled()).toEqual({
      status: 'ready',
      readers: [FIRST, SECOND].map((name) => ({ name, card: 'absent', cardCount: 0 })),
    });
    const seen = [];
    readers.onChange(({ readers: [{ card, cardCount }] }) => seen.push(`${card} ${cardCount}`));

    await rig.insert(echoCard());
    await expect.poll(first).toMatchObject({ card: 'present', cardCount: 1, atr: '3B80800101' });
    const link = await readers.connect(FIRST);
    await link.reset();
    await link.close();
    await rig.insert(echoCard());
    await expect.poll(first).toMatchObject({ cardCount: 2 });
    expect(seen).toEqual(['present 1', 'absent 1', 'present 2']);
    expect(readers.state.readers[1]).toMatchObject({ card: 'absent', cardCount: 0 });
  });

  test('receive-buffer: carries the longest APDUs, whatever Le says', async ({
    rig,
    watch,
    expect,
  }) => {
    const longest = Uint8Array.from({ length: 65_535 }, (_, i) => i % 251);
    await rig.insert(echoCard(async (apdu) => (apdu.length > 5 ? apdu : longest)));
    const link = await watch().connect(FIRST);
    expect(Buffer.compare(await link.transmit(longest), longest)).toBe(0);
    expect(Buffer.compare(await link.transmit(Uint8Array.of(0, 0xb0, 0, 0, 1)), longest)).toBe(0);
  });

  test('resets the chip when asked, and before leaving it', async ({ rig, watch, expect }) => {
    const card = echoCard();
    await rig.insert(card);
    const link = await watch().connect(FIRST);
    const before = card.resets;
    await link.reset();
    expect(card.resets).toBe(before + 1);
    expect(await link.transmit(PING)).toEqual(PONG);
    await link.close();
    expect(card.resets).toBe(before + 2);
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'reader-lost' });
  });

  test('finds a reader by a part of its name', async ({ rig, watch, expect }) => {
    const readers = watch();
    await expect(readers.connect(FIRST)).rejects.toMatchObject({ code: 'no-card' });
    await expect(readers.connect('ACR122')).rejects.toMatchObject({
      code: 'unknown-reader',
      remedy: expect.stringContaining(SECOND),
    });
    await rig.insert(echoCard(), 1);
    await expect.poll(() => readers.state.readers[1].card).toBe('present');
    expect(await (await readers.connect(' virtual  pcd')).transmit(PING)).toEqual(PONG);
    await rig.insert(echoCard(), 0);
    await expect.poll(() => readers.state.readers[0].card).toBe('present');
    await expect(readers.connect('virtual')).rejects.toThrow(/More than one/);
  });

  test('gives a card to one inspection at a time', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard());
    const [ours, theirs] = [watch(), watch()];
    const link = await ours.connect(FIRST);
    await expect(ours.connect(FIRST)).rejects.toMatchObject({ code: 'reader-busy' });
    await expect(theirs.connect(FIRST)).rejects.toMatchObject({ code: 'reader-busy' });
    await link.close();
    expect(await (await theirs.connect(FIRST)).transmit(PING)).toEqual(PONG);
  });

  test('reads a card that another program keeps shared', async ({ rig, watch, expect }) => {
    const commands = [];
    await rig.insert(echoCard(async (apdu) => (commands.push(apdu), PONG)));
    rig.spawn('scriptor', ['-r', FIRST], { stdio: 'pipe' }).stdin.write('00 CA 01 02\n');
    await expect.poll(() => commands).toHaveLength(1);
    expect(await (await watch().connect(FIRST)).transmit(PING)).toEqual(PONG);
  });

  test('link-lost: a card that leaves within a command', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard(() => Promise.reject(new Error('lifted'))));
    const link = await watch().connect(FIRST);
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'card-removed' });
    await rig.lift();
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'card-removed' });
    await expect(link.reset()).rejects.toMatchObject({ code: 'card-removed' });
    await link.close();
  });

  test('link-lost: a reset never goes on with another chip', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard());
    const readers = watch();
    const link = await readers.connect(FIRST);
    await link.transmit(PING);
    await rig.insert(echoCard());
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'card-removed' });
    await expect(link.reset()).rejects.toMatchObject({ code: 'card-removed' });
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'card-removed' });
    await link.close();
    expect(await (await readers.connect(FIRST)).transmit(PING)).toEqual(PONG);
  });

  test('link-lost: a silent chip ends at the limit', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard(() => new Promise(() => undefined)));
    const readers = watch({ silentChipMs: 300 });
    const link = await readers.connect(FIRST);
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'chip-silent' });
    await link.close();
    await rig.insert(echoCard());
    await expect
      .poll(() => readers.connect(FIRST).then((next) => next.transmit(PING)))
      .toEqual(PONG);
  });

  test('closing does not wait for a chip that is busy', async ({ rig, watch, expect }) => {
    let answer;
    await rig.insert(echoCard(() => new Promise((resolve) => (answer = resolve))));
    const readers = watch();
    const link = await readers.connect(FIRST);
    const pending = link.transmit(PING);
    await expect.poll(() => answer).toBeDefined();
    await link.close();
    answer(PONG);
    await pending;
    await expect.poll(() => readers.connect(FIRST)).toBeDefined();
  });

  test('electron-addon: only the host loads the addon', async ({ rig, watch, expect }) => {
    const readers = watch();
    await readers.settled();
    expect(readFileSync('/proc/self/maps', 'utf8')).not.toContain('pcsclite');
    expect(hostsOf(rig)).toHaveLength(1);
    await readers.stop();
    expect(hostsOf(rig)).toEqual([]);
  });

  test('vidimus readers', async ({ rig, expect }) => {
    await rig.insert(echoCard());
    expect(await runCli(['readers'], { env: rig.env })).toEqual({
      code: 0,
      stdout: `${FIRST}  card present  ATR 3B80800101\n${SECOND}  no card\n`,
      stderr: '',
    });
    await rig.stopService();
    const { stdout } = await runCli(['readers', '--json'], { env: rig.env });
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'no-service',
      readers: [],
      problem: { remedy: expect.stringContaining('pcscd') },
    });
  });
});
