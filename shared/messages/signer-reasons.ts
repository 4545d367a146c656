/** The reasons of the checks on signatures, signers and the issuing state. */
export const SIGNER_REASONS = {
  'signature.valid': ['{file} is signed by {signer}.', '{file} ist von {signer} signiert.'],
  'signature.content-altered': [
    'The content of {file} was changed after signing: its digest differs from the signed one.',
    'Der Inhalt von {file} wurde nach dem Signieren verändert: Sein Hashwert weicht vom signierten ab.',
  ],
  'signature.wrong': [
    "The signature of {file} does not verify under its signer's key.",
    'Die Signatur von {file} passt nicht zum Schlüssel des Signierers.',
  ],
  'signature.unsigned': ['{file} bears no signature.', '{file} trägt keine Signatur.'],
  'signature.no-signer': [
    'The certificate of the signer of {file} is neither enclosed nor in the trust store.',
    'Das Zertifikat des Signierers von {file} liegt weder bei noch im Vertrauensspeicher.',
  ],
  'signature.unusable': [
    'The signature of {file} cannot be checked: {cause}',
    'Die Signatur von {file} lässt sich nicht prüfen: {cause}',
  ],
  'signature.withheld': ['The chip would not supply {file}.', 'Der Chip gibt {file} nicht heraus.'],
  'signature.absent': ['{file} was not read.', '{file} wurde nicht gelesen.'],
  'signature.id-card': [
    'An ID card with the eID application needs no EF.SOD.',
    'Ein Ausweis mit eID-Anwendung braucht kein EF.SOD.',
  ],
  'signature.not-needed': [
    'EF.CardSecurity was not read, and nothing rests on it.',
    'EF.CardSecurity wurde nicht gelesen, und nichts stützt sich darauf.',
  ],

  'signer.unknown': [
    'No signer could be established, so this could not be checked.',
    'Es ließ sich kein Signierer feststellen, daher war keine Prüfung möglich.',
  ],
  'signer.forged': [
    "The dates in a forged signer's certificate mean nothing.",
    'Die Daten in einem gefälschten Signiererzertifikat besagen nichts.',
  ],
  'chain.trusted': [
    'The signer was issued by the trusted CSCA {issuer}.',
    'Der Signierer stammt von der vertrauenswürdigen CSCA {issuer}.',
  ],
  'chain.unknown-issuer': [
    "The signer's issuer is not in the trust store: {issuer}.",
    'Der Aussteller des Signierers fehlt im Vertrauensspeicher: {issuer}.',
  ],
  'chain.unusable': [
    "The signer's certificate cannot be checked: {cause}",
    'Das Zertifikat des Signierers lässt sich nicht prüfen: {cause}',
  ],
  'chain.forged': [
    "The signer's certificate claims to be from {issuer}, but does not verify under that key.",
    'Das Signiererzertifikat gibt vor, von {issuer} zu stammen, passt aber nicht zu deren Schlüssel.',
  ],
  'chain.distrusted': [
    'The signer was issued by a CSCA that this station distrusts: {issuer}.',
    'Der Signierer stammt von einer CSCA, der diese Station misstraut: {issuer}.',
  ],
  'chain.wrong-purpose': [
    "{issuer} issued the signer's certificate, but not for signing documents.",
    '{issuer} hat das Signiererzertifikat ausgestellt, aber nicht zum Signieren von Dokumenten.',
  ],
  'chain.unknown-extension': [
    "The signer's certificate has the critical extension {oid}, whose meaning is not known.",
    'Das Signiererzertifikat hat die kritische Erweiterung {oid}, deren Bedeutung unbekannt ist.',
  ],
  'chain.wrong-type': [
    'The signer is certified for documents of type {types}, and this one is of type {code}.',
    'Der Signierer ist für Dokumente vom Typ {types} zugelassen, dieses ist vom Typ {code}.',
  ],

  'validity.valid': [
    "The signer's certificate is valid from {from} to {to}.",
    'Das Signiererzertifikat gilt von {from} bis {to}.',
  ],
  'validity.expired': [
    "The signer's certificate expired on {to}.",
    'Das Signiererzertifikat ist am {to} abgelaufen.',
  ],
  'validity.not-yet-valid': [
    "The signer's certificate is not valid before {from}.",
    'Das Signiererzertifikat gilt erst ab {from}.',
  ],
  'validity.csca': [
    "The CSCA's certificate is valid only from {from} to {to}.",
    'Das Zertifikat der CSCA gilt nur von {from} bis {to}.',
  ],

  'revocation.good': [
    'The signer is not on the CRL of {date}.',
    'Der Signierer steht nicht auf der Sperrliste vom {date}.',
  ],
  'revocation.signer': [
    "The signer's certificate was revoked on {date}.",
    'Das Signiererzertifikat wurde am {date} gesperrt.',
  ],
  'revocation.csca': [
    "The certificate of the signer's CSCA was revoked on {date}.",
    'Das Zertifikat der ausstellenden CSCA wurde am {date} gesperrt.',
  ],
  'revocation.defect-list': [
    "A defect list reports the signer's certificate as revoked.",
    'Eine Defektliste meldet das Signiererzertifikat als gesperrt.',
  ],
  'revocation.no-issuer': [
    'Revocation cannot be checked without a trusted issuer.',
    'Ohne vertrauenswürdigen Aussteller lässt sich der Sperrstatus nicht prüfen.',
  ],
  'revocation.no-crl': [
    "The trust store has no CRL for the signer's CSCA ({state:country}).",
    'Der Vertrauensspeicher hat keine Sperrliste für die CSCA des Signierers ({state:country}).',
  ],
  'revocation.stale': [
    'No current CRL for {state:country}: the latest runs from {from} to {to}.',
    'Keine aktuelle Sperrliste für {state:country}: Die neueste gilt von {from} bis {to}.',
  ],
  'revocation.waived': [
    "There is no current CRL for {state:country}, and the station's policy waives the check.",
    'Es gibt keine aktuelle Sperrliste für {state:country}; die Richtlinie der Station verzichtet darauf.',
  ],

  'country.agrees': [
    'The document, its signer and the CSCA are all of {state:country}.',
    'Dokument, Signierer und CSCA nennen denselben Staat: {state:country}.',
  ],
  'country.signer-agrees': [
    'The signer and the CSCA are of {state:country}, and no state was read from the card.',
    'Signierer und CSCA nennen denselben Staat ({state:country}); vom Ausweis wurde keiner gelesen.',
  ],
  'country.differs': [
    'The document is of {state:country}, but a certificate of {signer:country} vouches for it.',
    'Das Dokument nennt {state:country}, ein Zertifikat dafür aber {signer:country}.',
  ],
  'country.unknown-code': [
    'The country code "{code}" is not in the table, so the states cannot be compared.',
    'Der Ländercode „{code}“ steht nicht in der Tabelle, daher ist kein Vergleich möglich.',
  ],
  'country.unnamed': [
    "The signer's certificate does not name one state, so the states cannot be compared.",
    'Das Signiererzertifikat nennt keinen eindeutigen Staat, daher ist kein Vergleich möglich.',
  ],
  'country.no-csca': [
    'The signer claims to be of {state:country}, but no trusted CSCA confirms it.',
    'Der Signierer nennt {state:country}, aber keine vertrauenswürdige CSCA bestätigt das.',
  ],
} as const;
