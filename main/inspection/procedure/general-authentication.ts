import { hasCode, toProblem, VidimusError } from '../../common/errors';
import type { KeyPair } from '../../crypto/group';
import { auxiliaryData } from '../../eac/auxiliary-data';
import { ephemeralKey, performChipAuthentication } from '../../eac/chip-authentication';
import {
  type CaOffer,
  offersOfVersion2,
  withSignedKey,
} from '../../eac/chip-authentication-offers';
import { parseCardSecurity } from '../../lds/card-security';
import { infosOfKind, type SecurityInfo, withPrivileged } from '../../lds/security-infos';
import { type Chat, hasRight } from '../../pki/chat';
import type { Authorization } from '../../trust/credentials/selection';
import type { Opened } from './access';
import { proofOf } from './chip-authentication';
import { orElse } from './parsing';
import type { Session, Terminal } from './session';
import { authenticateTerminal } from './terminal';

export interface Granted extends Authorization {
  signedInfos: SecurityInfo[];
}

/** Terminal Authentication, the card's security object, then Chip Authentication version 2. */
export async function authenticateBothWays(
  session: Session,
  terminal: Terminal,
  opened: Required<Opened>,
  cardAccess: SecurityInfo[],
  chat: Chat,
): Promise<Granted | undefined> {
  const privileged = infosOfKind(cardAccess, 'privileged-terminal').flatMap(({ infos }) =>
    hasRight(chat, 'privileged-terminal') ? offersOfVersion2(infos) : [],
  );
  const offers = [...privileged, ...offersOfVersion2(cardAccess)];
  const { questions = {} } = session.options;
  let ephemeral: KeyPair | undefined;
  const authorization = await authenticateTerminal(session, terminal, {
    version: 2,
    type: chat.type,
    references: opened.pace.authorityReferences,
    binding() {
      if (!offers[0]) throw noChipAuthentication();
      ephemeral = ephemeralKey(offers[0], session.random);
      return {
        chipIdentifier: opened.pace.chipIdentifier,
        compressedKey: ephemeral.publicKey.compress(),
        auxiliaryData: chat.type === 'AT' ? auxiliaryData(questions, session.now) : undefined,
      };
    },
  });
  if (!authorization || !ephemeral) return undefined;

  const file =
    (hasRight(authorization.rights, 'privileged-terminal')
      ? await session.read('EF.ChipSecurity')
      : undefined) ?? (await session.read('EF.CardSecurity'));
  const signedInfos =
    file && orElse(() => withPrivileged(parseCardSecurity(file).infos), undefined);
  if (!signedInfos) return undefined;
  const usable = offers.filter(({ parameters }) => parameters.id === offers[0]?.parameters.id);
  const proved = await authenticateChip(session, usable, signedInfos, ephemeral);
  return proved ? { ...authorization, signedInfos } : undefined;
}

/** The chip's token comes under the MAC of PACE, so a wrong one is not the link's doing. */
async function authenticateChip(
  session: Session,
  offers: CaOffer[],
  signedInfos: SecurityInfo[],
  ephemeral: KeyPair,
): Promise<boolean> {
  const { channel, evidence } = session;
  const signed = offers.find((it) => orElse(() => withSignedKey(it, signedInfos), undefined));
  let offer;
  try {
    const chosen = signed ?? offers[0];
    if (!chosen) throw noChipAuthentication();
    offer = withSignedKey(chosen, signedInfos);
    channel.secure(
      await performChipAuthentication(channel, offer, ephemeral, session.context('CA')),
    );
    evidence.proofs.ca = proofOf(offer, true);
    return true;
  } catch (error) {
    if (offer && hasCode(error, 'chip-refused', 'chip-not-authenticated', 'malformed')) {
      evidence.proofs.ca = { ...proofOf(offer, false), statusWord: error.statusWord };
    } else if (hasCode(error, 'malformed', 'invalid-public-key', 'unsupported-algorithm')) {
      evidence.proofs.unusable = { ca: toProblem(error) };
    } else throw error;
    return false;
  }
}

function noChipAuthentication(): VidimusError {
  return new VidimusError(
    'not-offered',
    'The card offers no Chip Authentication version 2 that is supported.',
    'If this is a passport, use its MRZ or CAN.',
  );
}
