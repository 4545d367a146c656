import { expect, test } from 'vitest';
import { fromBigInt, fromHex } from '../../main/common/bytes';
import { publicKeyOf } from '../../main/crypto/signing';
import { INS } from '../../main/iso7816/apdu';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { parseSod } from '../../main/lds/sod';
import { parseCertificate } from '../../main/pki/certificate';
import { encodeSignedData, issueCertificate } from '../../main/pki/issue';
import { MSE, parametersOf } from '../../main/simulator/chip/commands';
import { addressedFile, isRead } from '../../main/simulator/chip/file-system';
import { ok, status } from '../../main/simulator/chip/status';
import { paceOffer } from '../../main/simulator/documents/features';
import {
  afterIssue,
  copied,
  issuedByUnknown,
  removing,
  rewriting,
  SIGNED_DATA,
  withContent,
} from '../../main/simulator/documents/tampering';
import { signerOf, SPECIMEN_AUTHORITY } from '../../main/simulator/issuing/authority';
import { biometricGroup, faceRecord } from '../../main/simulator/issuing/biometrics';
import { issueDocument } from '../../main/simulator/issuing/document';
import { derSet, editMembers } from '../../main/simulator/issuing/encoding';
import { imageNamed } from '../../main/simulator/issuing/images';
import { rsaKey } from '../../main/simulator/issuing/keys';
import { paceInfo } from '../../main/simulator/issuing/security-infos';
import { hashList, LDS_SECURITY_OBJECT } from '../../main/simulator/issuing/security-objects';
import { breakingOff, intercepting, onWire, refusing } from '../../main/simulator/quirks/hooks';
import { loadSpecimen } from '../../main/simulator/specimens';
import { both } from '../../main/simulator/variants';
import { inspectCustom } from './inspect-custom';

// Forgeries and copies that are cleverer than the specimens. None may pass.

const isMse = (command, kind) => command.ins === 0x22 && parametersOf(command) === kind;
const isAa = ({ ins }) => ins === INS.INTERNAL_AUTHENTICATE;
const isCa = ({ ins }, card) => ins === INS.GENERAL_AUTHENTICATE && card.session.messaging;
const setsCam = (it) => isMse(it, MSE.PACE) && it.data[10] === 6;
const touches = (name) => (command, card) => addressedFile(card, command)?.name === name;
const onlyCa = both((it) => delete it.activeAuthentication, copied);
const onlyCam = both((it) => (it.chipAuthentication = []), copied);
const signingWith = (signature) => afterIssue((it) => (it.signChallenge = () => signature));

const otherFace = rewriting('DG2', (_, { holder }) =>
  biometricGroup('face', faceRecord({ ...holder, portrait: imageNamed('ravi') })),
);
const inSignedData = (edit) =>
  rewriting('EF.SOD', (sod, ...rest) =>
    editMembers(sod, [0, ...SIGNED_DATA], (members) => edit(members, ...rest)),
  );
const rehashed = both(
  otherFace,
  rewriting('EF.SOD', (sod, _, { files }) =>
    encodeTlv(0x77, withContent(readTlv(sod).value, hashList(files, 'sha256'))),
  ),
);

/** Another face, and an EF.SOD that the forger's key signs under the certificate that `make` gives. */
const resigned = (make) =>
  both(
    otherFace,
    rewriting('EF.SOD', (sod, blueprint, { files }) => {
      const [genuine] = parseSod(sod).signedData.certificates;
      const privateKey = rsaKey('other-signer');
      const { signer, enclosed = [] } = make(genuine, blueprint);
      const fields = { ...genuine, subject: 'C=UT, CN=Signer', serial: 9, role: 'document-signer' };
      const raw = issueCertificate(
        { ...fields, extensions: undefined, publicKey: publicKeyOf(privateKey), ...signer.fields },
        signer,
      );
      const content = hashList(files, 'sha256');
      const certificates = [...enclosed, raw];
      return encodeTlv(
        0x77,
        encodeSignedData(
          { contentType: LDS_SECURITY_OBJECT, content, certificates },
          { privateKey, certificate: parseCertificate(raw) },
        ),
      );
    }),
  );

/** EF.CardSecurity and the key of the mapping from the forger's own genuine passport. */
const borrowedMapping = afterIssue((profile) => {
  loadSpecimen('eac1-passport', {
    customize: afterIssue((own) => {
      profile.files['EF.CardSecurity'] = own.files['EF.CardSecurity'];
      profile.mappingKeys = own.mappingKeys;
    }),
  });
});

