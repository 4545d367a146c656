import { INS, type Response } from '../../iso7816/apdu';
import { encodeTlv } from '../../iso7816/tlv';
import type { Card } from '../chip/card';
import { MSE, parametersOf } from '../chip/commands';
import { authenticationAnswer } from '../chip/data-objects';
import { addressedFile, isRead } from '../chip/file-system';
import { ok } from '../chip/status';
import { encodeCom, encodeDg15 } from '../issuing/data-groups';
import { derSet } from '../issuing/encoding';
import { paceInfo, publicKeyInfo, securityInfosOf } from '../issuing/security-infos';
import { intercepting, onWire } from '../quirks/hooks';
import { both, only, type Change, type Entry } from '../variants';
import { expecting, heldBy } from './features';
import { bacPassport, camPassport, pacePassport } from './genuine';
import {
  afterIssue,
  copied,
  forgersSigningKey,
  removing,
  rewriting,
  withContent,
} from './tampering';

const failed = expecting('failed');

// With one proof alone, a terminal that skips it has nothing else to catch the copy by.
const onlyCa: Change = both(pacePassport, (it) => delete it.activeAuthentication);
const onlyCam: Change = both(camPassport, (it) => (it.chipAuthentication = []));

const ownDg14 = rewriting('DG14', (file, blueprint, { chipAuthentication }) => {
  const infos = securityInfosOf({ ...blueprint, chipAuthentication }, 'DG14');
  return infos ? encodeTlv(0x6e, infos) : file;
});

const ownDg15 = rewriting('DG15', (_, blueprint) => encodeDg15(forgersSigningKey(blueprint)));

const ownCardSecurity = rewriting('EF.CardSecurity', (file, _, { pace, mappingKeys }) => {
  const keys = mappingKeys.map((key) => publicKeyInfo(key, 'standardized'));
  return withContent(file, derSet(...pace.map(paceInfo), ...keys));
});

/** Says yes to Chip Authentication, and goes on with the keys that it had. */
const feigningCa = intercepting((command, next, { session }) => {
  const response = next(command);
  const selects = command.ins === INS.MANAGE_SECURITY_ENVIRONMENT;
  if (selects && parametersOf(command) === MSE.INTERNAL_AT && session.protocol) {
    session.protocol = () => authenticationAnswer();
  }
  return response;
});

/** Gives the answer that the original once gave to a challenge of zeros. */
const replaying = afterIssue((profile) => {
  const zeros = (length: number) => new Uint8Array(length);
  const overheard = profile.signChallenge?.(zeros(8), zeros);
  if (overheard) profile.signChallenge = () => overheard;
});

/** Someone between chip and reader sends the portrait in another form than the chip's. */
function meddling(replace: (plain: Response, sent: Response) => Response): Change {
  const portraits = new WeakMap<Card, Response>();
  return both(
    pacePassport,
    intercepting((command, next, card) => {
      const wanted = isRead(command) && addressedFile(card, command)?.name === 'DG2';
      const response = next(command);
      if (wanted) portraits.set(card, response);
      return response;
    }),
    onWire(async (_, send, card) => {
      const sent = await send();
      const plain = portraits.get(card);
      portraits.delete(card);
      return plain ? replace(plain, sent) : sent;
    }),
    expecting('aborted'),
  );
}

const flipLastBit = (bytes: Uint8Array) =>
  bytes.map((byte, i) => (i === bytes.length - 1 ? byte ^ 1 : byte));

/** Copies of genuine documents on chips that lack the private keys. */
export const COPIES: Entry[] = [
  {
    id: 'cloned-chip',
    description: "Every file was copied to a chip that lacks the original's private keys.",
    variants: only(both(pacePassport, heldBy('kofi'), copied, failed)),
  },
  {
    id: 'com-stripped',
    description: 'A copy whose EF.COM hides DG14 and DG15, so that no proof is asked for.',
    variants: only(
      both(
        pacePassport,
        copied,
        rewriting('EF.COM', (_, __, { files: { DG14, DG15, ...shown } }) => encodeCom(shown)),
        failed,
      ),
    ),
  },
  {
    id: 'key-file-missing',
    description: 'A copy that withholds the public keys that EF.SOD lists.',
    variants: [
      ['both', both(pacePassport, copied, removing('DG14', 'DG15'), failed)],
      ['dg14', both(onlyCa, copied, removing('DG14'), failed)],
      ['dg15', both(bacPassport, copied, removing('DG15'), failed)],
      ['card-security', both(onlyCam, copied, removing('EF.CardSecurity'), failed)],
    ],
  },
  {
    id: 'own-chip-key',
    description: 'A copy that proves itself with a key pair of its own.',
    variants: [
      ['ca-and-aa', both(pacePassport, copied, ownDg14, ownDg15, failed)],
      ['aa', both(bacPassport, copied, ownDg15, failed)],
      ['ca', both(onlyCa, copied, ownDg14, failed)],
      ['cam', both(onlyCam, copied, ownCardSecurity, failed)],
    ],
  },
  {
    id: 'proof-not-checked',
    description: 'A copy that goes through the motions of a proof without giving one.',
    variants: [
      ['ca', both(onlyCa, copied, feigningCa, failed)],
      ['cam', both(onlyCam, copied, failed)],
      [
        'cam-as-gm',
        both(
          onlyCam,
          afterIssue((profile) => (profile.mappingKeys = [])),
          failed,
        ),
      ],
    ],
  },
  {
    id: 'replayed-proof',
    description: 'A copy that answers Active Authentication with an overheard signature.',
    variants: only(both(bacPassport, replaying, failed)),
  },
  {
    id: 'sm-stripped',
    description: 'The portrait comes without the protection of secure messaging.',
    variants: [
      ['plain', meddling((plain) => plain)],
      ['bare-9000', meddling(() => ok())],
      ['bad-mac', meddling((_, { data }) => ok(flipLastBit(data)))],
    ],
  },
];
