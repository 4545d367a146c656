import { fromHex } from '../../main/common/bytes';
import { encodeTlv } from '../../main/iso7816/tlv';
import { signing } from '../../main/simulator/quirks/hooks';
import { flipped, judgeFiles, read, trusting } from './support';
import {
  alter,
  refuse,
  customized,
  ID_CARDS_ONLY,
  CODE_SIGNING,
  UNKNOWN_CRITICAL,
  signedAs,
  withDefect,
  years,
  printed,
  bac,
  pace,
  cam,
  eac,
  eid,
  withCscaDistrusted,
  withCscaRevoked,
  withoutSigners,
  withUnknownHash,
} from './reads';

/** By check: the reason, its result, and evidence that must lead to it. */
export const CASES = {
  access: [
    [
      'access.refused',
      'aborted',
      () =>
        pace.again((it) => {
          delete it.access;
          it.problem = { code: 'wrong-password', message: 'No.', remedy: 'Retype.' };
        }),
    ],
    ['access.none', 'not-supported', () => bac.again((it) => (it.access.protocol = 'none'))],
  ],
  'sod.signature': [
    ['signature.unsigned', 'failed', () => pace.again(withoutSigners)],
    ['signature.wrong', 'failed', () => pace.again(alter('EF.SOD'))],
    ['signature.content-altered', 'failed', () => judgeFiles('swapped-hash-list')],
    ['signature.withheld', 'failed', () => pace.again(refuse('EF.SOD'))],
    ['signature.absent', 'undetermined', () => pace.again((it) => delete it.files['EF.SOD'])],
    ['file.malformed', 'failed', () => judgeFiles('hostile-file:deep-nesting')],
    [
      'file.malformed',
      'failed',
      () => cam.again((it) => (it.files['EF.SOD'] = it.files['EF.CardSecurity'])),
    ],
    [
      'signature.no-signer',
      'undetermined',
      () => judgeFiles('pace-passport', { quirks: ['signer-id-mismatch:none'] }),
    ],
  ],
  'card-security.signature': [
    ['signature.wrong', 'failed', () => cam.again(alter('EF.CardSecurity'))],
    ['signature.wrong', 'failed', () => eid.again(alter('EF.CardSecurity'))],
    [
      'signature.withheld',
      'failed',
      () =>
        eid.again((it) =>
          ['EF.CardSecurity', 'EF.ChipSecurity'].forEach((name) => refuse(name)(it)),
        ),
    ],
  ],
  'signer.chain': [
    ['chain.distrusted', 'failed', async () => pace.again(undefined, await withCscaDistrusted())],
    ['chain.unknown-issuer', 'undetermined', () => judgeFiles('self-signed-signer:own-csca')],
    ['chain.unknown-issuer', 'undetermined', () => eid.again(undefined, { trust: trusting() })],
    ['chain.forged', 'failed', () => judgeFiles('self-signed-signer:claims-known-csca')],
    [
      'chain.wrong-type',
      'undetermined',
      () => pace.again(signedAs('document-signer', undefined, [ID_CARDS_ONLY])),
    ],
    [
      'chain.unknown-extension',
      'undetermined',
      () => pace.again(signedAs('document-signer', undefined, [UNKNOWN_CRITICAL])),
    ],
    [
      'chain.wrong-purpose',
      'failed',
      () => pace.again(signedAs('document-signer', undefined, [CODE_SIGNING])),
    ],
    ['chain.wrong-purpose', 'failed', () => pace.again(signedAs('master-list-signer'))],
    ['chain.wrong-purpose', 'undetermined', () => pace.again(signedAs('csca'))],
  ],
  'signer.validity': [
    ['validity.expired', 'failed', () => judgeFiles('revoked-signer:expired')],
    [
      'validity.not-yet-valid',
      'failed',
      () => pace.again(undefined, { at: new Date('2015-06-01') }),
    ],
    [
      'validity.csca',
      'failed',
      () =>
        judgeFiles(
          'pace-passport',
          { now: new Date('2099-06-01') },
          { at: new Date('2100-06-01') },
        ),
    ],
  ],
  'signer.revocation': [
    ['revocation.csca', 'failed', () => pace.again(undefined, withCscaRevoked())],
    ['revocation.signer', 'failed', () => judgeFiles('revoked-signer:revoked')],
    [
      'revocation.signer',
      'failed',
      () => judgeFiles('revoked-signer:revoked', {}, { policy: { revocation: 'waive' } }),
    ],
    ['revocation.defect-list', 'failed', () => pace.again(undefined, withDefect(pace, '1.1'))],
    [
      'revocation.no-crl',
      'undetermined',
      () => pace.again(undefined, { trust: trusting(pace.specimen.trust.csca) }),
    ],
    [
      'revocation.waived',
      'not-supported',
      () =>
        pace.again(undefined, {
          trust: trusting(pace.specimen.trust.csca),
          policy: { revocation: 'waive' },
        }),
    ],
  ],
  'data.hashes': [
    ['hashes.unknown-algorithm', 'undetermined', () => pace.again(withUnknownHash)],
    ['hashes.altered', 'failed', () => pace.again(alter('DG2'))],
    ['hashes.unlisted', 'failed', () => pace.again((it) => (it.files.DG13 = fromHex('6D0100')))],
    ['hashes.withheld', 'failed', () => pace.again(refuse('DG1'))],
    ['hashes.missing', 'undetermined', () => pace.again(refuse('DG2'))],
    ['hashes.match', 'successful', () => pace.again(refuse('DG11'))],
  ],
  'data.format': [
    ['file.malformed', 'undetermined', () => judgeFiles('hostile-file:tiny-rsa-key')],
    ['file.malformed', 'undetermined', () => judgeFiles('hostile-file:off-curve-point')],
    [
      'file.malformed',
      'undetermined',
      () => customized(signing('DG2', () => fromHex('75037F6100'))),
    ],
    [
      'file.malformed',
      'undetermined',
      () =>
        customized(
          signing('DG11', () =>
            Array.from({ length: 70 }).reduce((inner) => encodeTlv(0x6b, inner), new Uint8Array()),
          ),
        ),
    ],
    ['format.sound', 'successful', () => customized(signing('DG11', () => fromHex('6B035F0E7F')))],
    [
      'format.sound',
      'successful',
      () => judgeFiles('pace-passport', { quirks: ['dg13-opaque:invalid-tlv'] }),
    ],
  ],
  'data.com': [
    ['com.omits', 'failed', () => judgeFiles('com-stripped')],
    [
      'com.adds',
      'failed',
      () => bac.again((it) => (it.files['EF.COM'] = fromHex('60095C0761756B6C6F6E70'))),
    ],
    ['file.malformed', 'failed', () => pace.again((it) => (it.files['EF.COM'] = fromHex('6000')))],
    [
      'known-defect',
      'undetermined',
      () =>
        pace.again((it) => (it.files['EF.COM'] = fromHex('60035C0161')), withDefect(pace, '2.3')),
    ],
  ],
  'data.card-access': [
    ['card-access.omits', 'failed', () => judgeFiles('pace-downgrade:weakened')],
    ['card-access.adds', 'failed', () => judgeFiles('pace-downgrade:added')],
    ['card-access.removed', 'failed', () => pace.again(refuse('EF.CardAccess'))],
    ['card-access.absent', 'not-supported', () => judgeFiles('pace-downgrade:removed')],
    [
      'file.malformed',
      'failed',
      () => pace.again((it) => (it.files['EF.CardAccess'] = fromHex('3105'))),
    ],
  ],
  country: [
    ['country.differs', 'failed', () => judgeFiles('wrong-country:document')],
    ['country.differs', 'failed', () => judgeFiles('wrong-country:document-and-signer')],
    ['country.differs', 'failed', () => pace.again(signedAs('document-signer', 'C=DE, CN=Signer'))],
    ['country.unnamed', 'undetermined', () => pace.again(signedAs('document-signer', 'CN=Signer'))],
    ['country.unknown-code', 'undetermined', () => judgeFiles('wrong-country:unknown-code')],
  ],
  'chip.authenticity': [
    ['chip.not-run', 'undetermined', () => pace.again((it) => (it.proofs = {}))],
    ['chip.original', 'successful', () => pace.again((it) => delete it.proofs.aa)],
    ['chip.recorded', 'not-supported', () => pace.again((it) => (it.recorded = true))],
    ['chip.dump', 'not-supported', () => pace.again((it) => (it.origin = 'log'))],
    [
      'chip.no-proof',
      'not-supported',
      async () => (await read('bac-passport', ['no-clone-check:neither'])).report,
    ],
    ['chip.id-card-offline', 'undetermined', () => eid.again((it) => (it.recorded = true))],
    ['chip.id-card-offline', 'undetermined', () => judgeFiles('eid-card')],
  ],
  'chip.ca': [
    ['chip.wrong-proof', 'failed', () => pace.again((it) => (it.proofs.ca.confirmed = false))],
    [
      'chip.unsigned-key',
      'failed',
      () => pace.again((it) => (it.proofs.ca = eac.evidence.proofs.ca)),
    ],
    [
      'chip.unsigned-key',
      'failed',
      () => eid.again((it) => (it.proofs.ca.publicKey = flipped(it.proofs.ca.publicKey))),
    ],
    [
      'chip.key-withheld',
      'failed',
      () =>
        eac.again((it) => {
          refuse('DG14')(it);
          it.proofs = {};
        }),
    ],
    ['chip.key-compromised', 'failed', () => pace.again(undefined, withDefect(pace, '1.3'))],
    ['chip.not-run', 'undetermined', () => eid.again((it) => (it.proofs = {}))],
  ],
  'chip.cam': [
    [
      'chip.wrong-proof',
      'failed',
      () =>
        cam.again(
          ({ proofs }) =>
            (proofs.cam.chipAuthenticationData = flipped(proofs.cam.chipAuthenticationData)),
        ),
    ],
    ['chip.wrong-proof', 'failed', () => cam.again((it) => delete it.proofs.cam)],
    ['chip.key-withheld', 'failed', () => cam.again(refuse('EF.CardSecurity'))],
    [
      'chip.refused',
      'failed',
      () =>
        cam.again((it) => {
          it.proofs = {};
          it.access = { protocol: 'BAC', refused: [{ protocol: it.access.protocol }] };
        }),
    ],
    ['chip.key-compromised', 'failed', () => cam.again(undefined, withDefect(cam, '1.3'))],
  ],
  'chip.aa': [
    ['chip.unusable-key', 'failed', async () => (await read('hostile-file:tiny-rsa-key')).report],
    [
      'chip.wrong-proof',
      'failed',
      () => bac.again(({ proofs }) => (proofs.aa.challenge = flipped(proofs.aa.challenge))),
    ],
    ['chip.refused', 'failed', () => bac.again(({ proofs }) => delete proofs.aa.signature)],
    ['chip.key-withheld', 'failed', () => bac.again(refuse('DG15'))],
    ['chip.key-unverified', 'undetermined', () => bac.again(undefined, { trust: trusting() })],
    ['chip.key-compromised', 'failed', () => bac.again(undefined, withDefect(bac, '1.4'))],
    [
      'chip.not-run',
      'undetermined',
      () =>
        bac.again(
          (it) => (it.proofs = { unusable: { aa: { code: 'reader-no-extended', message: '' } } }),
        ),
    ],
  ],
  'terminal.authentication': [
    ['terminal.accepted', 'successful', () => eac.report],
    [
      'terminal.refused',
      'not-supported',
      () =>
        eac.again(
          (it) =>
            (it.terminal = {
              ...it.terminal,
              accepted: false,
              problem: { code: 'expired', message: 'It expired.', remedy: 'Renew.' },
            }),
        ),
    ],
  ],
  'mrz.match': [
    ['mrz.differs', 'failed', () => pace.again(printed(0, 7, 'QQ'))],
    ['mrz.differs', 'failed', () => pace.again(printed(1, 10, 'FRA'))],
    [
      'mrz.differs',
      'failed',
      () =>
        pace.again(
          (it) => (it.printedMrz = { ...it.printedMrz, lines: undefined, documentNumber: 'X' }),
        ),
    ],
    ['mrz.optional-differs', 'undetermined', () => pace.again(printed(1, 30, 'QQ'))],
    ['mrz.partial', 'not-supported', () => pace.again((it) => (it.printedMrz.lines[0] = null))],
    ['mrz.not-given', 'not-supported', () => pace.again((it) => delete it.printedMrz)],
  ],
  'document.expiry': [
    [
      'expiry.expired',
      'failed',
      () => customized(({ document }) => (document.dateOfExpiry = '20200101')),
    ],
    [
      'expiry.unreadable',
      'undetermined',
      () => customized(({ document }) => (document.dateOfExpiry = '20700230')),
    ],
    [
      'expiry.never',
      'successful',
      () => judgeFiles('pace-passport', { quirks: ['mrz-dates:no-expiry'] }),
    ],
    ['expiry.card-says-valid', 'successful', () => eid.again((it) => delete it.files['eID.DG3'])],
    [
      'expiry.card-says-expired',
      'failed',
      () => eid.again((it) => (it.eid.validity.fulfilled = false)),
    ],
    [
      'expiry.unreadable',
      'undetermined',
      () => eid.again((it) => delete it.files['eID.DG3'], { at: years(1) }),
    ],
  ],
};
