import type { Exchange } from '../../../shared/trace';
import { equalBytes, fromHex, toHex } from '../../common/bytes';
import { findSuite, PACE_SUITES } from '../../crypto/suites';
import { authenticationToken } from '../../crypto/token';
import {
  type Command,
  decodeResponse,
  encodeCommand,
  encodeResponse,
  type Response,
} from '../../iso7816/apdu';
import { isProtected as endsInMac } from '../../iso7816/secure-messaging';
import { type Call, Interpreter, protocolOf, succeeded, valueOf } from '../calls';
import { commandIn, isProtected } from '../wire';
import { agreementOf } from './agreement';
import { openCommand, openResponse } from './eavesdropper';
import {
  agreedKeys,
  bacSessionKeys,
  type Candidate,
  openBacMessage,
  type Secrets,
  suppliedSessionKeys,
} from './keys';

/** What the keys showed about an exchange, beyond its plain form. */
export interface Verification {
  /** The command's MAC holds under no counter near the right one. */
  badCommandMac?: boolean;
  /** By how much the command's counter was ahead. */
  counterError?: bigint;
  /** The terminal made its keys from a shared secret without its leading zero. */
  droppedZero?: boolean;
  /** For MUTUAL AUTHENTICATE: whether the terminal used the MRZ that was given. */
  sameMrz?: boolean;
}

export interface Decrypted {
  /** Their exchanges have their plain form wherever it could be had. */
  calls: Call[];
  /** By the index of the exchange. */
  verifications: Map<number, Verification>;
  /** The runs of exchanges that stayed sealed, by the protocol that made their keys. */
  sealed: { opener: Opener; from: number; count: number }[];
}

export type Opener = 'BAC' | 'PACE' | 'Chip Authentication' | 'unknown';

/** Counters are tried in this order around the expected one. */
const NEARBY = [0, -1, 1, -2, 2, -3, 3, -4, 4, 6, 8, 10, 12, 14, 16].map(BigInt);
/** Keys are looked for on the first exchanges of a session only. */
const FIRST_EXCHANGES = 3;
/** How far into a session a log may begin, in steps of the counter. */
const LATE_START = 1024;
/** Bounds the guessing that any log can cause to a few seconds. */
const MAX_GUESSES = 100_000;
/** A key agreement costs about as much as this many MACs. */
const AGREEMENT_COST = 500;

/** Opens secure messaging wherever the secrets allow. Nothing is taken without a valid MAC. */
export function decrypt(exchanges: readonly Exchange[], secrets: Secrets = {}): Decrypted {
  const decryptor = new Decryptor(secrets);
  for (const exchange of exchanges) decryptor.add(exchange);
  return decryptor.result;
}

class Decryptor {
  readonly result: Decrypted = { calls: [], verifications: new Map(), sealed: [] };

  private readonly interpreter = new Interpreter();
  private readonly supplied: Candidate[];
  private opener: Opener = 'unknown';
  /** The session's keys, with the counter of its latest message. */
  private keys: Candidate | undefined;
  private candidates: Candidate[];
  /** The protected exchanges since the handshake. */
  private count = 0;
  /** Where the counter stood before the handshake: a faulty terminal goes on from there. */
  private earlierCounter = 0n;
  private guessesLeft = MAX_GUESSES;
  /** A protected exchange whose response is still coming by GET RESPONSE. */
  private split: Exchange | undefined;

  constructor(private readonly secrets: Secrets) {
    this.candidates = this.supplied = [...suppliedSessionKeys(secrets.keys ?? [])];
  }

  add(exchange: Exchange): void {
    if (exchange.afterReset) this.start('unknown', []);
    const call = this.interpreter.next(this.open(exchange));
    this.result.calls.push(call);
    if (!call.partial) this.followHandshake(call);
  }

  private open(exchange: Exchange): Exchange {
    const { index, command, response } = exchange;
    const head = command.startsWith('00C0') ? this.split : undefined;
    this.split = undefined;
    if (!head && !isProtected(command)) return exchange;

    const whole = head ? { ...head, response: head.response.slice(0, -4) + response } : exchange;
    const answer = response ? decodeResponse(fromHex(whole.response)) : undefined;
    if (
      answer &&
      answer.sw >> 8 === 0x61 &&
      !endsInMac(answer.data) &&
      answer.data.length < 65536
    ) {
      this.split = whole;
      return exchange;
    }

    const wire = commandIn(whole.command);
    const opened = wire && !whole.masked ? this.openCommand(wire, index) : undefined;
    if (whole.masked && answer) this.keys ??= this.keysOfAnswer(answer);
    this.count++;
    const { keys } = this;
    if (!keys) return exchange.plain ? exchange : this.leaveSealed(exchange);
    if (!opened) keys.ssc++;
    const plainAnswer = answer && openResponse(keys, keys.ssc, answer);
    keys.ssc++;
    // A log may print the plain command and break off before the plain response.
    if (exchange.plain && (exchange.plain.response || !opened)) return exchange;

    const plainCommand = opened ?? (whole.masked && wire && { ...wire, cla: wire.cla & 0xf3 });
    if (!plainCommand) {
      this.note(index, { badCommandMac: true });
      return exchange;
    }
    const plain = {
      command: toHex(encodeCommand(plainCommand)),
      response: plainAnswer ? toHex(encodeResponse(plainAnswer)) : '',
    };
    return { ...exchange, plain };
  }

