import type { InspectionOptions } from '../../shared/inspection';
import type { Policy, Report } from '../../shared/report';
import type { ProtocolValue } from '../../shared/trace';
import { hasCode, toProblem } from '../common/errors';
import { checkQuestions } from '../eac/auxiliary-data';
import { emptyEvidence, type Evidence } from '../inspection/evidence';
import { judge } from '../inspection/judge/judge';
import { readInSession, type ReadOptions } from '../inspection/procedure/read-chip';
import type { Session } from '../inspection/procedure/session';
import { decodeCommand, encodeResponse } from '../iso7816/apdu';
import type { CardLink } from '../iso7816/card-link';
import type { TerminalCredential } from '../trust/credentials/credential';
import type { TrustView } from '../trust/trust-view';
import { withTrustFiles } from '../trust/with-files';
import { type Chip, findChip, type Target } from './source';

type Callbacks = Pick<ReadOptions, 'onProgress' | 'onExchange' | 'onFile' | 'random'>;

export interface InspectionRequest extends Target, Callbacks {
  options?: InspectionOptions | undefined;
  trust: TrustView;
  policy?: Policy | undefined;
  /** The time to judge at, if not now. */
  at?: Date | undefined;
  /** Used in place of the stored credentials and the specimens' own. */
  credentials?: TerminalCredential[] | undefined;
  /** Asks for the passphrase or token PIN of a stored key that is locked. */
  askSecret?: ((name: string) => Promise<string>) | undefined;
  /** Keeps the card and the secure channel, as `session`. The caller must close it. */
  keepOpen?: boolean | undefined;
}

export interface Inspection {
  evidence: Evidence;
  report: Report;
  /** The intermediate values of the protocols. They are never saved. */
  values: ProtocolValue[];
  /** Only with `keepOpen`, and only if the read did not break off. */
  session?: OpenSession;
}

export interface OpenSession {
  /** Sends a plain command APDU inside the secure channel, and gives the plain response. */
  send(command: Uint8Array): Promise<Uint8Array>;
  close(): Promise<void>;
}

/**
 * Reads a document and judges it. Trouble with the reader or the chip gives an aborted report.
 * It throws only for a request that is wrong: an unknown reader, specimen or quirk, or a bad question.
 */
export async function inspect(request: InspectionRequest): Promise<Inspection> {
  const { options = {}, policy, signal, onProgress, onExchange, onFile } = request;
  checkQuestions(options.questions ?? {});
  const chip = await findChip(request, options.password !== undefined);
  const trust = chip.trustFiles ? withTrustFiles(request.trust, chip.trustFiles) : request.trust;
  const verdict = (evidence: Evidence) =>
    judge(evidence, { trust, policy, at: request.at ?? new Date() });

  let link: CardLink;
  try {
    link = await chip.connect();
  } catch (error) {
    if (hasCode(error, 'unknown-reader')) throw error;
    const evidence = nothingRead(chip, error);
    return { evidence, report: verdict(evidence), values: [] };
  }

  const session = await readInSession(link, {
    ...options,
    password: options.password ?? (options.choices?.bac ? undefined : chip.pin) ?? chip.password,
    origin: chip.origin,
    terminal: async () => ({
      credentials: request.credentials ?? (await credentialsFor(chip, request)),
      certificates: trust.cvCertificates(),
    }),
    signal,
    onProgress,
    onExchange,
    onFile,
    random: request.random,
    // The judge remembers the signatures that it has verified, so the last call is quick.
    whileChipIsBusy: verdict,
  });
  // What is sent by hand afterwards is no part of the evidence.
  const kept = request.keepOpen && !session.evidence.problem;
  const evidence = kept ? structuredClone(session.evidence) : session.evidence;
  const closing = kept ? undefined : link.close();
  try {
    const inspection = {
      evidence,
      report: verdict(evidence),
      values: [...session.recorder.values],
    };
    return kept ? { ...inspection, session: keptOpen(session, link) } : inspection;
  } finally {
    await closing;
  }
}

async function credentialsFor(chip: Chip, { askSecret }: InspectionRequest) {
  const { loadCredentials } = await import('../trust/credentials/keyring');
  return [...(await chip.credentials()), ...(await loadCredentials({ askSecret }))];
}

function nothingRead({ origin }: Chip, error: unknown): Evidence {
  return { ...emptyEvidence(origin, new Date()), problem: toProblem(error, 'Connect') };
}

function keptOpen(session: Session, link: CardLink): OpenSession {
  return {
    async send(bytes) {
      const command = decodeCommand(bytes);
      const channel = await session.sequence();
      session.begin('Console');
      return encodeResponse(await channel.send(command));
    },
    close: () => link.close(),
  };
}
