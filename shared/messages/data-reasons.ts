/** The reasons of the checks on the files and on what they say of the document. */
export const DATA_REASONS = {
  'broke-off': [
    'This was not checked, because the read did not finish.',
    'Dies wurde nicht geprüft, weil das Lesen nicht zu Ende kam.',
  ],
  'known-defect': [
    'The check did not pass, but a defect list reports this fault ({defect}) of genuine documents.',
    'Die Prüfung schlug fehl, aber eine Defektliste meldet diesen Fehler ({defect}) für echte Dokumente.',
  ],
  'rests-on-altered': [
    'This rests on {file}, which is not as the issuer signed it.',
    'Dies stützt sich auf {file}, das nicht dem entspricht, was signiert wurde.',
  ],
  'file.malformed': ['{file} is malformed: {cause}', '{file} ist fehlerhaft aufgebaut: {cause}'],
  'holder.not-read': [
    "The holder's data (DG1) was not read.",
    'Die Daten des Inhabers (DG1) wurden nicht gelesen.',
  ],

  'hashes.match': [
    'Every data group that was read matches its signed hash: {files}.',
    'Jede gelesene Datengruppe passt zu ihrem signierten Hashwert: {files}.',
  ],
  'hashes.altered': [
    'The signed hash does not match {files:content}.',
    'Der signierte Hashwert passt nicht: {files:content}.',
  ],
  'hashes.unlisted': ['EF.SOD does not list {files}.', 'EF.SOD führt {files} nicht auf.'],
  'hashes.withheld': [
    'EF.SOD lists {files}, which the chip would not supply.',
    'EF.SOD führt {files} auf, doch der Chip verweigert die Herausgabe.',
  ],
  'hashes.missing': [
    'EF.SOD lists {files}, which could not be read.',
    'EF.SOD führt {files} auf, doch das Lesen gelang nicht.',
  ],
  'hashes.unknown-algorithm': [
    'The data groups are hashed with an algorithm that is not supported.',
    'Die Datengruppen sind mit einem nicht unterstützten Verfahren gehasht.',
  ],
  'hashes.no-list': [
    'There is no usable EF.SOD to compare the data groups with.',
    'Es gibt kein brauchbares EF.SOD zum Vergleich mit den Datengruppen.',
  ],
  'hashes.nothing-read': ['No data group was read.', 'Es wurde keine Datengruppe gelesen.'],
  'hashes.list-not-authentic': [
    'The data groups match a list of hashes that is not itself authentic.',
    'Die Datengruppen passen zu einer Hashliste, die selbst nicht echt ist.',
  ],
  'hashes.id-card': [
    "The card's data has no signed hashes: it is vouched for by Chip Authentication.",
    'Die Daten des Ausweises haben keine signierten Hashwerte: Für sie bürgt die Chip-Authentisierung.',
  ],
  'format.sound': ['The data groups are well formed.', 'Die Datengruppen sind korrekt aufgebaut.'],
  'format.nothing-read': [
    'No data group with a prescribed format was read.',
    'Es wurde keine Datengruppe mit vorgeschriebenem Format gelesen.',
  ],

  'com.agrees': [
    'EF.COM lists the same data groups as EF.SOD.',
    'EF.COM führt dieselben Datengruppen auf wie EF.SOD.',
  ],
  'com.omits': [
    'EF.COM leaves out {files}, which EF.SOD lists.',
    'In EF.COM fehlt, was EF.SOD aufführt: {files}.',
  ],
  'com.adds': [
    'EF.COM lists {files}, which EF.SOD does not.',
    'EF.COM führt auf, was in EF.SOD fehlt: {files}.',
  ],
  'com.absent': ['There is no EF.COM to compare.', 'Es gibt kein EF.COM zum Vergleichen.'],
  'com.no-sod': [
    'There is no usable EF.SOD to compare EF.COM with.',
    'Es gibt kein brauchbares EF.SOD zum Vergleich mit EF.COM.',
  ],

  'card-access.agrees': [
    'EF.CardAccess offers the same ways of PACE as the signed {files}.',
    'EF.CardAccess bietet dieselben PACE-Verfahren an wie signiert ({files}).',
  ],
  'card-access.omits': [
    'EF.CardAccess hides a way of PACE that the signed {file} offers.',
    'EF.CardAccess verschweigt ein PACE-Verfahren, das im signierten {file} steht.',
  ],
  'card-access.adds': [
    'EF.CardAccess offers a way of PACE that the signed {file} does not.',
    'EF.CardAccess bietet ein PACE-Verfahren an, das im signierten {file} fehlt.',
  ],
  'card-access.removed': [
    'The signed {file} offers PACE, but the chip has no EF.CardAccess.',
    'Laut signiertem {file} bietet der Chip PACE an, doch ihm fehlt EF.CardAccess.',
  ],
  'card-access.absent': [
    'There is no EF.CardAccess to compare.',
    'Es gibt kein EF.CardAccess zum Vergleichen.',
  ],
  'card-access.nothing-signed': [
    'Neither DG14 nor EF.CardSecurity is at hand to compare EF.CardAccess with.',
    'Weder DG14 noch EF.CardSecurity liegt zum Vergleich mit EF.CardAccess vor.',
  ],

  'mrz.equal': ["The printed MRZ equals the chip's.", 'Die gedruckte MRZ gleicht der im Chip.'],
  'mrz.partial': [
    "Only part of the printed MRZ was given: it agrees with the chip's, and the rest was not compared.",
    'Die gedruckte MRZ lag nur teilweise vor: Dieser Teil stimmt, der Rest wurde nicht verglichen.',
  ],
  'mrz.differs': [
    "The printed MRZ differs from the chip's in: {fields:field}.",
    'Die gedruckte MRZ weicht von der im Chip ab: {fields:field}.',
  ],
  'mrz.optional-differs': [
    "The printed MRZ differs from the chip's only in the optional data or its check digits.",
    'Die gedruckte MRZ weicht nur in den optionalen Daten oder deren Prüfziffern ab.',
  ],
  'mrz.not-given': [
    'No printed MRZ was given to compare.',
    'Es lag keine gedruckte MRZ zum Vergleich vor.',
  ],
  'mrz.id-card': [
    'The eID application holds no MRZ to compare.',
    'Die eID-Anwendung enthält keine MRZ zum Vergleichen.',
  ],

  'expiry.valid': ['The document is valid until {date}.', 'Das Dokument gilt bis {date}.'],
  'expiry.never': ['The document does not expire.', 'Das Dokument gilt unbefristet.'],
  'expiry.expired': ['The document expired on {date}.', 'Das Dokument ist am {date} abgelaufen.'],
  'expiry.unreadable': [
    'The date of expiry is missing or is not a date.',
    'Das Ablaufdatum fehlt oder ist kein Datum.',
  ],
  'expiry.card-says-valid': [
    'The card confirms that it is valid on {date}.',
    'Der Ausweis bestätigt, am {date} gültig zu sein.',
  ],
  'expiry.card-says-expired': [
    'The card reports that it expired before {date}.',
    'Der Ausweis meldet, vor dem {date} abgelaufen zu sein.',
  ],
} as const;
