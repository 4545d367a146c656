import type { Translations } from './translation';

const AGAIN = 'Lesen Sie das Dokument erneut.';
const STILL = 'Legen Sie das Dokument erneut auf und halten Sie es still.';
const EXAM = 'Lesen Sie erneut. Wenn es wieder geschieht, lassen Sie das Dokument untersuchen.';

/** What can go wrong with a reader or a chip, by code. */
export const READING_PROBLEMS: Translations = {
  'no-library': [
    'Kartenleser sind nicht nutzbar, weil die PC/SC-Bibliothek oder ihr Addon fehlt.',
    'Lassen Sie sie installieren und starten Sie Vidimus neu.',
    'remedy',
  ],
  'no-service': [
    'Der Smartcard-Dienst läuft nicht oder antwortet nicht.',
    'Lassen Sie den Dienst starten. Vidimus verbindet sich dann von selbst.',
    'remedy',
  ],
  'no-permission': [
    'Der Smartcard-Dienst weist dieses Benutzerkonto ab.',
    'Lassen Sie sich von der Administration die Nutzung von Smartcards erlauben.',
    'remedy',
  ],
  'no-reader': [
    'Es ist kein Lesegerät angeschlossen.',
    'Schließen Sie ein kontaktloses PC/SC-Lesegerät an.',
  ],
  'unknown-reader': [
    'Dieses Lesegerät gibt es nicht.',
    'Schließen Sie es an oder wählen Sie ein anderes.',
    'message',
  ],
  'no-card': ['Auf dem Lesegerät liegt kein Dokument.', 'Legen Sie das Dokument auf.'],
  'card-removed': ['Das Dokument wurde bewegt, oder sein Chip antwortet nicht mehr.', STILL],
  'card-reset': [
    'Das System oder ein anderes Programm hat den Chip zurückgesetzt.',
    'Schließen Sie andere Smartcard-Programme und lesen Sie erneut.',
  ],
  'chip-silent': ['Der Chip hat nicht rechtzeitig geantwortet.', STILL],
  'chip-changed': [
    'Während des Lesens hat ein anderer Chip geantwortet.',
    'Legen Sie nur ein Dokument auf, halten Sie es still und lesen Sie erneut.',
  ],
  'reader-busy': [
    'Eine andere Prüfung oder ein anderes Programm nutzt die Karte.',
    'Warten Sie deren Ende ab und versuchen Sie es erneut.',
  ],
  'reader-lost': [
    'Die Verbindung zum Lesegerät ist abgerissen.',
    'Prüfen Sie das Kabel und versuchen Sie es erneut.',
  ],
  'reader-no-extended': [
    'Der Chip braucht lange APDUs, die nicht verfügbar waren.',
    'Verwenden Sie ein Lesegerät, das Extended Length unterstützt.',
  ],
  'needs-short-apdus': [
    'Die Karte hat die Sitzung wegen eines langen Kommandos beendet.',
    'Lesen Sie erneut und erzwingen Sie kurze APDUs.',
  ],
  'transmit-failed': [
    'Das Lesegerät hat ein Kommando nicht übertragen.',
    'Halten Sie das Dokument still. Wenn es wieder geschieht, nehmen Sie ein anderes Lesegerät.',
  ],
  cancelled: ['Der Vorgang wurde abgebrochen.', 'Starten Sie ihn bei Bedarf erneut.'],
  'wrong-password': [
    'Der Chip hat den Schlüssel abgelehnt.',
    'Vergleichen Sie Ihre Eingabe mit dem Dokument oder dem PIN-Brief.',
  ],
  'password-needed': ['Der Chip lässt sich so nicht öffnen.', 'Geben Sie die MRZ ein.'],
  'invalid-password': [
    'Die Eingabe hat nicht 4 bis 12 Ziffern und wurde nicht versucht.',
    'Geben Sie nur die Ziffern ein.',
  ],
  'bac-refused': [
    'Der Chip lehnt BAC ab. Möglicherweise kennt er nur PACE.',
    'Lassen Sie das Protokoll automatisch wählen und prüfen Sie die MRZ.',
  ],
  'not-offered': [
    'Der Chip bietet das verlangte Verfahren nicht an.',
    'Lassen Sie das Verfahren automatisch wählen.',
    'message',
  ],
  'no-application': [
    'Der Chip enthält weder ein Reisedokument noch eine eID.',
    'Prüfen Sie, ob das richtige Dokument und keine weitere Karte aufliegt.',
  ],
  'chip-refused': ['Der Chip hat ein Kommando abgelehnt.', EXAM, 'message'],
  'bad-mac': ['Eine Antwort des Chips trug keine gültige Prüfsumme und wurde verworfen.', EXAM],
  'unprotected-answer': ['Eine Antwort des Chips kam ungeschützt und wurde verworfen.', EXAM],
  'session-ended': ['Der Chip hat die gesicherte Verbindung beendet.', STILL],
  'session-closed': ['Die Sitzung ist beendet.', AGAIN],
  'channel-closed': ['Es ist kein Kanal offen.', AGAIN],
  'invalid-public-key': ['Ein öffentlicher Schlüssel des Chips ist ungültig.', EXAM],
  'chip-not-authenticated': ['Der Echtheitsnachweis des Chips ist falsch.', EXAM],
  'unsupported-algorithm': [
    'Ein verwendetes Verfahren wird nicht unterstützt.',
    'Lassen Sie das Dokument untersuchen.',
    'message',
  ],
  'bad-image': [
    'Das Bild lässt sich nicht anzeigen.',
    'Vergleichen Sie die Person mit dem gedruckten Lichtbild.',
    'message',
  ],
  'pin-suspended': [
    'Die PIN ist angehalten.',
    'Es bleibt ein Versuch. Geben Sie die CAN ein, um ihn freizugeben.',
  ],
  'pin-blocked': ['Die PIN ist gesperrt.', 'Entsperren Sie sie mit der PUK.'],
  'pin-deactivated': [
    'Die PIN ist deaktiviert.',
    'Nur die ausstellende Behörde kann sie aktivieren.',
  ],
  'puk-suspended': [
    'Die PUK ist angehalten.',
    'Es bleibt ein Versuch. Geben Sie die CAN ein, um ihn freizugeben.',
  ],
  'puk-blocked': ['Die PUK ist gesperrt.', 'Wenden Sie sich an die ausstellende Behörde.'],
  'puk-deactivated': ['Die PUK ist deaktiviert.', 'Wenden Sie sich an die ausstellende Behörde.'],
  'pin-last-try': [
    'Für die PIN bleibt ein Versuch. Eine falsche Eingabe sperrt sie.',
    'Bestätigen Sie, dass der letzte Versuch genutzt werden soll.',
  ],
  'pin-not-allowed': [
    'Alle Verfahren durchzuprobieren könnte PIN oder PUK sperren.',
    'Verwenden Sie die MRZ oder die CAN.',
  ],
  'invalid-pin': ['Die neue PIN hat nicht sechs Ziffern.', 'Wählen Sie sechs Ziffern.'],
  'invalid-question': [
    'Diese Frage lässt sich dem Ausweis nicht stellen.',
    'Korrigieren Sie das Alter oder die Wohnort-ID.',
    'message',
  ],
  'no-credentials': [
    'Die Karte verlangt ein Terminalzertifikat, und die Station hat keines.',
    'Importieren Sie unter „Berechtigung“ ein Zertifikat mit seinem Schlüssel.',
  ],
  'credential-locked': [
    'Der Schlüssel des Terminals ist gesperrt.',
    'Entsperren Sie ihn unter „Berechtigung“ und lesen Sie erneut.',
    'message',
  ],
  'chip-authentication-needed': [
    'Die Terminal-Authentisierung setzt die Chip-Authentisierung voraus.',
    'Erzwingen Sie nicht allein die Aktive Authentisierung.',
  ],
  'certificate-refused': [
    'Der Chip hat ein Zertifikat der Kette abgelehnt.',
    'Prüfen Sie, ob die Kette zu diesem Dokument gehört und aktuell ist.',
    'message',
  ],
  'terminal-refused': [
    'Der Chip hat das Zertifikat anerkannt, das Terminal aber abgelehnt.',
    'Prüfen Sie Terminaltyp, Rechte und Schlüssel des Zertifikats.',
    'message',
  ],
};
