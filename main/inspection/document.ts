import type { Detail, DocumentData } from '../../shared/report';
import { orUndefined } from '../lds/attempt';
import { nationalName, parseElements } from '../lds/details';
import { parseEidGroup } from '../lds/eid';
import { type ChipFiles, FILES } from '../lds/files';
import { isoDate, parseDg1 } from '../lds/mrz';

/** How far ahead a two-digit year of expiry is taken to lie, at most. */
const LONGEST_VALIDITY_YEARS = 50;
const NEVER_EXPIRES = '999999';

/** What the files say of holder and document, verified or not. `at` settles the centuries. */
export function documentOf(files: ChipFiles, at: Date): DocumentData | null {
  // Beside EF.SOD, the unsigned data of an eID application would borrow its verdict.
  if (!files.DG1) return files['EF.SOD'] ? null : eidDocument(files);
  const { DG1, DG11 } = files;
  const mrz = orUndefined(() => parseDg1(DG1));
  if (!mrz) return null;

  const year = at.getUTCFullYear();
  const name = DG11 && orUndefined(() => nationalName(DG11));
  return {
    code: mrz.code,
    number: mrz.documentNumber,
    surname: mrz.surname,
    givenNames: mrz.givenNames,
    issuingState: mrz.issuingState,
    nationality: mrz.nationality,
    sex: mrz.sex,
    dateOfBirth: dateOfBirth(mrz.dateOfBirth, at),
    dateOfExpiry:
      mrz.dateOfExpiry === NEVER_EXPIRES
        ? null
        : isoDate(mrz.dateOfExpiry, year + LONGEST_VALIDITY_YEARS),
    mrzLines: mrz.lines,
    ...(name && { nationalName: name }),
    details: (['DG11', 'DG12', 'DG16'] as const).flatMap((file) => {
      const bytes = files[file];
      const elements = (bytes && orUndefined(() => parseElements(bytes))) ?? [];
      return elements.map(({ field, value }) => ({ file, field, value }));
    }),
  };
}

/** Nobody is born later this year. */
function dateOfBirth(yymmdd: string, at: Date): string {
  const date = isoDate(yymmdd, at.getUTCFullYear());
  const isAhead = date.replaceAll('?', '0') > at.toISOString();
  return isAhead ? isoDate(yymmdd, at.getUTCFullYear() - 1) : date;
}

const UNKNOWN_DATE = '????-??-??';

function eidDocument(files: ChipFiles): DocumentData | null {
  let details = FILES.flatMap(({ name, application, shortFileId }): Detail[] => {
    const bytes = application === 'eid' ? files[name] : undefined;
    const element = bytes && orUndefined(() => parseEidGroup(shortFileId, bytes));
    return element?.value ? [{ file: name, field: element.field, value: element.value }] : [];
  });
  if (details.length === 0) return null;

  const take = (field: string) => {
    const value = details.find((detail) => detail.field === field)?.value;
    details = details.filter((detail) => detail.field !== field);
    return value ?? '';
  };
  const takeDate = (field: string) => /^\d{4}-..-..$/.exec(take(field))?.[0] ?? UNKNOWN_DATE;
  return {
    code: take('code'),
    number: '',
    surname: take('surname'),
    givenNames: take('givenNames'),
    issuingState: take('issuingState'),
    nationality: take('nationality'),
    sex: take('sex'),
    dateOfBirth: takeDate('dateOfBirth'),
    dateOfExpiry: takeDate('dateOfExpiry'),
    mrzLines: [],
    details,
  };
}
