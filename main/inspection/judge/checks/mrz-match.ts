import {
  LAYOUTS,
  type MrzField,
  type MrzKey,
  textAt,
  withoutFillers,
} from '../../../../shared/mrz';
import type { Mrz } from '../../../lds/mrz';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, successful, undetermined } from '../finding';

/** The composite check digit follows the optional data. */
const OPTIONAL: MrzField[] = ['optionalData', 'composite'];

/** Does the printed MRZ equal DG1? (BSI TR-03135-1 section 5.7.2) */
export function checkMrz(facts: Facts): Finding {
  const { evidence, mrz, isIdCard } = facts;
  const printed = evidence.printedMrz;
  if (!printed) return notSupported('mrz.not-given');
  if (!mrz) return isIdCard ? notSupported('mrz.id-card') : undetermined('holder.not-read');

  const differences = mrzDifferences(printed, mrz);
  const essential = differences.filter((field) => !OPTIONAL.includes(field));
  if (essential.length > 0) return failed('mrz.differs', { fields: essential.join(', ') });
  if (differences.length > 0) return undetermined('mrz.optional-differs');
  const isWhole = printed.lines?.length === mrz.lines.length && printed.lines.every(Boolean);
  return isWhole ? facts.restingOnHolderData(successful('mrz.equal')) : notSupported('mrz.partial');
}

/** The fields that differ, among those that were given. */
export function mrzDifferences(printed: MrzKey, chip: Mrz): MrzField[] {
  const { width, height, fields } = LAYOUTS[chip.format];
  const { lines = [] } = printed;
  const differences = new Set<MrzField>();
  const compare = (field: MrzField, given: string, stored: string) => {
    if (!agree(field, given, stored)) differences.add(field);
  };

  for (const field of ['documentNumber', 'dateOfBirth', 'dateOfExpiry'] as const) {
    compare(field, printed[field], chip[field]);
  }
  // A lone line of another width may be one that was typed only in part.
  const isOtherFormat = lines.some((line) => line !== null && line.length !== width);
  if (isOtherFormat || lines.length !== height) {
    return lines[0] ? [...differences, 'code'] : [...differences];
  }
  for (const field of Object.keys(fields) as MrzField[]) {
    const given = fields[field].filter(([line]) => lines[line]);
    compare(field, textAt(lines, given), textAt(chip.lines, given));
  }
  return [...differences];
}

function agree(field: MrzField, printed: string, stored: string): boolean {
  if (field === 'sex') return printed.replace('X', '<') === stored.replace('X', '<');
  return withoutFillers(printed) === withoutFillers(stored);
}
