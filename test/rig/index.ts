import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CardLink } from '../../main/iso7816/card-link';
import { IS_ROOT, ROOT } from '../../scripts/lib/project.js';
import { runProgram, stopProcess, type RunOptions } from '../support/process';
import { playCard } from './vpcd-card';

/** The two slots of the virtual reader. A card connects to its slot's port. */
export const SLOTS = [
  { reader: 'Virtual PCD 00 00', port: 35963 },
  { reader: 'Virtual PCD 00 01', port: 35964 },
] as const;
type Slot = 0 | 1;

// Without quickack every APDU waits 44 ms, because vpcd writes length and body apart.
const ENTER = `ip link set lo up
ip route change local 127.0.0.1 dev lo table local proto kernel scope host src 127.0.0.1 quickack 1
mount -t tmpfs none /run
mkdir /run/pcscd
mount --bind "$1/run" /run/pcscd
exec "$2" "$3" "$1/relay"`;

const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;

async function until<T>(what: string, attempt: () => Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(100)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`The rig gave up waiting for ${what}.`);
}

/**
 * Real pcscd with a virtual reader, in network and mount namespaces of its own: rigs run side by
 * side and never meet the system's daemon. Clients stay outside and find it through `env`.
 */
export class Rig {
  readonly reader = SLOTS[0].reader;
  readonly env: NodeJS.ProcessEnv;
  /** What pcscd has printed since it was last started. */
  serviceLog = '';
  private readonly children = new Set<ChildProcess>();
  private readonly cards = new Map<number, () => unknown>();
  private service?: ChildProcess;

  constructor(
    readonly folder: string,
    private readonly relay: ChildProcess,
  ) {
    this.env = { PCSCLITE_CSOCK_NAME: join(folder, 'run/pcscd.comm') };
  }

  private inside(command: string, args: string[]) {
    const user = IS_ROOT ? [] : ['--user', '--preserve-credentials'];
    const enter = ['--target', String(this.relay.pid), ...user, '--net'];
    return [...enter, 'setpriv', '--pdeathsig', 'KILL', command, ...args];
  }

  /** Starts a program on the rig's network. It ends with the rig at the latest. */
  spawn(command: string, args: string[], options: SpawnOptions = {}) {
    const env = { ...process.env, PATH, ...this.env, ...options.env };
    const child = spawn('nsenter', this.inside(command, args), {
      stdio: 'ignore',
      ...options,
      env,
    });
    this.children.add(child);
    return child;
  }

  /** Runs a PC/SC client to its end. */
  run(command: string, args: string[], options: RunOptions = {}) {
    return runProgram(command, args, { ...options, env: { ...this.env, ...options.env } });
  }

  /** A connection to a port on the rig's network, as soon as something listens there. */
  connect(port: number): Promise<Socket> {
    return until(`port ${port}`, () => {
      const socket = connect(join(this.folder, 'relay'));
      socket.write(Buffer.of(port >> 8, port));
      return new Promise<Socket | undefined>((resolve) => {
        socket.on('error', () => undefined).once('close', () => resolve(undefined));
        socket.once('readable', () => resolve(socket.read(1) ? socket : undefined));
      });
    });
  }

  /** Starts pcscd, with the virtual reader plugged in or with no reader at all. */
  async startService({ readers = true, args = [] as string[] } = {}) {
    const config = join(this.folder, readers ? 'readers' : 'no-readers');
    const mounts = `--mount=/proc/${this.relay.pid}/ns/mnt`;
    const pcscd = ['pcscd', '--foreground', '--config', config, ...args];
    this.service = this.spawn('nsenter', [mounts, ...pcscd], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.serviceLog = '';
    this.service.stdout?.on('data', (text) => (this.serviceLog += text));
    await until('pcscd', async () => {
      const { stdout, stderr } = await this.run('pcsc_scan', ['-r']);
      return readers ? stdout.includes(SLOTS[1].reader) : /No reader/i.test(stdout + stderr);
    });
  }

  async stopService(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.service) await stopProcess(this.service, signal);
    for (const remove of this.cards.values()) await remove();
    this.cards.clear();
    for (const name of ['pcscd.pid', 'pcscd.comm']) {
      rmSync(join(this.folder, 'run', name), { force: true });
    }
  }

  /** For SIGSTOP and SIGCONT: a service that hangs. */
  signalService(signal: NodeJS.Signals) {
    this.service?.kill(signal);
  }

  /** Lays down a card that lives in this process, and waits until pcscd has seen it. */
  async insert(link: CardLink, slot: Slot = 0) {
    await this.lift(slot);
    const socket = await this.connect(SLOTS[slot].port);
    void playCard(socket, link);
    this.cards.set(slot, () => socket.destroy());
    await this.untilCard(slot, 'inserted');
  }

  /** The same for a program that connects to the slot's port, such as `vidimus specimen serve`. */
  async insertCommand(command: string, args: string[], slot: Slot = 0) {
    await this.lift(slot);
    const child = this.spawn(command, args);
    this.cards.set(slot, () => stopProcess(child, 'SIGKILL'));
    await this.untilCard(slot, 'inserted');
  }

  /** Takes the slot's card away, if there is one, and waits until pcscd has seen that. */
  async lift(slot: Slot = 0) {
    const remove = this.cards.get(slot);
    if (!remove) return;
    this.cards.delete(slot);
    await remove();
    await this.untilCard(slot, 'removed');
  }

  private untilCard(slot: Slot, state: 'inserted' | 'removed') {
    return until(`a card to be ${state}`, async () => {
      const { stdout } = await this.run('pcsc_scan', ['-c', '-n']);
      const section = stdout
        .split(/Reader \d+: /)
        .find((text) => text.startsWith(SLOTS[slot].reader));
      // After a failed reset pcscd says "removed" before it has polled, and would miss the next card.
      const events = Number(/Event number: (\d+)/.exec(section ?? '')?.[1]);
      return section?.includes(`Card ${state}`) && events % 2 === (state === 'inserted' ? 1 : 0);
    });
  }

  async stop() {
    await this.stopService('SIGKILL');
    await Promise.all([...this.children, this.relay].map((child) => stopProcess(child, 'SIGKILL')));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function startRig({ service = true } = {}) {
  // Directly in the temporary folder, because the path of a Unix socket must be short.
  const folder = mkdtempSync(join(tmpdir(), 'rig-'));
  for (const name of ['run', 'readers', 'no-readers']) mkdirSync(join(folder, name));
  copyFileSync('/etc/reader.conf.d/vpcd', join(folder, 'readers/vpcd'));

  const namespaces = [...(IS_ROOT ? [] : ['--map-root-user']), '--net', '--mount'];
  const script = [
    'sh',
    '-ec',
    ENTER,
    'sh',
    folder,
    process.execPath,
    join(ROOT, 'test/rig/relay.js'),
  ];
  const relay = spawn('unshare', [...namespaces, ...script], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, PATH },
  });
  await Promise.race([
    once(relay.stdout, 'data'),
    once(relay, 'exit').then(() => {
      throw new Error(
        'The rig needs namespaces: run as root, or allow unprivileged user namespaces.',
      );
    }),
  ]);

  const rig = new Rig(folder, relay);
  if (service) await rig.startService();
  return rig;
}
