import { expect, test } from 'vitest';
import { concat, fromHex, fromLatin1, toHex } from '../../main/common/bytes';
import { encodeDomainParameters } from '../../main/crypto/public-key-parameters';
import { INS } from '../../main/iso7816/apdu';
import { derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv, findTag, readTlvs } from '../../main/iso7816/tlv';
import { MSE, parametersOf } from '../../main/simulator/chip/commands';
import { addressedFile, isRead } from '../../main/simulator/chip/file-system';
import { ok, status } from '../../main/simulator/chip/status';
import { chipKey, paceOffer } from '../../main/simulator/documents/features';
import { afterIssue, copied, removing, rewriting } from '../../main/simulator/documents/tampering';
import { encodeAtrInfo } from '../../main/simulator/issuing/data-groups';
import { editMembers } from '../../main/simulator/issuing/encoding';
import { parametersOf as domain } from '../../main/simulator/issuing/keys';
import {
  breakingOff,
  editingInfos,
  intercepting,
  onWire,
  refusing,
  shortApdusOnly,
  signing,
} from '../../main/simulator/quirks/hooks';
import { both } from '../../main/simulator/variants';
import { inspectCustom } from './inspect-custom';

// Genuine chips with habits that are among no quirk's variants. Each must pass, with its proof.

const isMse = (command, kind) => command.ins === 0x22 && parametersOf(command) === kind;
const has = ({ data }, tag) => findTag(readTlvs(data), tag) !== undefined;
const selectsApplication = ({ ins, p1 }) => ins === INS.SELECT && p1 === 4;
const touches = (name) => (command, card) => addressedFile(card, command)?.name === name;
const answering = (when, edit) =>
  intercepting((command, next, card) => {
    const wanted = when(command, card);
    const response = next(command);
    return wanted ? edit(response) : response;
  });
const isCa = ({ ins }, card) => ins === INS.GENERAL_AUTHENTICATE && card.session.messaging;
const withKey =
  (...key) =>
  (it) =>
    (it.chipAuthentication = [chipKey(it, ...key)]);
const withoutAa = (it) => delete it.activeAuthentication;
const GM = '0.4.0.127.0.7.2.2.4.2';

const explicitPace = editingInfos(['EF.CardAccess', 'DG14'], (infos) => [
  derSequence(derOid(GM), encodeDomainParameters(domain(13), 'explicit')),
  ...infos.map((info) =>
    info.length === 20 ? derSequence(derOid(`${GM}.2`), derInteger(2)) : info,
  ),
]);

const staticBinding = intercepting((command, next, card) => {
  if (command.ins === INS.EXTERNAL_AUTHENTICATE && card.session.messaging) {
    card.session.chipIdentifier = fromLatin1(card.profile.passwords.mrz.slice(0, 10));
  }
  return next(command);
});

const withoutCaInfo = editingInfos(['DG14'], (infos) =>
  infos.filter((info) => !toHex(info).includes('060A04007F0007020203')),
);
const leavesApplication = intercepting((command, next, card) => {
  const wasCa = isCa(command, card);
  const response = next(command);
  if (wasCa) [card.application, card.file] = ['master', undefined];
  return response;
});
const answeringBare = (usual, instead) =>
  onWire(async (_, send) => {
    const response = await send();
    return response.sw === usual ? status(instead) : response;
  });
const overlongDg13 = signing('DG13', () => fromHex('6D020102030405'));

