import { concat, fromBigInt, fromHex } from '../../common/bytes';
import { INS, type Command } from '../../iso7816/apdu';
import { encodeTlv } from '../../iso7816/tlv';
import type { FileName } from '../../lds/files';
import type { Card } from '../chip/card';
import {
  addressedFile,
  isOpen,
  isRead,
  offsetOf,
  selectsMasterFile,
  shortFileIdOf,
} from '../chip/file-system';
import { status, SW } from '../chip/status';
import { afterIssue } from '../documents/tampering';
import { biometricGroup, fingerRecord } from '../issuing/biometrics';
import { applicationTemplate } from '../issuing/data-groups';
import { imageNamed } from '../issuing/images';
import { formerTestCvca } from '../issuing/terminal-pki';
import { both, byStatus, only, type Change } from '../variants';
import {
  breakingOff,
  intercepting,
  onWire,
  refusing,
  signing,
  wrapping,
  type Quirk,
} from './hooks';

const EVEN_INS_LIMIT = 0x8000;

const touches =
  (name: FileName) =>
  (command: Command, card: Card): boolean =>
    addressedFile(card, command)?.name === name;

const carriesLe = ({ ins, le }: Command): boolean =>
  le !== undefined && (ins === INS.SELECT || ins === INS.MANAGE_SECURITY_ENVIRONMENT);

const readsOver = (most: number) => (command: Command) =>
  isRead(command) && (command.le ?? 0) > most;

const cutsTo = (most: number): Change =>
  intercepting((command, next) =>
    next(readsOver(most)(command) ? { ...command, le: most } : command),
  );

/** The bytes that are left, if the command asks for more. */
function shortfall(command: Command, card: Card): number | undefined {
  const file = isRead(command) ? addressedFile(card, command) : undefined;
  const content = file && card.content(file.name);
  if (!content) return undefined;
  const left = content.length - offsetOf(command);
  const header = command.ins === INS.READ_BINARY_ODD ? 4 : 0;
  return (command.le ?? 0) - header > left ? left : undefined;
}
const pastEnd = (command: Command, card: Card) => shortfall(command, card) !== undefined;

/** The refusal still comes protected, and the command after it finds the session gone. */
function refusingThenEnding(when: (command: Command, card: Card) => boolean, sw: number): Change {
  const ending = new WeakSet<Card>();
  return both(
    refusing((command, card) => when(command, card) && ending.add(card).has(card), sw),
    onWire(async (_, send, card) => {
      const response = await send();
      if (ending.delete(card)) card.endSession();
      return response;
    }),
  );
}

const warnsAtEnd = intercepting((command, next, card) => {
  const left = shortfall(command, card) ?? Infinity;
  const response = next(command);
  return response.data.length >= left ? { ...response, sw: SW.END_OF_FILE } : response;
});

const statesRest = intercepting((command, next, card) => {
  const left = shortfall(command, card) ?? 0;
  return left > 0 && left < 256 ? status(SW.WRONG_LE + left) : next(command);
});

const paddedFiles = afterIssue(({ files }) => {
  for (const [name, file] of Object.entries(files) as [FileName, Uint8Array][]) {
    if (name !== 'EF.CVCA') files[name] = concat(file, new Uint8Array(300));
  }
});

const bareError = (sw: number, then: 'nothing' | 'counts' | 'ends' = 'nothing'): Change =>
  onWire(async (command, send, card) => {
    if (!command.extended || !isRead(command) || !card.session.messaging) return send();
    if (then === 'counts') await send();
    if (then === 'ends') card.endSession();
    return status(sw);
  });

/** A JPEG of 40 KB, with so many comment segments of 32 KB after its first marker. */
const bigPortrait =
  (comments: number): Change =>
  ({ holder }) => {
    const jpeg = imageNamed('henrik');
    const comment = concat(fromHex('FFFE'), fromBigInt(0x8002, 2), new Uint8Array(0x8000));
    const padding = Array.from({ length: comments }, () => comment);
    holder.portrait = concat(jpeg.subarray(0, 20), ...padding, jpeg.subarray(20));
  };

const straddles = (command: Command, card: Card): boolean =>
  command.ins === INS.READ_BINARY &&
  touches('DG2')(command, card) &&
  offsetOf(command) + (command.le ?? 0) > EVEN_INS_LIMIT;

const byShortId = (command: Command): boolean => shortFileIdOf(command) !== 0;
const selectsFile = (command: Command, card: Card): boolean =>
  command.ins === INS.SELECT && addressedFile(card, command) !== undefined;

/** After `name` is touched before access control, every command fails until a reset. */
function brokenByEarly(name: FileName): Change {
  const broken = new WeakSet<Card>();
  return both(
    refusing((command, card) => {
      if (!isOpen(card) && touches(name)(command, card)) broken.add(card);
      return broken.has(card);
    }, 0x6f00),
    wrapping((link, card) => ({
      reset() {
        broken.delete(card);
        return link.reset();
      },
    })),
  );
}

const isAbsent = (command: Command, card: Card): boolean => {
  const file = addressedFile(card, command);
  return file !== undefined && !card.content(file.name);
};

