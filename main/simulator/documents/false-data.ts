import { encodeTlv, readTlv } from '../../iso7816/tlv';
import { biometricGroup, faceRecord } from '../issuing/biometrics';
import { encodeCom, encodeDetails, encodeDg1 } from '../issuing/data-groups';
import { derSet, utf8 } from '../issuing/encoding';
import { imageNamed } from '../issuing/images';
import { overwrite, printMrz, checked } from '../issuing/mrz';
import { paceInfo } from '../issuing/security-infos';
import { hashList } from '../issuing/security-objects';
import { both, only, type Change, type Entry } from '../variants';
import { expecting, heldBy, paceOffer } from './features';
import { bacPassport, camPassport, pacePassport } from './genuine';
import { afterIssue, removing, rewriting, withContent } from './tampering';

const failed = expecting('failed');

const otherPortrait = rewriting('DG2', (_, { holder }) =>
  biometricGroup('face', faceRecord({ ...holder, portrait: imageNamed('ravi') })),
);

const printing =
  (edit: (lines: string[]) => string[]): Change =>
  ({ hooks }) =>
    hooks.printedMrz.push(edit);

const otherName = printing((lines) => overwrite(lines, 'name', 'IMPOSTOR<<ALEX'.padEnd(30, '<')));

const offering = (pace: ReturnType<typeof paceOffer>): Change =>
  afterIssue((profile) => {
    profile.pace = pace;
    profile.files['EF.CardAccess'] = derSet(...pace.map(paceInfo));
  });

/** Genuine documents whose files or booklet were changed. */
export const FALSE_DATA: Entry[] = [
  {
    id: 'altered-portrait',
    description: 'Another face was written into DG2.',
    variants: only(both(pacePassport, heldBy('tomas'), otherPortrait, failed)),
  },
  {
    id: 'altered-dg',
    description: 'A data group was replaced, or one was added that EF.SOD does not list.',
    variants: [
      [
        'replaced',
        both(
          pacePassport,
          otherName,
          rewriting('DG1', (_, blueprint) => encodeDg1(printMrz(blueprint).printed)),
          failed,
        ),
      ],
      [
        'added',
        both(
          bacPassport,
          afterIssue(({ files }) => {
            files.DG11 = encodeDetails(0x6b, [[0x5f0e, utf8('Impostor<<Alex')]]);
            files['EF.COM'] = encodeCom(files);
          }),
          failed,
        ),
      ],
    ],
  },
  {
    id: 'swapped-hash-list',
    description: 'The portrait and its hash in EF.SOD were replaced, under the old signature.',
    variants: only(
      both(
        bacPassport,
        otherPortrait,
        rewriting('EF.SOD', (sod, { securityObject }, { files }) =>
          encodeTlv(0x77, withContent(readTlv(sod).value, hashList(files, securityObject.hash))),
        ),
        failed,
      ),
    ),
  },
  {
    id: 'pace-downgrade',
    description: 'The unsigned EF.CardAccess no longer offers what the issuer signed.',
    variants: [
      ['weakened', both(camPassport, offering(paceOffer('GM', '3DES', 8)), failed)],
      ['without-cam', both(camPassport, offering(paceOffer('GM', 'AES-128')), failed)],
      [
        'added',
        both(
          pacePassport,
          offering([...paceOffer('GM', '3DES', 8), ...paceOffer('GM', 'AES-128')]),
          failed,
        ),
      ],
      ['removed', both(pacePassport, offering([]), removing('EF.CardAccess'), failed)],
    ],
  },
  {
    id: 'chip-swapped',
    description: 'A genuine chip sits in a booklet that is printed with other data.',
    variants: [
      ['name', both(pacePassport, heldBy('lucia'), otherName, failed)],
      [
        'nationality',
        both(
          pacePassport,
          printing((lines) => overwrite(lines, 'nationality', 'XXA')),
          failed,
        ),
      ],
      [
        'optional-data',
        both(
          pacePassport,
          printing((lines) => overwrite(lines, 'optionalData', checked('XY999999Z<<<<<'))),
          expecting('undetermined'),
        ),
      ],
    ],
  },
];
