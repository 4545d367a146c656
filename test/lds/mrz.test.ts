import { parse } from 'mrz';
import { describe, expect, it } from 'vitest';
import { fromLatin1 } from '../../main/common/bytes';
import { documentOf } from '../../main/inspection/document';
import { encodeTlv } from '../../main/iso7816/tlv';
import { parseDg1 } from '../../main/lds/mrz';
import { countryName } from '../../shared/countries';
import { formatMessage } from '../../shared/messages/format';
import { mrzInformation } from '../../shared/mrz';
import { parseKeyFields, parseKeyInput } from '../../shared/mrz-input';
import { describeWithReference, referenceJson } from '../support/reference';

// The specimens of Doc 9303, whose holders are fictional.
const TD3 = [
  'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<',
  'L898902C36UTO7408122F1204159ZE184226B<<<<<10',
];
const TD2 = ['I<UTOSTEVENSON<<PETER<JOHN<<<<<<<<<<', 'D23145890<UTO3407127M95071227349<<<8'];
const TD1 = [
  'I<UTOD23145890<7349<<<<<<<<<<<',
  '3407127M9507122UTO<<<<<<<<<<<2',
  'STEVENSON<<PETER<JOHN<<<<<<<<<',
];
const SHORT = [
  'P<D<<MUSTERMANN<<ERIKA<<<<<<<<<<<<<<<<<<<<<<',
  'C11T002JM4D<<9608122F2310314<<<<<<<<<<<<<<<4',
];
const CARD = [
  'I<UTOD231458907<<<<<<<<<<<<<<<',
  '7408122F1204159UTO<<<<<<<<<<<6',
  'ERIKSSON<<ANNA<MARIA<<<<<<<<<<',
];
const KEY = 'L898902C3674081221204159';

const dg1 = (lines) => encodeTlv(0x61, encodeTlv(0x5f1f, fromLatin1(lines.join(''))));
const information = (text) => mrzInformation(parseKeyInput(text).key);

const SPELLINGS = {
  lines: (lines) => lines.join('\n'),
  'one run': (lines) => lines.join(''),
  CR: (lines) => `${lines.join('\r')}\r`,
  'CRLF and empty lines': (lines) => `\r\n${lines.join('\r\n\r\n')}\r\n`,
  'a spelt-out line end': (lines) => lines.join('\\n'),
  'lower case': (lines) => lines.join('\n').toLowerCase(),
  'spaces for fillers': (lines) => lines.join('\n').replaceAll('<', ' '),
  'spaces for fillers in one run': (lines) => lines.join('').replaceAll('<', ' '),
  'a space between lines': (lines) => lines.join(' '),
  'indented lines': (lines) => lines.map((line) => `  ${line} `).join('\n'),
  '« for a filler': (lines) => lines.join('\n').replaceAll('<', '«'),
  '« for two fillers': (lines) => lines.join('\n').replaceAll('<<', '«'),
  'too few trailing fillers': (lines) =>
    lines.map((line) => `${line.replace(/<{3,}$/, '')}\n`).join(''),
  'too many trailing fillers': (lines) =>
    lines.map((line) => line.replace(/<$/, '<<<<')).join('\n'),
  'STX and ETX': (lines) => `\x02${lines.join('\r')}\x03`,
  'a symbology prefix': (lines) => `]o2${lines.join('')}`,
  'a prefix of letters': (lines) => `OCR${lines.join('')}`,
  'a byte-order mark and quotes': (lines) => `\ufeff"${lines.join('\n')}"`,
  labels: (lines) =>
    `START\n${lines.map((line, i) => `OCR Line ${i + 1}: ${line}`).join('\n')}\nEND`,
  'full-width characters': (lines) =>
    lines.join('\n').replace(/[!-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)),
};