const ownCardSecurity = rewriting('EF.CardSecurity', (_, blueprint, profile) => {
  const document = { ...blueprint.document, number: 'FORGER' };
  const forger = {
    ...blueprint,
    document,
    signer: { ...blueprint.signer },
    hooks: { ...blueprint.hooks, afterIssue: [] },
  };
  forger.chipAuthentication = profile.chipAuthentication;
  issuedByUnknown(forger);
  const issued = issueDocument(forger).profile;
  profile.mappingKeys = issued.mappingKeys;
  return issued.files['EF.CardSecurity'];
});

const FORGERIES = [
  [
    'refuses Chip Authentication',
    'pace-passport',
    both(
      onlyCa,
      refusing((it) => it.ins === 0x22 && !isMse(it, MSE.PACE), 0x6d00),
    ),
  ],
  [
    'ends the session at Chip Authentication',
    'pace-passport',
    both(onlyCa, breakingOff(isCa, 0x6988)),
  ],
  [
    'calls the key of Chip Authentication too long',
    'pace-passport',
    both(onlyCa, refusing(isCa, 0x6700)),
  ],
  [
    'goes on in the clear after Chip Authentication',
    'pace-passport',
    both(
      onlyCa,
      afterIssue((it) => (it.accessControl = 'none')),
      breakingOff(isCa, 0x9000),
    ),
  ],
  ['refuses Active Authentication', 'bac-passport', both(copied, refusing(isAa, 0x6a88))],
  [
    'ends the session at Active Authentication',
    'bac-passport',
    both(copied, breakingOff(isAa, 0x6700)),
  ],
  ['signs nothing', 'bac-passport', signingWith(new Uint8Array())],
  ['signs with an RSA signature of one', 'bac-passport', signingWith(fromBigInt(1, 192))],
  [
    'signs with an ECDSA signature of zeros',
    'pace-passport',
    both((it) => (it.chipAuthentication = []), signingWith(new Uint8Array(64))),
  ],
  [
    'has the key of one proof and not of the other',
    'pace-passport',
    signingWith(new Uint8Array(64).fill(1)),
  ],
  [
    'refuses the mapping and takes the generic one',
    'cam-passport',
    both(onlyCam, refusing(setsCam, 0x6a80)),
  ],
  [
    'refuses all PACE and opens with BAC',
    'cam-passport',
    both(
      onlyCam,
      (it) => (it.accessControl = 'bac'),
      refusing((it) => isMse(it, MSE.PACE), 0x6a80),
    ),
  ],
  [
    'refuses all PACE and lies open',
    'cam-passport',
    both(
      onlyCam,
      afterIssue((it) => Object.assign(it, { accessControl: 'none', pace: [] })),
    ),
  ],
  [
    'shows a weak EF.CardAccess first and the true one later',
    'cam-passport',
    both(
      onlyCam,
      intercepting((command, next, card) =>
        isRead(command) &&
        touches('EF.CardAccess')(command, card) &&
        !card.session.messaging &&
        !card.seen
          ? ((card.seen = true), ok(derSet(...paceOffer('GM', 'AES-128').map(paceInfo))))
          : next(command),
      ),
    ),
  ],
  [
    "proves the mapping with another passport's EF.CardSecurity",
    'cam-passport',
    both(copied, borrowedMapping),
  ],
  ['signs an EF.CardSecurity of its own', 'cam-passport', both(onlyCam, ownCardSecurity)],
  ['withholds EF.SOD', 'pace-passport', both(otherFace, removing('EF.SOD'))],
  ['withholds the portrait', 'pace-passport', removing('DG2')],
  ['withholds DG1', 'pace-passport', removing('DG1')],
  [
    'gives an empty DG15',
    'bac-passport',
    both(
      copied,
      rewriting('DG15', () => new Uint8Array()),
    ),
  ],
  [
    'cuts DG14 short',
    'pace-passport',
    both(
      onlyCa,
      rewriting('DG14', (file) => file.subarray(0, 60)),
    ),
  ],
  ['ends the session at DG14', 'pace-passport', both(onlyCa, breakingOff(touches('DG14'), 0x6988))],
  [
    'poses as an ID card to do without EF.SOD',
    'pace-passport',
    both(
      otherFace,
      removing('EF.SOD'),
      afterIssue((it) => it.applications.push('eid')),
    ),
  ],
  [
    'has an EF.SOD that nobody signed',
    'pace-passport',
    both(
      rehashed,
      inSignedData((it) => [...it.slice(0, -1), derSet()]),
    ),
  ],
  [
    'strips the signed attributes',
    'pace-passport',
    both(
      rehashed,
      rewriting('EF.SOD', (sod) =>
        editMembers(sod, [0, ...SIGNED_DATA, -1, 0], (it) =>
          it.filter((member) => member[0] !== 0xa0),
        ),
      ),
    ),
  ],
  [
    'sets a second hash list beside the signed one',
    'pace-passport',
    both(
      otherFace,
      rewriting('EF.SOD', (sod, _, { files }) =>
        editMembers(sod, [0, ...SIGNED_DATA, 2, 1], (it) => [
          ...it,
          encodeTlv(0x04, hashList(files, 'sha256')),
        ]),
      ),
    ),
  ],
  [
    'encloses the genuine certificate ahead of its own',
    'pace-passport',
    resigned((genuine) => ({
      signer: { privateKey: rsaKey('other-signer') },
      enclosed: [genuine.raw],
    })),
  ],
  [
    'has a signer that a Document Signer certified',
    'bac-passport',
    resigned((genuine, { signer }) => ({
      signer: { privateKey: signer.key, certificate: genuine },
      enclosed: [genuine.raw],
    })),
  ],
  [
    "is signed with a master list signer's key",
    'bac-passport',
    resigned(() => ({
      signer: { ...signerOf(SPECIMEN_AUTHORITY), fields: { role: 'master-list-signer' } },
    })),
  ],
  [
    'is a passport from a signer for ID cards alone',
    'bac-passport',
    ({ signer }) => (signer.documentTypes = ['ID']),
  ],
  ['has expired', 'bac-passport', ({ document }) => (document.dateOfExpiry = '20200101')],
  ['is a copy of an ID card', 'eid-card', copied],
  [
    'is an ID card that gives no token',
    'eid-card',
    both(
      copied,
      intercepting((it, next, card) =>
        isCa(it, card) && card.session.terminal ? ok(fromHex('7C00')) : next(it),
      ),
    ),
  ],
  ['is an ID card with a key of its own', 'eid-card', both(copied, ownCardSecurity)],
  [
    'is an ID card that withholds EF.CardSecurity',
    'eid-card',
    both(copied, removing('EF.CardSecurity')),
  ],
  [
    'is an ID card that refuses the terminal',
    'eid-card',
    both(
      copied,
      refusing(({ ins }) => ins === INS.EXTERNAL_AUTHENTICATE, 0x6300),
    ),
  ],
  [
    'is an ID card with a weakened EF.CardAccess',
    'eid-card',
    (it) => {
      const signed = it.pace;
      it.pace = paceOffer('GM', '3DES', 8);
      it.hooks.securityInfos.push((infos, file) =>
        file === 'EF.CardAccess'
          ? infos
          : infos.map((info) =>
              info.length === 20 && info[11] === 4 ? paceInfo(signed[0]) : info,
            ),
      );
    },
  ],
  [
    'is an ID card that has expired',
    'eid-card',
    ({ document }) => (document.dateOfExpiry = '20200101'),
  ],
];

