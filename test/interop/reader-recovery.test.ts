import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe } from 'vitest';
import { pcscFaults } from '../rig/pcsc-faults';
import { echoCard, hostsOf, PING, PONG, test } from '../rig/readers';
import { scratchFolder } from '../support/scratch';

async function ping(readers, name) {
  const link = await readers.connect(name);
  return link.transmit(PING).finally(() => link.close());
}

describe.concurrent('the service', () => {
  test('is absent, comes without a reader, and then with one', async ({ rig, watch, expect }) => {
    await rig.stopService();
    const readers = watch();
    expect(readers.state.status).toBe('starting');
    await expect(readers.connect(rig.reader)).rejects.toMatchObject({ code: 'no-service' });

    await rig.startService({ readers: false });
    await expect.poll(() => readers.state.status).toBe('no-reader');
    await expect(readers.connect(rig.reader)).rejects.toMatchObject({ code: 'no-reader' });

    await rig.stopService();
    await rig.startService();
    await expect.poll(() => readers.state.status).toBe('ready');
  });

  test.for(['SIGTERM', 'SIGKILL'])(
    'is restarted after %s',
    async (signal, { rig, watch, expect }) => {
      await rig.insert(echoCard());
      const readers = watch();
      const link = await readers.connect(rig.reader);
      await rig.stopService(signal);
      await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'reader-lost' });
      await link.close();
      await expect.poll(() => readers.state.status).toBe('no-service');

      await rig.startService();
      await rig.insert(echoCard());
      await expect
        .poll(() => readers.state.readers[0])
        .toMatchObject({ card: 'present', cardCount: 2 });
      expect(await ping(readers, rig.reader)).toEqual(PONG);
    },
  );

  test('hangs', async ({ rig, watch, expect }) => {
    rig.signalService('SIGSTOP');
    const readers = watch({ hungMs: 2000 });
    expect((await readers.settled()).status).toBe('no-service');
    rig.signalService('SIGCONT');
    await expect.poll(() => readers.state.status).toBe('ready');
  });
});

describe.concurrent('the reader host', () => {
  test.for([
    ['is killed', 'SIGKILL'],
    ['hangs', 'SIGSTOP'],
  ])('%s', async ([, signal], { rig, watch, expect }) => {
    await rig.insert(echoCard());
    const readers = watch();
    const link = await readers.connect(rig.reader);
    const [{ pid }] = hostsOf(rig);
    process.kill(pid, signal);
    await expect(link.transmit(PING)).rejects.toMatchObject({ code: 'reader-lost' });
    await link.close();

    await expect.poll(() => ping(readers, rig.reader)).toEqual(PONG);
    expect(readers.state.readers[0].cardCount).toBe(1);
    expect(hostsOf(rig).map((host) => host.pid === pid)).toEqual([false]);
  });

  test('finds no libpcsclite', async ({ watch, expect }) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'libpcsclite.so.1'), '');
    expect(await watch({ env: { LD_LIBRARY_PATH: folder } }).settled()).toMatchObject({
      status: 'no-library',
      problem: { remedy: expect.stringContaining('apt-get install pcscd libpcsclite-dev') },
    });
  });
});

describe.concurrent('what other systems and drivers do', () => {
  test.for([
    ['win-no-service', 'spin', 'no-service'],
    ['pcscd-polkit', 'establish 8010006A', 'no-permission'],
  ])('%s', async ([, fault, status], { watch, expect }) => {
    const faults = pcscFaults(fault);
    const readers = watch({ env: faults.env });
    expect(await readers.settled()).toMatchObject({ status, problem: { code: status } });
    faults.set('');
    await expect.poll(() => readers.state.status).toBe('ready');
  });

  test.for(['unavailable', 'unplugged'])(
    'monitor-dies: %s',
    async (fault, { rig, watch, expect }) => {
      await rig.insert(echoCard());
      const readers = watch({ env: pcscFaults(fault).env });
      await readers.settled();
      const [{ pid }] = hostsOf(rig);
      await rig.insert(echoCard());
      await expect
        .poll(() => readers.state.readers[0])
        .toMatchObject({ name: rig.reader, cardCount: 2 });
      expect(hostsOf(rig)[0].pid).not.toBe(pid);
    },
  );

  test.for([
    ['broken 0', 'ready', 1],
    ['broken 2', 'no-reader', 0],
  ])(
    'monitor-dies: unavailable from the start (%s)',
    async ([fault, status, count], { watch, expect }) => {
      const faults = pcscFaults(fault);
      const readers = watch({ env: faults.env });
      expect(await readers.settled()).toMatchObject({ status, readers: { length: count } });
      faults.set('');
      await expect.poll(() => readers.state.readers).toHaveLength(2);
    },
  );

  test('monitor-dies: a read on another reader goes on', async ({ rig, watch, expect }) => {
    await Promise.all([rig.insert(echoCard(), 0), rig.insert(echoCard(), 1)]);
    const readers = watch({ env: pcscFaults('unplugged').env });
    const link = await readers.connect(rig.reader);
    await rig.lift(1);
    await expect.poll(() => readers.state.readers).toHaveLength(1);
    expect(await link.transmit(PING)).toEqual(PONG);
    await link.close();
    await expect.poll(() => readers.state.readers).toHaveLength(2);
  });

  test('win-idle-reset: an idle card is kept in use', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard());
    const link = await watch({ env: pcscFaults('idle-reset').env }).connect(rig.reader);
    await sleep(5500); // The idle time is what is tested.
    expect(await link.transmit(PING)).toEqual(PONG);
  });

  test('each failure of a transmit has its name', async ({ rig, watch, expect }) => {
    await rig.insert(echoCard());
    const faults = pcscFaults();
    const link = await watch({ env: faults.env }).connect(rig.reader);
    for (const [returned, code] of [
      ['80100068', 'card-reset'],
      ['80100016', 'transmit-failed'],
      ['80100008', 'transmit-failed'],
      ['0000001F', 'transmit-failed'],
      ['80100066', 'card-removed'],
      ['80100017', 'reader-lost'],
    ]) {
      faults.set(`transmit ${returned}`);
      await expect(link.transmit(PING), returned).rejects.toMatchObject({ code });
    }
    faults.set('');
    await link.reset();
    expect(await link.transmit(PING)).toEqual(PONG);
  });
});