describe('a typed key', () => {
  it.each(Object.entries(SPELLINGS))('is read with %s', (_, spell) => {
    for (const lines of [TD3, TD2, TD1, SHORT, CARD]) {
      const input = parseKeyInput(spell(lines));
      expect(input).toMatchObject({ kind: 'mrz', whole: true, faults: [], key: { lines } });
      expect(mrzInformation(input.key)).toBe(mrzInformation(parseDg1(dg1(lines))));
    }
  });

  it('takes the lines that hold the key, alone', () => {
    expect(parseKeyInput(TD3[1])).toMatchObject({ whole: false, key: { lines: [null, TD3[1]] } });
    expect(parseKeyInput(TD2[1]).key).toMatchObject({
      documentNumber: 'D23145890734',
      lines: [null, TD2[1]],
    });
    expect(parseKeyInput(TD1.slice(0, 2).join('\n')).key.lines).toEqual([TD1[0], TD1[1], null]);
    expect(information(TD3[1].slice(0, 28))).toBe(KEY);
    expect(information(KEY)).toBe(KEY);
  });

  it('is not whole until its last character has come', () => {
    for (const text of [TD3, TD2, TD1, SHORT, CARD].flatMap((it) => [it.join('\n'), it.join('')])) {
      for (let length = 1; length < text.length; length++) {
        const input = parseKeyInput(text.slice(0, length));
        expect(input.faults ?? [], text.slice(0, length)).toEqual([]);
        // Only fillers are missing from a name that is cut off after its last letter.
        if (input.whole) expect(text.slice(length), text.slice(0, length)).toMatch(/^<+$/);
      }
    }
  });

  it('keeps a state that is not in the table', () => {
    const lines = [TD3[0].replace('UTO', 'QQQ'), TD3[1]];
    expect(parseKeyInput(lines.join('\n')).key.lines).toEqual(lines);
    expect(parseKeyInput(lines.join('')).key.lines).toEqual(lines);
  });

  it.each([
    'l898902c3 740812 120415',
    'L898902C3, 1974-08-12, 2012-04-15',
    'L898902C3\n12.08.1974\n20120415',
  ])('takes the number and two dates as %j', (text) => expect(information(text)).toBe(KEY));

  it('pads a short number, and takes partial and endless dates', () => {
    expect(mrzInformation(parseKeyFields('l898902c', '690806', '940623').key)).toBe(
      'L898902C<369080619406236',
    );
    expect(parseKeyFields('X1', '74<<<<', '999999').key).toMatchObject({ dateOfBirth: '74<<<<' });
  });

  it('names a field that is not a date, and does not guess the order of 01/02/2024', () => {
    for (const date of ['741312', '01/02/2024', '']) {
      expect(formatMessage(parseKeyFields('X1', date, '300101').message)).toContain(
        `date of birth "${date}"`,
      );
    }
  });

  it('takes a CAN', () => {
    for (const text of ['123456', ' 123 456\r\n', 'CAN: 123456']) {
      expect(parseKeyInput(text)).toEqual({ kind: 'can', can: '123456' });
    }
    expect(parseKeyInput('12345').kind).toBe('incomplete');
  });

  it.each([
    ['L898902C3', 'L8989O2C3', 'documentNumber'],
    ['L898902C3', 'LB98902C3', 'documentNumber'],
    ['740812', '74O8I2', 'dateOfBirth'],
    ['120415', 'I20415', 'dateOfExpiry'],
    ['226B', '2268', 'optionalData'],
  ])('suggests %s for %s', (right, wrong, field) => {
    const input = parseKeyInput(TD3.join('\n').replace(right, wrong));
    expect(input.faults).toMatchObject([{ field }]);
    expect(input.corrected).toBe(TD3.join('\n'));
  });

  it('points at the number as soon as its check digit is typed', () => {
    const [fault] = parseKeyInput('L8989O2C36').faults;
    expect(formatMessage(fault.message)).toBe(
      'The document number does not agree with its check digit: is it L898902C36?',
    );
  });

  it('derives the key from a wrong check digit as printed', () => {
    const text = TD3.join('\n').replace('7408122', '7408125');
    expect(parseKeyInput(text).faults).toMatchObject([{ field: 'dateOfBirth' }]);
    expect(information(text)).toBe('L898902C3674081251204159');
  });
});

describe('DG1', () => {
  it.each([[TD3], [CARD], [SHORT]])('agrees with the mrz package', (lines) => {
    const { fields } = parse(lines);
    expect(parseDg1(dg1(lines))).toMatchObject({
      documentNumber: fields.documentNumber,
      surname: fields.lastName,
      givenNames: fields.firstName,
      dateOfBirth: fields.birthDate,
      dateOfExpiry: fields.expirationDate,
    });
  });

  it.each([
    ['740812', '120415', '1974-08-12', '2012-04-15'],
    ['260531', '360601', '2026-05-31', '2036-06-01'],
    ['260602', '991231', '1926-06-02', '1999-12-31'],
    ['74<<<<', '999999', '1974-??-??', null],
    ['<<<<<<', '3001<<', '????-??-??', '2030-01-??'],
  ])('reads the dates %s and %s', (birth, expiry, dateOfBirth, dateOfExpiry) => {
    const DG1 = dg1([TD3[0], TD3[1].replace('740812', birth).replace('120415', expiry)]);
    expect(documentOf({ DG1 }, new Date('2026-06-01'))).toMatchObject({
      dateOfBirth,
      dateOfExpiry,
    });
  });

  it('refuses a zone of no known size', () => {
    expect(() => parseDg1(dg1([TD3[0]]))).toThrow('has 44 characters');
  });
});

it('spells out states in both languages', () => {
  const names = ['D', 'de', 'NLD', 'UTO', 'UT', 'XXA', 'QQQ', '', '__proto__'].map((it) =>
    countryName(it),
  );
  expect(names).toEqual([
    'Germany',
    'Germany',
    'Netherlands',
    'Utopia',
    'Utopia',
    'Stateless',
    'QQQ',
    '',
    '__proto__',
  ]);
  expect(countryName('AUT', 'de')).toBe('Österreich');
});

describeWithReference('the published zones', () => {
  it.each(referenceJson('vectors/mrz-specimens.json').specimens)('$name', (it) => {
    const { format, documentNumber, nationality, issuingState, sex, lines } = it;
    const stored = parseDg1(dg1(lines));
    expect(stored).toMatchObject({ format, documentNumber, nationality, issuingState, sex });
    expect([stored.surname, stored.givenNames]).toEqual([
      it.primaryIdentifier,
      it.secondaryIdentifier,
    ]);
    expect(mrzInformation(stored)).toBe(it.mrzInformationText);
    expect(information(lines.join(''))).toBe(it.mrzInformationText);
    expect(parseKeyInput(lines.join('\n')).faults).toHaveLength(it.allCheckDigitsValid ? 0 : 1);
  });
});
