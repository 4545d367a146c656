import { REVOKED_SERIAL, signerOf } from '../issuing/authority';
import { addDays, startOfDay } from '../issuing/dates';
import { rsaKey } from '../issuing/keys';
import { both, only, type Change, type Entry } from '../variants';
import { expecting, heldBy } from './features';
import { pacePassport } from './genuine';
import { issuedByUnknown } from './tampering';

const failed = expecting('failed');
const undetermined = expecting('undetermined');

const forgersSigner: Change = both(pacePassport, heldBy('kofi'), ({ signer }) => {
  signer.key = rsaKey('other-signer');
});

const enclosingCsca: Change = (blueprint) =>
  blueprint.hooks.signedData.push((fields, signer) => {
    fields.certificates = [signer.raw, signerOf(blueprint.authority).certificate.raw];
  });

const issuedFor =
  (state: string): Change =>
  ({ document, holder }) => {
    document.issuingState = holder.nationality = state;
  };

/** Documents whose signatures all hold, under a signer that must not be believed. */
export const FALSE_SIGNERS: Entry[] = [
  {
    id: 'unknown-issuer',
    description: 'Nothing is wrong with it, except that no trusted CSCA vouches for it.',
    variants: only(both(pacePassport, heldBy('ravi'), issuedByUnknown, undetermined)),
  },
  {
    id: 'self-signed-signer',
    description: 'The forger signed with a certificate of their own.',
    variants: [
      ['own-csca', both(forgersSigner, issuedByUnknown, enclosingCsca, undetermined)],
      ['self-signed', both(forgersSigner, (it) => (it.signer.selfSigned = true), undetermined)],
      [
        'claims-known-csca',
        both(forgersSigner, (it) => (it.signer.issuerKey = rsaKey('other-csca')), failed),
      ],
    ],
  },
  {
    id: 'wrong-country',
    description: "Utopia's CSCA vouches for a document of another state.",
    variants: [
      ['document', both(pacePassport, issuedFor('SWE'), failed)],
      [
        'document-and-signer',
        both(pacePassport, issuedFor('SWE'), (it) => (it.signer.country = 'SE'), failed),
      ],
      ['unknown-code', both(pacePassport, issuedFor('QQQ'), undetermined)],
    ],
  },
  {
    id: 'revoked-signer',
    description: 'The Document Signer is on the CRL, or has expired.',
    variants: [
      [
        'revoked',
        both(pacePassport, heldBy('mei'), (it) => (it.signer.serial = REVOKED_SERIAL), failed),
      ],
      [
        'expired',
        both(pacePassport, (it) => (it.signer.notAfter = addDays(startOfDay(it.now), -30)), failed),
      ],
    ],
  },
];
