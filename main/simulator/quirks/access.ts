import { concat } from '../../common/bytes';
import { generateKeyPair, type Element } from '../../crypto/group';
import { PROTOCOL_OID } from '../../crypto/suites';
import { cardRemoved, INS, MAX_SHORT_LE, SW_OK, type Command } from '../../iso7816/apdu';
import { derInteger, derOid, derSequence } from '../../iso7816/der';
import { encodeTlv, findTag, readTlvs } from '../../iso7816/tlv';
import type { Blueprint } from '../blueprint';
import type { Card } from '../chip/card';
import { MSE, parametersOf } from '../chip/commands';
import { isOpen } from '../chip/file-system';
import { NO_DATA, status, SW } from '../chip/status';
import { expecting, paceOffer } from '../documents/features';
import { afterIssue } from '../documents/tampering';
import { PARAMETER_ID } from '../issuing/keys';
import { terminalAuthenticationInfo } from '../issuing/security-infos';
import { both, byStatus, only, type Change } from '../variants';
import { editingInfos, intercepting, onWire, refusing, type Quirk } from './hooks';
import { isKeyOperation, stalling } from './link';

const PARAMETER_REFERENCE = 0x84;

const offering =
  (...offers: Blueprint['pace'][]): Change =>
  (blueprint) =>
    (blueprint.pace = offers.flat());

const setsPace = (command: Command): boolean =>
  command.ins === INS.MANAGE_SECURITY_ENVIRONMENT && parametersOf(command) === MSE.PACE;
const namesParameters = ({ data = NO_DATA }: Command): boolean =>
  findTag(readTlvs(data), PARAMETER_REFERENCE) !== undefined;
const isBac = ({ ins }: Command, card: Card): boolean =>
  ins === INS.EXTERNAL_AUTHENTICATE && !card.session.messaging;

const openToAll: Change = both(offering(), (it) => (it.accessControl = 'none'));

const paceOnly: Change = (blueprint) => {
  blueprint.accessControl = 'pace-only';
  if (blueprint.pace.length === 0) blueprint.pace = paceOffer('GM', 'AES-128');
};

const selectsApplicationEarly = ({ ins, p1 }: Command, card: Card): boolean =>
  ins === INS.SELECT && p1 === 0x04 && !isOpen(card);

/** Without data object 84 it takes its first set, and falls silent at a key of another size. */
function assumingFirstSet(): Change {
  const assumed = new WeakSet<Card>();
  return both(
    offering(paceOffer('GM', 'AES-128'), paceOffer('GM', 'AES-128', PARAMETER_ID.brainpoolP384r1)),
    intercepting((command, next, card) => {
      if (!setsPace(command)) return next(command);
      assumed.delete(card);
      if (namesParameters(command)) return next(command);
      assumed.add(card);
      const first = encodeTlv(PARAMETER_REFERENCE, Uint8Array.of(PARAMETER_ID.brainpoolP256r1));
      return next({ ...command, data: concat(command.data ?? NO_DATA, first) });
    }),
    onWire(async ({ ins }, send, card) => {
      const response = await send();
      const misfit = ins === INS.GENERAL_AUTHENTICATE && response.sw === SW.WRONG_DATA;
      if (misfit && assumed.has(card)) throw cardRemoved();
      return response;
    }),
  );
}

const foreignEntries = editingInfos(['EF.CardAccess', 'EF.CardSecurity'], (infos) => [
  terminalAuthenticationInfo(2),
  derSequence(
    derOid(`${PROTOCOL_OID.CA}.2`),
    derSequence(derOid('0.4.0.127.0.7.1.2'), derInteger(13)),
  ),
  derSequence(derOid('2.999.1'), derInteger(1)),
  ...infos,
]);

/** Counts up from a random key until the public key or the shared secret opens with a zero byte. */
const seekingZero = (which: 'secret' | 'public-key'): Change =>
  afterIssue((profile) => {
    profile.ephemeralKey = (group, random, base, peer) => {
      const step: Element = which === 'secret' ? peer : base;
      let { privateKey } = generateKeyPair(group, random, base);
      for (let it = step.multiply(privateKey); it.secret()[0] !== 0; it = it.add(step))
        privateKey++;
      return { privateKey, publicKey: base.multiply(privateKey) };
    };
  });

const bacWithLe = (refused: (le: number | undefined) => boolean, sw: number, forgets = false) =>
  intercepting((command, next, card) => {
    if (!isBac(command, card) || !refused(command.le)) return next(command);
    if (forgets) card.session.challenge = undefined;
    return status(sw);
  });
const notAll = (le: number | undefined) => le !== MAX_SHORT_LE;

const wrongKeyStatus = (sw: number): Change =>
  intercepting((command, next) => {
    const response = next(command);
    const refused = isKeyOperation(command.ins) && response.sw === SW.VERIFICATION_FAILED;
    return refused ? status(sw) : response;
  });

const pinState =
  (pinTries: number, pinActive = true): Change =>
  ({ eid }) =>
    eid && Object.assign(eid, { pinTries, pinActive });

const aborted = expecting('aborted');

