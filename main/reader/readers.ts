import { isDeepStrictEqual } from 'node:util';
import { LIMITS } from '../../shared/limits';
import type { ReaderInfo, ReadersState } from '../../shared/readers';
import { VidimusError } from '../common/errors';
import type { CardLink } from '../iso7816/card-link';
import { HostProcess, type HostEvent } from './host-process';
import type { Slot } from './messages';
import { linkError, troubleOf, troubleProblem, type Trouble } from './problems';
import { ReaderLink } from './reader-link';

export interface ReadersOptions {
  /** Added to the reader host's environment. */
  env?: NodeJS.ProcessEnv;
  /** After how long a silence the host counts as hung. */
  hungMs?: number;
  silentChipMs?: number;
}

/** The pauses before one new host after another. The last one repeats. */
const RETRY_MS = [0, 250, 500, 1000, 2000];

/** How long a host stays that has nothing to watch, or not every reader. */
const LOOK_AGAIN_MS = 5000;

/** A host that has lived so long did not fail for the same cause as the one before. */
const STEADY_MS = 3000;

/**
 * The PC/SC readers of this computer. A child process talks to the service and is replaced
 * whenever it fails, so no state is final and nothing here blocks.
 */
export class Readers {
  state: ReadersState = { status: 'starting', readers: [] };
  private readonly env: NodeJS.ProcessEnv;
  private readonly listeners = new Set<(state: ReadersState) => void>();
  private readonly cards = new Map<string, { count: number; events: number | undefined }>();
  /** The readers that have an open link. */
  private held = new Set<string>();
  private host: HostProcess | undefined;
  private phase: 'stopped' | 'starting' | 'watching' | 'stale' | 'failed' = 'stopped';
  private waiting: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  private launchedAt = 0;
  private retries = 0;

  constructor(private readonly options: ReadersOptions = {}) {
    this.env = { ...process.env, ...options.env };
  }

  /** Returns at once. Until `stop`, the readers keep the process alive. */
  start(): void {
    if (this.phase === 'stopped') this.launch();
  }

  async stop(): Promise<void> {
    const { host } = this;
    this.enter('stopped');
    clearTimeout(this.timer);
    host?.kill();
    await host?.exited;
  }

  /** Gives the function that ends the subscription. */
  onChange(listener: (state: ReadersState) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Starts if need be, and gives the state as soon as it is known. */
  async settled(): Promise<ReadersState> {
    if (this.phase === 'stopped' || !this.host) this.launch();
    if (this.phase === 'starting') await new Promise<void>((resolve) => this.waiting.push(resolve));
    return this.state;
  }

  /**
   * Takes the card on the reader of that name, or on the only one whose name contains it, in any
   * letter case. Throws the state's problem, `unknown-reader`, `no-card` or `reader-busy`.
   */
  async connect(name: string): Promise<CardLink> {
    const { problem, readers } = await this.settled();
    if (problem) throw new VidimusError(problem.code, problem.message, problem.remedy);
    const { host, held } = this;
    if (!host) throw linkError('reader-lost');
    const reader = findReader(readers, name);
    if (held.has(reader)) throw linkError('reader-busy');

    held.add(reader);
    const link = new ReaderLink(host, reader, {
      silentChipMs: this.options.silentChipMs ?? LIMITS.silentChipMs,
      cardCount: () => this.cards.get(reader)?.count,
      onClosed: () => {
        held.delete(reader);
        this.replaceStaleHost();
      },
    });
    try {
      await link.open();
    } catch (error) {
      await link.close();
      throw error;
    }
    return link;
  }

  private launch(): void {
    clearTimeout(this.timer);
    this.phase = 'starting';
    this.held = new Set();
    this.launchedAt = performance.now();
    this.host = new HostProcess(this.env, this.options.hungMs ?? 5000, (event) =>
      this.handle(event),
    );
  }

  private handle(event: HostEvent): void {
    if (event.kind === 'slots') this.show(event.slots);
    else if (event.kind === 'no-library') this.fail('no-library');
    else if (event.kind === 'no-context') this.fail(troubleOf(event.code, this.env));
    else if (event.kind === 'ended') this.relaunch();
    // A reader that is lost at once, as a broken one is, must not hide the others.
    else if (this.phase === 'starting') this.lookAgainLater();
    else this.retireHost();
  }

  private show(slots: Slot[]): void {
    const readers = slots.map((slot) => this.describe(slot));
    if (this.phase === 'starting') this.enter('watching');
    if (readers.length > 0) this.publish({ status: 'ready', readers });
    else {
      this.publishTrouble('no-reader');
      // With no reader to watch, the addon may miss the end of the service.
      this.lookAgainLater();
    }
  }

  private describe({ name, card, events, atr }: Slot): ReaderInfo {
    const before = this.cards.get(name) ?? { count: 0, events: undefined };
    const present = card !== 'absent';
    const cardCount = before.count + (present && before.events !== events ? 1 : 0);
    this.cards.set(name, { count: cardCount, events: present ? events : undefined });
    return { name, card, cardCount, ...(atr && { atr }) };
  }

  private lookAgainLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.retireHost(), LOOK_AGAIN_MS);
  }

  private retireHost(): void {
    this.enter('stale');
    this.replaceStaleHost();
  }

  /** A read on one reader is not broken off because another was unplugged. */
  private replaceStaleHost(): void {
    if (this.phase === 'stale' && this.held.size === 0) this.host?.kill();
  }

  private fail(trouble: Trouble): void {
    this.enter('failed');
    this.publishTrouble(trouble);
    this.host?.kill();
  }

  private relaunch(): void {
    this.host = undefined;
    if (this.phase === 'stopped') return;
    if (this.phase === 'starting') this.fail(troubleOf(0, this.env));
    if (performance.now() - this.launchedAt > STEADY_MS) this.retries = 0;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.launch(), RETRY_MS[this.retries++] ?? RETRY_MS.at(-1));
  }

  private enter(phase: Exclude<Readers['phase'], 'starting'>): void {
    this.phase = phase;
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private publishTrouble(status: Trouble): void {
    // Whatever lies on a reader that comes back may be another card.
    for (const card of this.cards.values()) card.events = undefined;
    this.publish({ status, readers: [], problem: troubleProblem(status) });
  }

  private publish(state: ReadersState): void {
    if (isDeepStrictEqual(state, this.state)) return;
    this.state = state;
    for (const listener of this.listeners) listener(state);
  }
}

function findReader(readers: ReaderInfo[], name: string): string {
  if (readers.some((reader) => reader.name === name)) return name;
  const fold = (text: string) => text.trim().replace(/\s+/g, ' ').toLowerCase();
  const matches = readers.filter((reader) => fold(reader.name).includes(fold(name)));
  // The slots of one device share most of a name, and seldom hold two cards.
  const loaded = matches.filter((reader) => reader.card !== 'absent');
  const [match, rival] = loaded.length > 0 ? loaded : matches.slice(0, 1);
  if (match && !rival) return match.name;
  throw new VidimusError(
    'unknown-reader',
    match
      ? `More than one reader that matches "${name}" holds a card.`
      : `There is no reader "${name}".`,
    `Name one of: ${readers.map((reader) => `"${reader.name}"`).join(', ')}.`,
  );
}
