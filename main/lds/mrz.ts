import {
  keyOf,
  LAYOUTS,
  MRZ_FORMATS,
  type MrzField,
  type MrzFormat,
  type MrzKey,
  textAt,
  withoutFillers,
} from '../../shared/mrz';
import { toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import { readTlvs, requireTag, unwrap } from '../iso7816/tlv';

/** A machine readable zone, with its fields as printed and trailing fillers dropped. */
export interface Mrz extends MrzKey {
  format: MrzFormat;
  lines: string[];
  code: string;
  issuingState: string;
  nationality: string;
  surname: string;
  givenNames: string;
  /** `F`, `M` or `X`. */
  sex: string;
}

/** Throws `malformed`. Wrong check digits are no fault here: some states issue them. */
export function parseDg1(file: Uint8Array): Mrz {
  const text = toLatin1(requireTag(readTlvs(unwrap(file, 0x61, 'DG1')), 0x5f1f, 'DG1').value);
  const format = MRZ_FORMATS.find(
    (name) => LAYOUTS[name].width * LAYOUTS[name].height === text.length,
  );
  if (!format) throw malformed(`The MRZ in DG1 has ${text.length} characters, not 72, 88 or 90.`);

  const { width, height, fields } = LAYOUTS[format];
  const lines = Array.from({ length: height }, (_, i) => text.slice(i * width, (i + 1) * width));
  const field = (name: MrzField) => withoutFillers(textAt(lines, fields[name]));
  return {
    ...keyOf(format, lines),
    ...splitName(field('name')),
    format,
    lines,
    code: field('code'),
    issuingState: field('issuingState'),
    nationality: field('nationality'),
    sex: field('sex') || 'X',
  };
}

/** Two fillers part the primary identifier from the secondary (Doc 9303-3 section 4.6). */
export function splitName(name: string): { surname: string; givenNames: string } {
  const [surname = '', ...given] = name.split('<<');
  return { surname: words(surname), givenNames: words(given.join('<')) };
}

function words(text: string): string {
  return text.split('<').filter(Boolean).join(' ');
}

/** An ISO date with `?` for what is unknown. The century is the last that is not after `latestYear`. */
export function isoDate(yymmdd: string, latestYear: number): string {
  const part = (start: number) => {
    const digits = yymmdd.slice(start, start + 2);
    return /^\d\d$/.test(digits) && (start === 0 || digits !== '00') ? digits : '??';
  };
  const year = part(0) === '??' ? '????' : latestYear - ((latestYear - Number(part(0))) % 100);
  return `${year}-${part(2)}-${part(4)}`;
}
