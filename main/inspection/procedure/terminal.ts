import { numberWithCheckDigit } from '../../../shared/mrz';
import { fromLatin1, toLatin1 } from '../../common/bytes';
import { hasCode, malformed, toProblem, VidimusError } from '../../common/errors';
import { performTerminalAuthentication, type TaInput } from '../../eac/terminal-authentication';
import { readTlv } from '../../iso7816/tlv';
import { infosOfKind } from '../../lds/security-infos';
import type { Chat, TerminalType } from '../../pki/chat';
import { type Authorization, selectCredential } from '../../trust/credentials/selection';
import type { Opened } from './access';
import type { CaRun } from './chip-authentication';
import { dg14Infos, orElse } from './parsing';
import type { Session, Terminal } from './session';

/** TR-03110-3, A.6.2.1: one or two references, padded with zeros. */
const CVCA_SIZE = 36;
const AUTHORITY_REFERENCE = 0x42;

/** These say nothing about the terminal's rights, and end the read as anywhere else. */
const LINK_TROUBLE = [
  'bad-mac',
  'cancelled',
  'card-removed',
  'card-reset',
  'chip-changed',
  'chip-silent',
  'reader-lost',
  'session-ended',
  'transmit-failed',
  'unprotected-answer',
];

export async function loadTerminal({ options }: Session): Promise<Terminal> {
  return (await options.terminal?.()) ?? { credentials: [] };
}

export function isOfType({ credentials }: Terminal, type: TerminalType): boolean {
  return credentials.some(({ certificate }) => certificate.chat.type === type);
}

/** Terminal Authentication version 1 (TR-03110-1, 3.5). Gives the rights, if it was accepted. */
export async function authenticateInspectionSystem(
  session: Session,
  terminal: Terminal,
  opened: Opened,
  chip: CaRun | undefined,
): Promise<Chat | undefined> {
  const references = isOfType(terminal, 'IS') ? await readCvca(session) : [];
  const binding = () => bindingOfVersion1(session, opened, chip);
  const authorization = await session.attempt(() =>
    authenticateTerminal(session, terminal, { version: 1, type: 'IS', references, binding }),
  );
  if (!authorization) return undefined;
  session.onRestore(() =>
    performTerminalAuthentication(
      session.channel,
      { version: 1, ...authorization, ...binding() },
      session.context('TA'),
    ),
  );
  return authorization.rights;
}

interface Demand {
  version: 1 | 2;
  type: TerminalType;
  /** The CVCA keys that the chip trusts. */
  references: readonly string[];
  /** What ties the signature to the session as it is when this is called. */
  binding: () => Omit<TaInput, 'version' | 'credential' | 'chain'>;
}

/** A refusal is no fault of the document: it goes into the evidence, and the read goes on. */
export async function authenticateTerminal(
  session: Session,
  { credentials, certificates = [] }: Terminal,
  { version, type, references, binding }: Demand,
): Promise<Authorization | undefined> {
  let chain: string[] = [];
  try {
    const demand = { type, references, pool: certificates, now: session.now } as const;
    const authorization = selectCredential(credentials, demand);
    chain = authorization.chain.map(({ chr }) => chr);
    for (let retried = !session.restorable; ; retried = true) {
      const channel = await session.sequence();
      try {
        const input = { version, ...authorization, ...binding() };
        await performTerminalAuthentication(channel, input, session.context('TA'));
        break;
      } catch (error) {
        // Nothing vouches for an unprotected refusal.
        if (!channel.ended) throw error;
        if (retried) throw lostToLength(session) ?? error;
      }
    }
    session.evidence.terminal = { version, accepted: true, chain };
    return authorization;
  } catch (error) {
    if (!(error instanceof VidimusError) || hasCode(error, ...LINK_TROUBLE)) throw error;
    session.evidence.terminal = { version, accepted: false, chain, problem: toProblem(error) };
    return undefined;
  }
}

/** With a PIN there is no second session in which to send the certificates in parts. */
function lostToLength({ evidence, restorable }: Session): VidimusError | undefined {
  if (restorable || !evidence.tolerances.some(({ id }) => id === 'no-extended-length')) {
    return undefined;
  }
  return new VidimusError(
    'needs-short-apdus',
    'The card ended the session over a certificate in extended length.',
    'Read it again with short APDUs forced.',
  );
}

async function readCvca(session: Session): Promise<string[]> {
  const infos = dg14Infos(session.evidence);
  const elsewhere = infosOfKind(infos, 'terminal-authentication').find((info) => info.efCvca);
  const file = await session.read('EF.CVCA', { ...elsewhere?.efCvca, size: CVCA_SIZE });

  const references: string[] = [];
  for (let offset = 0; file?.[offset] === AUTHORITY_REFERENCE;) {
    const object = orElse(() => readTlv(file, offset), undefined);
    if (!object) break;
    references.push(toLatin1(object.value));
    offset += object.raw.length;
  }
  return references;
}

/** ID_PICC, and the terminal's key of Chip Authentication or of the mapping that replaces it. */
function bindingOfVersion1(session: Session, { pace }: Opened, chip: CaRun | undefined) {
  const compressedKey = chip?.ephemeral.publicKey.compress() ?? (pace?.cam && pace.compressedKey);
  if (!compressedKey) {
    throw new VidimusError(
      'chip-authentication-needed',
      'Terminal Authentication needs Chip Authentication first, which did not take place.',
      'Do not force Active Authentication alone; otherwise see why the chip was not proved.',
    );
  }
  const { password } = session.options;
  if (!password) throw malformed('A chip without access control has no identifier to sign.');
  const printed = fromLatin1(
    password.type === 'mrz' ? numberWithCheckDigit(password) : password.digits,
  );
  return pace
    ? { compressedKey, chipIdentifier: pace.chipIdentifier, staticIdentifier: printed }
    : { compressedKey, chipIdentifier: printed };
}
