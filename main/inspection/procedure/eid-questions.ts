import type { EidAnswers } from '../../../shared/inspection';
import { toHex } from '../../common/bytes';
import { hasCode } from '../../common/errors';
import { type Verification, verifyAuxiliaryData } from '../../eac/auxiliary-data';
import { performRestrictedIdentification } from '../../eac/restricted-identification';
import { hasRight } from '../../pki/chat';
import type { Granted } from './general-authentication';
import type { Session } from './session';

/** A question that the terminal may not ask, or that the card will not answer, stays open. */
export async function askQuestions(session: Session, granted: Granted, answers: EidAnswers) {
  const { minimumAge, communityId } = session.options.questions ?? {};
  const ask = <T>(step: string, question: () => Promise<T>) =>
    session
      .attempt(() => {
        session.begin(step);
        return question();
      })
      .catch((error: unknown) => {
        if (hasCode(error, 'chip-refused', 'not-offered', 'malformed')) return undefined;
        throw error;
      });
  const verify = (kind: Verification) =>
    ask(`Verify ${kind}`, () => verifyAuxiliaryData(session.channel, kind));

  const valid = await verify('validity');
  if (valid !== undefined) answers.validity = { date: localDate(session.now), fulfilled: valid };
  if (minimumAge !== undefined && hasRight(granted.rights, 'age-verification')) {
    const fulfilled = await verify('age');
    if (fulfilled !== undefined) answers.age = { minimumAge, fulfilled };
  }
  if (communityId !== undefined && hasRight(granted.rights, 'place-verification')) {
    const fulfilled = await verify('place');
    if (fulfilled !== undefined) answers.place = { communityId, fulfilled };
  }
  const { sectorKey } = granted.credential;
  if (sectorKey && hasRight(granted.rights, 'restricted-identification')) {
    const pseudonym = await ask('Restricted Identification', () =>
      performRestrictedIdentification(session.channel, granted.signedInfos, sectorKey),
    );
    if (pseudonym) answers.restrictedId = toHex(pseudonym);
  }
}

function localDate(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
