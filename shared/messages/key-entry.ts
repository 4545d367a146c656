/** What is wrong with a key as it was typed. */
export const KEY_ENTRY = {
  'key.empty': ['Enter the MRZ or the CAN.', 'MRZ oder CAN eingeben.'],
  'key.incomplete': [
    'This is not yet an MRZ with the document number and both dates, nor a CAN of six digits.',
    'Das ist noch keine MRZ mit Dokumentennummer und beiden Daten und keine sechsstellige CAN.',
  ],
  'key.bad-number': [
    'The document number "{typed}" must be 1 to 23 letters and digits.',
    'Die Dokumentennummer „{typed}“ muss aus 1 bis 23 Buchstaben und Ziffern bestehen.',
  ],
  'key.bad-birth': [
    'The date of birth "{typed}" is not a date as YYMMDD or YYYY-MM-DD.',
    'Das Geburtsdatum „{typed}“ ist kein Datum der Form JJMMTT oder JJJJ-MM-TT.',
  ],
  'key.bad-expiry': [
    'The date of expiry "{typed}" is not a date as YYMMDD or YYYY-MM-DD.',
    'Das Ablaufdatum „{typed}“ ist kein Datum der Form JJMMTT oder JJJJ-MM-TT.',
  ],
  'key.check-digit': [
    'The {field:field} does not agree with its check digit.',
    '{field:field}: Die Prüfziffer stimmt nicht.',
  ],
  'key.look-alike': [
    'The {field:field} does not agree with its check digit: is it {suggestion}?',
    '{field:field}: Die Prüfziffer stimmt nicht. Ist {suggestion} gemeint?',
  ],
} as const;