test.each(FORGERIES)('a document that %s does not pass', async (_, name, change) => {
  const { result, problem } = await inspectCustom(name, change);
  expect(result).not.toBe('successful');
  expect(problem?.code).not.toBe('internal');
});

test.each([
  ['BAC', 'cam-passport', both(onlyCam, (it) => (it.accessControl = 'bac')), { bac: true }],
  ['the generic mapping', 'cam-passport', onlyCam, { mapping: 'gm' }],
  ['a proof that it lacks', 'pace-passport', onlyCa, { chipProof: 'aa' }],
])('a copy does not pass because the user forced %s', async (_, name, change, choices) => {
  expect((await inspectCustom(name, change, choices)).result).toMatch(/failed|undetermined/);
});

test.each([
  ['always has more to fetch', onWire(async () => ({ data: Uint8Array.of(0), sw: 0x6101 }))],
  ['always has nothing more to fetch', onWire(async () => status(0x6101))],
  ['always corrects Le', refusing(isRead, 0x6c10)],
  ['answers every read with nothing', refusing(touches('DG2'), 0x9000)],
  [
    'gives a file of 3 MB a byte at a time',
    both(
      rewriting('DG2', () => encodeTlv(0x75, new Uint8Array(3 << 20))),
      intercepting((it, next, card) =>
        next(
          isRead(it) && touches('DG2')(it, card)
            ? { ...it, le: it.ins === INS.READ_BINARY ? 1 : 3 }
            : it,
        ),
      ),
    ),
  ],
  [
    'ends the session after every few reads of a file of 3 MB',
    both(
      rewriting('DG2', () => encodeTlv(0x75, new Uint8Array(3 << 20))),
      breakingOff(
        (it, card) => touches('DG2')(it, card) && (card.reads = (card.reads ?? 0) + 1) % 3 === 0,
        0x6988,
      ),
    ),
  ],
])('a chip that %s does not hold the terminal for ever', async (_, change) => {
  const { result, problem } = await inspectCustom('bac-passport', change);
  expect(result).not.toBe('successful');
  expect(problem?.code).not.toBe('internal');
});
