const COMPARE = [
  'Compare the holder with the portrait.',
  'Vergleichen Sie die Person mit dem Lichtbild.',
] as const;
const IMPORT_CRL = [
  'Check the document by other means, and have a current CRL imported.',
  'Prüfen Sie das Dokument auf anderem Weg, und lassen Sie eine aktuelle Sperrliste importieren.',
] as const;
const BAD_SIGNATURE = [
  "The issuer's signature on the chip's data is not valid.",
  'Die Signatur des Ausstellers auf den Chipdaten ist ungültig.',
] as const;
const CONTRADICTION = [
  'The chip hides or changes what its issuer signed, as a copy would.',
  'Der Chip verschweigt oder ändert, was der Aussteller signiert hat, wie es eine Kopie täte.',
] as const;
const INCOMPLETE = [
  "The holder's data is missing, so it could not be verified.",
  'Die Daten des Inhabers fehlen und konnten daher nicht geprüft werden.',
] as const;

/**
 * Headlines and advice, in an officer's words. For the check that decides, the judge takes the
 * entry of its reason, else that of its result and id, else that of its result.
 */
export const VERDICTS = {
  'headline.genuine': [
    'The data is authentic and the chip is the original.',
    'Die Daten sind echt, und der Chip ist das Original.',
  ],
  'advice.genuine': COMPARE,
  'headline.id-card': [
    'The chip is the original, and vouches for its data.',
    'Der Chip ist das Original und bürgt für seine Daten.',
  ],
  'advice.id-card': [
    'Compare the holder with the photograph printed on the card.',
    'Vergleichen Sie die Person mit dem aufgedruckten Lichtbild.',
  ],
  'headline.no-proof': [
    'The data is authentic, but this chip cannot prove that it is the original: a copy is not excluded.',
    'Die Daten sind echt, doch dieser Chip kann seine Echtheit nicht nachweisen: Eine Kopie ist nicht ausgeschlossen.',
  ],
  'advice.no-proof': [
    'Compare the holder with the portrait, and check the document itself.',
    'Vergleichen Sie die Person mit dem Lichtbild, und prüfen Sie das Dokument selbst.',
  ],
  'headline.dump': [
    'The data is authentic, but files prove no chip: a copy is not excluded.',
    'Die Daten sind echt, doch Dateien weisen keinen Chip nach: Eine Kopie ist nicht ausgeschlossen.',
  ],
  'advice.dump': [
    'To exclude a copy, read the document itself.',
    'Um eine Kopie auszuschließen, lesen Sie das Dokument selbst.',
  ],
  'headline.recorded': [
    "The data is authentic, and the chip's proof is as recorded then, not proven now.",
    'Die Daten sind echt; der Nachweis des Chips ist nur aufgezeichnet, nicht jetzt erbracht.',
  ],
  'advice.recorded': [
    'Rely on the chip proof only as far as you trust whoever saved this file.',
    'Vertrauen Sie dem Chipnachweis nur so weit wie der Stelle, die diese Datei gespeichert hat.',
  ],

  'headline.aborted': [
    'The read did not finish, which says nothing about the document: {cause}',
    'Das Lesen kam nicht zu Ende, was nichts über das Dokument besagt: {cause}',
  ],
  'advice.aborted': ['{remedy}', '{remedy}'],
  'headline.unreadable': ['{cause}', '{cause}'],
  'advice.unreadable': ['{remedy}', '{remedy}'],

  'headline.failed': [
    'The document failed a check.',
    'Das Dokument hat eine Prüfung nicht bestanden.',
  ],
  'advice.failed': [
    'Do not accept the document. Refer it for a closer examination.',
    'Erkennen Sie das Dokument nicht an, und lassen Sie es näher untersuchen.',
  ],
  'headline.failed.sod.signature': BAD_SIGNATURE,
  'headline.failed.card-security.signature': BAD_SIGNATURE,
  'headline.failed.data.hashes': [
    'The data on the chip is not what its issuer signed: {files:content}.',
    'Die Daten auf dem Chip sind nicht die, die der Aussteller signiert hat: {files:content}.',
  ],
  'headline.hashes.withheld': CONTRADICTION,
  'headline.signature.withheld': CONTRADICTION,
  'headline.failed.data.com': CONTRADICTION,
  'headline.failed.data.card-access': CONTRADICTION,
  'headline.failed.signer.chain': [
    'The data was not signed by an authority that may sign for the issuing state.',
    'Die Daten sind nicht von einer Stelle signiert, die für den Ausstellerstaat signieren darf.',
  ],
  'headline.failed.chip.authenticity': [
    'The chip could not prove that it is the original: it may be a copy.',
    'Der Chip konnte nicht nachweisen, das Original zu sein: Er kann eine Kopie sein.',
  ],
  'headline.failed.mrz.match': [
    'The chip does not belong to the printed page, which differs in: {fields:field}.',
    'Der Chip gehört nicht zur gedruckten Seite; sie weicht ab bei: {fields:field}.',
  ],
  'advice.failed.mrz.match': [
    'Check that the MRZ was entered correctly. If it was, do not accept the document.',
    'Prüfen Sie, ob die MRZ richtig erfasst wurde. Wenn ja, erkennen Sie das Dokument nicht an.',
  ],
  'headline.failed.country': [
    'The document is of {state:country}, but it is signed for {signer:country}.',
    'Das Dokument nennt {state:country}, ist aber für {signer:country} signiert.',
  ],
  'headline.failed.document.expiry': ['The document has expired.', 'Das Dokument ist abgelaufen.'],
  'headline.expiry.expired': [
    'The document expired on {date}.',
    'Das Dokument ist am {date} abgelaufen.',
  ],
  'advice.failed.document.expiry': [
    'Ask for a valid document.',
    'Verlangen Sie ein gültiges Dokument.',
  ],
  'headline.failed.signer.revocation': [
    'The key that signed this document has been revoked.',
    'Der Schlüssel, mit dem dieses Dokument signiert ist, wurde gesperrt.',
  ],
  'headline.failed.signer.validity': [
    'The certificate that vouches for this document is expired or not yet valid.',
    'Das Zertifikat, das für dieses Dokument bürgt, ist abgelaufen oder noch nicht gültig.',
  ],

  'headline.undetermined': [
    'The document could not be fully checked.',
    'Das Dokument ließ sich nicht vollständig prüfen.',
  ],
  'advice.undetermined': [
    'Check the document by other means.',
    'Prüfen Sie das Dokument auf anderem Weg.',
  ],
  'headline.chain.unknown-issuer': [
    'The issuer is not known to this station: {name} ({state:country}).',
    'Der Aussteller ist dieser Station nicht bekannt: {name} ({state:country}).',
  ],
  'advice.chain.unknown-issuer': [
    'Check the document by other means, and have a current master list imported.',
    'Prüfen Sie das Dokument auf anderem Weg, und lassen Sie eine aktuelle Masterliste importieren.',
  ],
  'headline.revocation.no-crl': [
    'This station has no revocation list for {state:country}, so the signer may have been revoked.',
    'Dieser Station fehlt die Sperrliste für {state:country}; der Signierer könnte gesperrt sein.',
  ],
  'advice.revocation.no-crl': IMPORT_CRL,
  'headline.revocation.stale': [
    'The revocation list for {state:country} is not current, so the signer may have been revoked.',
    'Die Sperrliste für {state:country} ist nicht aktuell; der Signierer könnte gesperrt sein.',
  ],
  'advice.revocation.stale': IMPORT_CRL,
  'headline.id-card.no-rights': [
    'This ID card needs a terminal certificate to be read: it is neither broken nor shown to be forged.',
    'Dieser Ausweis lässt sich nur mit Terminalzertifikat lesen; er ist weder defekt noch als gefälscht erkannt.',
  ],
  'advice.id-card.no-rights': [
    'Check the card by other means, or have a terminal certificate for it imported.',
    'Prüfen Sie den Ausweis auf anderem Weg, oder lassen Sie ein Terminalzertifikat importieren.',
  ],
  'headline.undetermined.chip.authenticity': [
    'The chip has not proven that it is the original.',
    'Der Chip hat nicht nachgewiesen, das Original zu sein.',
  ],
  'headline.chip.id-card-offline': [
    "An ID card's data can be proven only by reading the card itself.",
    'Die Daten eines Ausweises lassen sich nur durch Lesen des Ausweises selbst nachweisen.',
  ],
  'headline.undetermined.data.format': [
    'A file on the chip is malformed ({file}).',
    'Eine Datei auf dem Chip ist fehlerhaft aufgebaut ({file}).',
  ],
  'headline.signature.absent': [
    "The issuer's signature ({file}) is missing, so nothing could be verified.",
    'Die Signatur des Ausstellers ({file}) fehlt, daher ließ sich nichts prüfen.',
  ],
  'headline.hashes.nothing-read': INCOMPLETE,
  'headline.hashes.missing': INCOMPLETE,
  'headline.holder.not-read': INCOMPLETE,
  'headline.mrz.optional-differs': [
    "The printed MRZ differs from the chip's in its optional data.",
    'Die gedruckte MRZ weicht in den optionalen Daten von der im Chip ab.',
  ],
  'advice.mrz.optional-differs': [
    'Enter the MRZ again. If it still differs, check the document by other means.',
    'Erfassen Sie die MRZ erneut. Weicht sie weiter ab, prüfen Sie das Dokument auf anderem Weg.',
  ],

  'summary.authentic': [
    'The data is as the issuing state signed it.',
    'Die Daten sind so, wie der Ausstellerstaat sie signiert hat.',
  ],
  'summary.id-card': [
    "The card's key is as the issuing state signed it.",
    'Der Schlüssel des Ausweises ist so, wie der Ausstellerstaat ihn signiert hat.',
  ],
  'summary.chain.unknown-issuer': [
    'The trust store lacks the issuer {name} ({state:country}).',
    'Im Vertrauensspeicher fehlt der Aussteller {name} ({state:country}).',
  ],
  'summary.chain.forged': [
    'The signer falsely claims to be certified by {name} ({state:country}).',
    'Der Signierer gibt fälschlich vor, von {name} ({state:country}) zertifiziert zu sein.',
  ],
  'summary.waived': [
    "The issuing state's signature is good; the policy waives the missing revocation list.",
    'Die Signatur des Ausstellerstaats stimmt; auf die fehlende Sperrliste verzichtet die Richtlinie.',
  ],
} as const;