const fingerprints = signing('DG3', () => biometricGroup('finger', fingerRecord()));
const lockedDg3 = (command: Command, card: Card) =>
  touches('DG3')(command, card) && !card.session.granted;

const listsApplications = afterIssue(({ files, applications }) => {
  const others = ['A0000002472001', 'A0000002472002'].map((id) =>
    encodeTlv(0x61, encodeTlv(0x4f, fromHex(id))),
  );
  files['EF.DIR'] = concat(
    ...others,
    applicationTemplate(applications.includes('eid') ? 'eid' : 'emrtd'),
  );
});

const twoTrustPoints: Change = (blueprint) => {
  const { trustPoints } = blueprint;
  if (trustPoints) blueprint.trustPoints = () => [...trustPoints(), formerTestCvca('IS')];
};

export const FILE_QUIRKS: Quirk[] = [
  {
    id: 'select-mf-refused',
    description: 'Selecting the master file is refused.',
    specimen: 'cam-passport',
    ...byStatus(['6982', '6A81', '6A86', '6A87', '6985'], (sw) => refusing(selectsMasterFile, sw), [
      ['ends-sm', breakingOff(selectsMasterFile, SW.WRONG_PARAMETERS)],
    ]),
  },
  {
    id: 'le-on-select',
    description: 'SELECT and MSE are refused if they carry an Le.',
    specimen: 'pace-passport',
    ...byStatus(['6700', '6A86'], (sw) => refusing(carriesLe, sw)),
  },
  {
    id: 'read-size-cap',
    description: 'READ BINARY has a limit that the chip does not declare.',
    specimen: 'pace-passport',
    ...byStatus(['6700', '6A80'], (sw) => refusing(readsOver(192), sw), [
      ['160-with-6Cxx', refusing(readsOver(160), SW.WRONG_LE + 160)],
      ['96', refusing(readsOver(96), SW.WRONG_LENGTH)],
      ['ends-sm', breakingOff(readsOver(192), SW.WRONG_LENGTH)],
      ['cuts-silently', cutsTo(100)],
    ]),
  },
  {
    id: 'read-past-end',
    description: 'Asking for more than a file holds is an error, or gives more than the file.',
    specimen: 'pace-passport',
    ...byStatus(['6B00', '6700'], (sw) => refusingThenEnding(pastEnd, sw), [
      ['keeps-sm', refusing(pastEnd, SW.OUTSIDE_FILE)],
      ['6282', warnsAtEnd],
      ['6Cxx', statesRest],
      ['padded', paddedFiles],
    ]),
  },
  {
    id: 'bare-error-ssc',
    description: 'An extended read is refused without protection, and the counter stands still.',
    specimen: 'pace-passport',
    ...byStatus(['6700', '6F00'], bareError, [
      ['counter-moves', bareError(SW.WRONG_LENGTH, 'counts')],
      ['ends-sm', bareError(SW.WRONG_LENGTH, 'ends')],
    ]),
  },
  {
    id: 'big-file',
    description: 'The portrait goes on past offset 32767, where only INS B1 reaches.',
    specimen: 'bac-passport',
    variants: [
      ['no-straddling', both(bigPortrait(0), refusing(straddles, SW.OUTSIDE_FILE))],
      ['40-kb', bigPortrait(0)],
      ['over-64-kb', bigPortrait(1)],
    ],
  },
  {
    id: 'cardaccess-no-sfi',
    description: 'Files can be reached only by identifier, or only by short identifier.',
    specimen: 'cam-passport',
    ...byStatus(
      ['6A82', '6A86', '6982'],
      (sw) => refusing((it, card) => byShortId(it) && touches('EF.CardAccess')(it, card), sw),
      [
        ['no-file-by-sfi', refusing(byShortId, SW.FILE_NOT_FOUND)],
        ['sfi-ends-sm', breakingOff(byShortId, SW.WRONG_PARAMETERS)],
        ['only-by-sfi', refusing(selectsFile, SW.FILE_NOT_FOUND)],
      ],
    ),
  },
  {
    id: 'ef-dir-early',
    description: 'Touching an optional file before access control stops the chip until a reset.',
    specimen: 'pace-passport',
    variants: [
      ['ef-dir', both(listsApplications, brokenByEarly('EF.DIR'))],
      ['ef-atr-info', brokenByEarly('EF.ATR/INFO')],
    ],
  },
  {
    id: 'locked-or-missing-dg',
    description: 'A locked DG3, or a file that does not exist, ends secure messaging.',
    specimen: 'pace-passport',
    passportsOnly: true,
    ...byStatus(['6982', '6A82'], (sw) =>
      both(fingerprints, breakingOff(lockedDg3, sw), breakingOff(isAbsent, SW.FILE_NOT_FOUND)),
    ),
  },
  {
    id: 'absent-file-status',
    description: 'A file that does not exist is refused with another status than 6A82.',
    specimen: 'bac-passport',
    ...byStatus(['6982', '6A86', '6D00', '6F00'], (sw) => refusing(isAbsent, sw)),
  },
  {
    id: 'not-one-tlv',
    description: 'EF.CVCA holds two references, and EF.DIR several applications.',
    specimen: 'eac1-passport',
    variants: only(both(listsApplications, twoTrustPoints)),
  },
];