const CHIPS = [
  [
    'answers SELECT with file control information',
    'pace-passport',
    answering(
      ({ ins }) => ins === INS.SELECT,
      (it) => (it.sw === 0x9000 ? ok(fromHex('6F0482013800')) : it),
    ),
  ],
  [
    'selects its application only with P2 00',
    'pace-passport',
    refusing((it) => selectsApplication(it) && it.p2 !== 0, 0x6a86),
  ],
  [
    'starts in its application, and refuses to select it',
    'bac-passport',
    intercepting((command, next, card) => {
      card.application = 'emrtd';
      return selectsApplication(command) ? status(0x6a82) : next(command);
    }),
  ],
  [
    'runs PACE only within its application',
    'pace-passport',
    both(
      (it) => (it.accessControl = 'pace-only'),
      refusing((it, card) => isMse(it, MSE.PACE) && card.application !== 'emrtd', 0x6985),
    ),
  ],
  ['states the parameters of PACE explicitly', 'pace-passport', explicitPace],
  [
    'offers a suite that it cannot run',
    'pace-passport',
    both(
      (it) => it.pace.push(...paceOffer('GM', 'AES-256', 17)),
      afterIssue((profile) => (profile.pace = paceOffer('GM', 'AES-128'))),
    ),
  ],
  [
    'pads EF.CardAccess with FF',
    'cam-passport',
    rewriting('EF.CardAccess', (file) => concat(file, new Uint8Array(40).fill(0xff))),
  ],
  [
    'has nonsense in EF.ATR/INFO',
    'pace-passport',
    rewriting('EF.ATR/INFO', () => fromHex('7F66FF01')),
  ],
  [
    'declares larger buffers than it has',
    'pace-passport',
    both(
      rewriting('EF.ATR/INFO', () => encodeAtrInfo({ command: 65535, response: 65535 })),
      breakingOff((it) => isRead(it) && it.le > 1000, 0x6700),
    ),
  ],
  [
    'declares buffers of zero',
    'pace-passport',
    rewriting('EF.ATR/INFO', () => encodeAtrInfo({ command: 0, response: 0 })),
  ],
  ['has no EF.COM', 'pace-passport', removing('EF.COM')],
  [
    'sends more than was asked for',
    'bac-passport',
    intercepting((command, next) => next(isRead(command) ? { ...command, le: 256 } : command)),
  ],
  [
    'warns of the end of the file on every read',
    'bac-passport',
    answering(isRead, (it) => (it.sw === 0x9000 ? { ...it, sw: 0x6282 } : it)),
  ],
  [
    'ends every protected answer with 9000, whatever it holds',
    'pace-passport',
    both(
      removing('EF.COM'),
      onWire(async (_, send) => {
        const response = await send();
        return response.data.length > 0 && response.sw >> 8 !== 0x61 ? ok(response.data) : response;
      }),
    ),
  ],
  [
    'forgets which file a short identifier named',
    'pace-passport',
    intercepting((command, next, card) => {
      const response = next(command);
      if (command.ins === INS.READ_BINARY && command.p1 & 0x80) card.file = undefined;
      return response;
    }),
  ],
  [
    'wants a file identifier with INS B1 only as 0000',
    'every-suite',
    refusing((it) => it.ins === INS.READ_BINARY_ODD && parametersOf(it) !== 0, 0x6a86),
  ],
  ['refuses DG11, though it is signed', 'pace-passport', breakingOff(touches('DG11'), 0x6982)],
  [
    'holds two portraits',
    'pace-passport',
    signing('DG2', (file) => editMembers(file, [0], ([, face]) => [derInteger(2), face, face])),
  ],
  ['has an empty DG16', 'pace-passport', signing('DG16', () => encodeTlv(0x70))],
  [
    'has a holder of one name, born on 29 February',
    'bac-passport',
    ({ holder }) =>
      Object.assign(holder, { surname: 'SUKARTI', givenNames: '', dateOfBirth: '20000229' }),
  ],
  [
    'has a name that fills the line',
    'bac-passport',
    ({ holder }) => (holder.givenNames = 'ALEXANDRA BERNADETTE CONSTANTINA DOROTHEA'),
  ],
  [
    'is a TD2 document',
    'bac-passport',
    ({ document }) => Object.assign(document, { format: 'TD2', code: 'I', optionalData: '' }),
  ],
  [
    'answers Chip Authentication with no data object',
    'pace-passport',
    both(
      withoutAa,
      answering(isCa, (it) => status(it.sw)),
    ),
  ],
  [
    'wants the identifier of its only key',
    'pace-passport',
    both(
      withoutAa,
      withKey(13, 'AES-128', 5),
      refusing((it) => isMse(it, MSE.INTERNAL_AT) && !has(it, 0x84), 0x6a88),
    ),
  ],
  [
    'refuses the identifier of its only key',
    'pace-passport',
    both(
      withoutAa,
      withKey(13, 'AES-128', 5),
      refusing((it) => isMse(it, MSE.INTERNAL_AT) && has(it, 0x84), 0x6a80),
    ),
  ],
  [
    'has 3DES Chip Authentication without MSE:Set KAT',
    'pace-passport',
    both(
      withoutAa,
      withKey(13, '3DES'),
      refusing((it) => isMse(it, MSE.KAT), 0x6a86),
    ),
  ],
  [
    'has 3DES Chip Authentication with MSE:Set KAT alone',
    'pace-passport',
    both(
      withoutAa,
      withKey(2, '3DES'),
      shortApdusOnly,
      refusing((it) => isMse(it, MSE.INTERNAL_AT), 0x6a86),
    ),
  ],
  [
    'refuses Active Authentication after Chip Authentication',
    'pace-passport',
    refusing(
      ({ ins }, card) => ins === INS.INTERNAL_AUTHENTICATE && card.session.terminalKey,
      0x6985,
    ),
  ],
  ['has the mapping as its only proof', 'cam-passport', (it) => (it.chipAuthentication = [])],
  ['binds Terminal Authentication to its number after PACE', 'eac1-passport', staticBinding],
  [
    'ends secure messaging when it refuses a certificate',
    'eac1-passport',
    breakingOff(({ ins }) => ins === 0x2a, 0x6a80),
  ],
  ['has AES Chip Authentication and names no suite', 'pace-passport', withoutCaInfo],
  ['is in its master file after Chip Authentication', 'eac1-passport', leavesApplication],
  [
    'is in its master file after Chip Authentication, and ends secure messaging over a file there',
    'pace-passport',
    both(
      leavesApplication,
      breakingOff((command, card) => isRead(command) && !addressedFile(card, command), 0x6a82),
    ),
  ],
  [
    'ends secure messaging over MSE:Set KAT',
    'pace-passport',
    both(
      withKey(13, '3DES'),
      breakingOff((command) => isMse(command, MSE.KAT), 0x6a80),
    ),
  ],
  [
    'ends secure messaging unless its only key is named',
    'pace-passport',
    both(
      withKey(13, 'AES-128', 7),
      breakingOff(
        (command) => command.ins === 0x22 && command.p1 === 0x41 && !has(command, 0x84),
        0x6a88,
      ),
    ),
  ],
  ['has a DG13 that is longer than its header says', 'bac-passport', overlongDg13],
  ['is an ID card without extended length', 'eid-card', shortApdusOnly],
  ['has lost EF.CVCA', 'eac1-passport', removing('EF.CVCA')],
  [
    'is an ID card with DH and the Integrated Mapping',
    'eid-card',
    (it) => {
      it.pace = paceOffer('IM', 'AES-256', 2);
      it.chipAuthentication = [{ ...chipKey(it, 2, 'AES-256', 1), version: 2 }];
    },
  ],
  ['is an ID card that withholds its dates', 'eid-card', removing('eID.DG2', 'eID.DG3')],
];

test.each(CHIPS)('a genuine chip that %s passes', async (_, name, change) => {
  const report = await inspectCustom(name, change);
  expect(report.faults).toEqual([]);
  expect(report.resultOf('chip.authenticity')).toBe('successful');
});

test('a copy gains nothing by looking like a chip that has left its application', async () => {
  const report = await inspectCustom(
    'pace-passport',
    both(withoutAa, copied, answeringBare(0x6988, 0x6a82), leavesApplication),
  );
  expect(report.resultOf('chip.ca')).toBe('failed');
});

test('a copy fails with every cipher that a key without a suite may have', async () => {
  const report = await inspectCustom('pace-passport', both(withoutAa, copied, withoutCaInfo));
  expect(report.resultOf('chip.ca')).toBe('failed');
});

test('a DG13 that differs from the signed one fails, however much of it is read', async () => {
  const altered = rewriting('DG13', (file) => concat(file, fromHex('00')));
  const report = await inspectCustom('bac-passport', both(overlongDg13, altered));
  expect(report.resultOf('data.hashes')).toBe('failed');
});