  /** Leaves `keys` at the counter of the command, if it opens. */
  private openCommand(wire: Command, index: number): Command | undefined {
    const searching = !this.keys && this.count < FIRST_EXCHANGES;
    for (const keys of this.keys ? [this.keys] : searching ? this.candidates : []) {
      const expected = keys.ssc + 1n + (searching ? 2n * BigInt(this.count) : 0n);
      for (const ssc of this.countersAround(expected, keys)) {
        if ((searching || ssc !== expected) && this.guessesLeft-- <= 0) return undefined;
        const command = openCommand(keys, ssc, wire);
        if (!command) continue;
        this.keys = { ...keys, ssc };
        const known = !searching || this.opener !== 'unknown';
        if (ssc !== expected && known) this.note(index, { counterError: ssc - expected });
        if (keys.droppedZero) this.note(index, { droppedZero: true });
        return command;
      }
    }
    return undefined;
  }

  /** A command that carried a PIN has lost its MAC, so only its answer can show the keys. */
  private keysOfAnswer(answer: Response): Candidate | undefined {
    if (this.count >= FIRST_EXCHANGES || (this.guessesLeft -= this.candidates.length) <= 0) {
      return undefined;
    }
    return this.candidates
      .map((keys) => ({ ...keys, ssc: keys.ssc + 2n * BigInt(this.count) }))
      .find((keys) => openResponse(keys, keys.ssc + 1n, answer));
  }

  private *countersAround(expected: bigint, keys: Candidate): Generator<bigint> {
    for (const step of NEARBY) yield expected + step;
    if (this.count > 0) return;
    yield* [1n, this.earlierCounter + 1n];
    const mayBeLate = this.opener === 'unknown' && keys.ssc === 0n;
    if (mayBeLate) for (let ssc = 3; ssc < LATE_START; ssc += 2) yield BigInt(ssc);
  }

  private followHandshake(call: Call): void {
    const { kind, command, answer, exchange } = call;
    const { mrzInformation, keys = [] } = this.secrets;
    if (kind === 'bac') {
      const open = (message?: Uint8Array) =>
        mrzInformation && openBacMessage(mrzInformation, message);
      const [terminal, chip] = [open(command.data), open(answer)];
      if (mrzInformation) this.note(exchange.index, { sameMrz: !!terminal });
      if (!succeeded(call)) return;
      this.start('BAC', []);
      if (terminal && chip) this.keys = bacSessionKeys(terminal, chip);
    } else if (kind === 'pace-4' || (kind === 'ca-key' && succeeded(call))) {
      const affordable = keys.length > 0 && (this.guessesLeft -= AGREEMENT_COST * keys.length) > 0;
      const agreement = affordable ? agreementOf(call, this.result.calls) : undefined;
      const agreed = agreement ? [...agreedKeys(keys, agreement)] : [];
      if (succeeded(call)) this.start(kind === 'pace-4' ? 'PACE' : 'Chip Authentication', agreed);
      else this.checkToken(call, agreed, agreement?.publicKeys[0]?.value);
    }
  }

  /** A refused token that fits the secret without its leading zero explains itself. */
  private checkToken(call: Call, candidates: Candidate[], chipKey: Uint8Array | undefined): void {
    const suite = findSuite(PACE_SUITES, protocolOf(call.setup));
    const token = valueOf(call.command.data, 0x85);
    if (!suite || !token || !chipKey) return;
    const fits = (keys: Candidate) =>
      keys.cipher === suite.cipher &&
      equalBytes(token, authenticationToken(suite, keys, { encode: () => chipKey }));
    if (candidates.find(fits)?.droppedZero) this.note(call.exchange.index, { droppedZero: true });
  }

  private start(opener: Opener, agreed: Candidate[]): void {
    this.earlierCounter = this.keys?.ssc ?? 0n;
    this.keys = undefined;
    this.opener = opener;
    this.candidates = [...agreed, ...this.supplied];
    this.count = 0;
  }

  private leaveSealed(exchange: Exchange): Exchange {
    const latest = this.result.sealed.at(-1);
    if (latest?.opener === this.opener) latest.count++;
    else this.result.sealed.push({ opener: this.opener, from: exchange.index, count: 1 });
    return exchange;
  }

  private note(index: number, verification: Verification): void {
    const { verifications } = this.result;
    verifications.set(index, { ...verifications.get(index), ...verification });
  }
}