/** The eMRTD application is there, without EF.COM, and its files are for inspection systems. */
const lockedEmrtd = afterIssue(({ applications, files, eid }) => {
  if (!eid) return;
  applications.push('emrtd');
  files['EF.SOD'] = encodeTlv(0x77);
  files.DG1 = encodeTlv(0x61);
  files.DG2 = encodeTlv(0x75);
  files.DG3 = encodeTlv(0x63);
});

export const ACCESS_QUIRKS: Quirk[] = [
  {
    id: 'no-access-control',
    description: 'The chip has neither BAC nor PACE, and anyone can read it.',
    specimen: 'bac-passport',
    passportsOnly: true,
    variants: [
      ['refuses-bac', openToAll],
      [
        'no-challenge',
        both(
          openToAll,
          refusing(({ ins }) => ins === INS.GET_CHALLENGE, SW.UNKNOWN_INSTRUCTION),
        ),
      ],
    ],
  },
  {
    id: 'pace-only',
    description: 'There is no BAC.',
    specimen: 'pace-passport',
    ...byStatus(['6985', '6982'], (sw) => both(paceOnly, refusing(isBac, sw)), [
      ['pace-first', both(paceOnly, refusing(selectsApplicationEarly, SW.SECURITY_NOT_SATISFIED))],
    ]),
  },
  {
    id: 'pace-tag-84',
    description: 'MSE:Set AT needs the parameter identifier, or must not have it.',
    specimen: 'pace-passport',
    ...byStatus(
      ['6A87', '6A80'],
      (sw) => refusing((it) => setsPace(it) && !namesParameters(it), sw),
      [
        ['unwanted', refusing((it) => setsPace(it) && namesParameters(it), SW.REFERENCE_NOT_FOUND)],
        ['assumes-first', assumingFirstSet()],
      ],
    ),
  },
  {
    id: 'cardaccess-mixed',
    description: 'EF.CardAccess has other entries, known and unknown, ahead of those for PACE.',
    specimen: 'cam-passport',
    variants: only(both((it) => it.pace.push(...paceOffer('GM', '3DES', 8)), foreignEntries)),
  },
  {
    id: 'pace-im-only',
    description: 'The chip offers the Integrated Mapping.',
    specimen: 'pace-passport',
    variants: [
      ['p521', both(offering(paceOffer('IM', 'AES-256', PARAMETER_ID.p521)), paceOnly)],
      ['dh', both(offering(paceOffer('IM', 'AES-128', PARAMETER_ID.modp2048)), paceOnly)],
      ['beside-gm', offering(paceOffer('GM', 'AES-256'), paceOffer('IM', 'AES-256'))],
    ],
  },
  {
    id: 'leading-zero',
    description: "In every PACE the shared secret, or the chip's key, opens with a zero byte.",
    specimen: 'cam-passport',
    variants: [
      ['secret', seekingZero('secret')],
      ['public-key', seekingZero('public-key')],
      ['dh-secret', both(offering(paceOffer('GM', 'AES-128', 0)), seekingZero('secret'))],
      ['dh-public-key', both(offering(paceOffer('GM', 'AES-128', 0)), seekingZero('public-key'))],
    ],
  },
  {
    id: 'slow-chip',
    description: 'PACE takes 6.6 s, or the chip stalls for 30 s after a wrong key.',
    specimen: 'pace-passport',
    variants: [
      ['pace', stalling(1650, isKeyOperation)],
      ['briefly', stalling(50, isKeyOperation)],
      ['after-wrong-key', stalling(30_000, (ins, sw) => isKeyOperation(ins) && sw !== SW_OK)],
    ],
  },
  {
    id: 'bac-le',
    description: 'MUTUAL AUTHENTICATE is refused with Le 28 and taken with 00, or the reverse.',
    specimen: 'bac-passport',
    ...byStatus(['6700', '6A80'], (sw) => bacWithLe(notAll, sw), [
      ['forgets-challenge', bacWithLe(notAll, SW.WRONG_LENGTH, true)],
      ['only-28', bacWithLe((le) => le !== 0x28, SW.WRONG_LENGTH)],
    ]),
  },
  {
    id: 'wrong-key-status',
    description: 'A wrong key is refused with another status than 6300.',
    specimen: 'pace-passport',
    ...byStatus(['6982', '6A80', '6985', '63CF', '6988'], wrongKeyStatus),
  },
  {
    id: 'pin-states',
    description: 'The PIN has been entered wrongly, or is switched off.',
    specimen: 'eid-card',
    variants: [
      ['two-tries', pinState(2)],
      ['suspended', both(pinState(1), aborted)],
      ['blocked', both(pinState(0), aborted)],
      ['deactivated', both(pinState(3, false), aborted)],
    ],
  },
  {
    id: 'eid-not-icao',
    description: 'An ID card has the eMRTD application, but denies its files and has no EF.COM.',
    specimen: 'eid-card',
    variants: only(
      both(
        lockedEmrtd,
        refusing(
          ({ ins }, card) =>
            ins === INS.READ_BINARY && card.application === 'emrtd' && !!card.profile.eid,
          SW.SECURITY_NOT_SATISFIED,
        ),
      ),
    ),
  },
];
