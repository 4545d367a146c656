/** The reasons of the checks on access, on the chip and on the terminal's rights. */
export const CHIP_REASONS = {
  'access.opened': [
    'The chip was opened with the {password} by {protocol}.',
    'Der Chip wurde mit der {password} über {protocol} geöffnet.',
  ],
  'access.recorded': [
    'As recorded, the chip was opened with the {password} by {protocol}.',
    'Laut Aufzeichnung wurde der Chip mit der {password} über {protocol} geöffnet.',
  ],
  'access.refused': ['{cause}', '{cause}'],
  'access.none': [
    'The chip has no access control: anyone near it can read it.',
    'Der Chip hat keinen Zugriffsschutz: Jeder in seiner Nähe kann ihn lesen.',
  ],
  'access.no-chip': ['No chip was accessed.', 'Es wurde auf keinen Chip zugegriffen.'],

  'chip.original': [
    'The chip proved that it is the original.',
    'Der Chip hat nachgewiesen, das Original zu sein.',
  ],
  'chip.recorded': [
    "The chip's proof was recorded by the terminal that read it, and is not proven now.",
    'Der Nachweis des Chips wurde vom lesenden Terminal aufgezeichnet und ist jetzt nicht erbracht.',
  ],
  'chip.no-proof': [
    'This document has no way to prove that its chip is the original, so a copy is not excluded.',
    'Dieses Dokument kann die Echtheit seines Chips nicht nachweisen; eine Kopie ist nicht ausgeschlossen.',
  ],
  'chip.dump': [
    'Files say nothing about the chip that they came from, so a copy is not excluded.',
    'Dateien sagen nichts über den Chip aus, von dem sie stammen; eine Kopie ist nicht ausgeschlossen.',
  ],
  'chip.no-list': [
    'Without a usable EF.SOD, it is not known what the chip should be able to prove.',
    'Ohne brauchbares EF.SOD ist unbekannt, was der Chip nachweisen können müsste.',
  ],
  'chip.id-card-offline': [
    "An ID card's unsigned data is proven only while its chip is being read, not by a recorded proof.",
    'Unsignierte Ausweisdaten sind nur beim Lesen des Chips nachgewiesen, nicht durch eine Aufzeichnung.',
  ],
  'chip.no-chip': ['There is no chip to ask.', 'Es gibt keinen Chip, der antworten könnte.'],
  'chip.proven': [
    'By {protocol}, the chip proved that it holds the key in the signed {file}.',
    'Der Chip hat mit {protocol} nachgewiesen, den Schlüssel aus dem signierten {file} zu besitzen.',
  ],
  'chip.recorded-proof': [
    '{protocol} is recorded as passed with the key in the signed {file}, and is not proven now.',
    '{protocol} ist mit dem Schlüssel aus {file} als bestanden aufgezeichnet, jetzt aber nicht erbracht.',
  ],
  'chip.not-offered': [
    'The document does not offer {protocol}.',
    'Das Dokument bietet {protocol} nicht an.',
  ],
  'chip.not-needed': [
    '{protocol} was not run, since another proof was enough.',
    '{protocol} wurde nicht ausgeführt, weil ein anderer Nachweis genügte.',
  ],
  'chip.not-run': [
    'The document offers {protocol}, but it was not run.',
    'Das Dokument bietet {protocol} an, es wurde aber nicht ausgeführt.',
  ],
  'chip.refused': [
    'The chip refused {protocol}, which its signed data promises.',
    'Der Chip verweigert {protocol}, obwohl seine signierten Daten es zusagen.',
  ],
  'chip.wrong-proof': [
    'The chip failed {protocol}: it does not hold the key that its data names.',
    'Der Chip hat {protocol} nicht bestanden: Er besitzt den in seinen Daten genannten Schlüssel nicht.',
  ],
  'chip.unsigned-key': [
    'The chip ran {protocol} with a key that the issuer did not sign.',
    'Der Chip hat {protocol} mit einem Schlüssel ausgeführt, den der Aussteller nicht signiert hat.',
  ],
  'chip.key-unverified': [
    'The chip passed {protocol}, but no trusted signer vouches for the key in {file}.',
    'Der Chip hat {protocol} bestanden, doch kein vertrauenswürdiger Signierer bürgt für {file}.',
  ],
  'chip.key-withheld': [
    'The chip would not supply {file}, which it must have for {protocol}.',
    'Der Chip gibt {file} nicht heraus, das er für {protocol} haben muss.',
  ],
  'chip.key-compromised': [
    'A defect list reports that the keys of such documents for {protocol} are compromised.',
    'Eine Defektliste meldet die Schlüssel solcher Dokumente für {protocol} als kompromittiert.',
  ],
  'chip.unusable-key': [
    "The chip's key for {protocol} cannot be used: {cause}",
    'Der Schlüssel des Chips für {protocol} ist unbrauchbar: {cause}',
  ],
  'chip.cam-unbound': [
    'The chip passed PACE-CAM, but DG14 does not say that this document has it.',
    'Der Chip hat PACE-CAM bestanden, doch DG14 sieht es für dieses Dokument nicht vor.',
  ],
  'id-card.no-rights': [
    'The card shows its signed data and proves its chip only to a terminal with a certificate that it accepts.',
    'Der Ausweis zeigt signierte Daten und Chipnachweis nur einem Terminal mit anerkanntem Zertifikat.',
  ],

  'terminal.accepted': [
    'The chip accepted the rights of {holder} (version {version}).',
    'Der Chip hat die Rechte von {holder} anerkannt (Version {version}).',
  ],
  'terminal.recorded': [
    'As recorded, the chip accepted the rights of {holder} (version {version}).',
    'Laut Aufzeichnung hat der Chip die Rechte von {holder} anerkannt (Version {version}).',
  ],
  'terminal.no-credentials': [
    'This station has no terminal certificate for the chip, so protected data is present, not read.',
    'Diese Station hat kein Terminalzertifikat für den Chip; geschützte Daten sind vorhanden, aber nicht gelesen.',
  ],
  'terminal.refused': [
    'The terminal was not given rights, which is no fault of the document: {cause}',
    'Das Terminal hat keine Rechte erhalten, was nicht am Dokument liegt: {cause}',
  ],
  'terminal.not-needed': [
    'Nothing on the chip needs Terminal Authentication.',
    'Nichts auf dem Chip erfordert eine Terminal-Authentisierung.',
  ],
  'terminal.no-chip': [
    'There is no chip to show rights to.',
    'Es gibt keinen Chip, dem Rechte vorzulegen wären.',
  ],
} as const;
