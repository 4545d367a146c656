import type { Holder } from '../blueprint';
import { imageNamed, type ImageName } from '../issuing/images';

type Row = [portrait: ImageName, surname: string, given: string, sex: 'F' | 'M', born: string];

/** Fictional citizens of Utopia, the state that Doc 9303 keeps for specimens. */
const HOLDERS = {
  anna: ['anna', 'Eriksson', 'Anna Maria', 'F', '19740812'],
  tomas: ['tomas', 'Novák', 'Tomáš', 'M', '19860304'],
  amara: ['amara', 'Okafor', 'Amara Zoë', 'F', '19921127'],
  henrik: ['henrik', 'van der Meer', 'Henrik Johan', 'M', '19580519'],
  mei: ['mei', 'Lin', 'Mei', 'F', '19950709'],
  kofi: ['kofi', 'Mensah', 'Kofi', 'M', '19811002'],
  lucia: ['lucia', 'Ferrán', 'Lucía Inés', 'F', '19890123'],
  ravi: ['ravi', 'Menon', 'Ravi', 'M', '19900615'],
} satisfies Record<string, Row>;

export type HolderName = keyof typeof HOLDERS;

const inMrzLetters = (name: string): string =>
  name.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();

export function holderNamed(name: HolderName): Holder {
  const [portrait, surname, givenNames, sex, dateOfBirth]: Row = HOLDERS[name];
  return {
    surname: inMrzLetters(surname),
    givenNames: inMrzLetters(givenNames),
    nationalName: [surname, givenNames],
    nationality: 'UTO',
    sex,
    dateOfBirth,
    placeOfBirth: 'Zenith',
    portrait: imageNamed(portrait),
  };
}
