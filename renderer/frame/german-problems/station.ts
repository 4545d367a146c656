import type { Translations } from './translation';

const AGAIN = 'Lesen Sie das Dokument erneut.';
const COPY = 'Beschaffen Sie eine unbeschädigte Kopie.';
const BUG = 'Versuchen Sie es erneut. Wenn es wieder geschieht, melden Sie den Fehler.';
const ADMIN = 'Wenden Sie sich an die Administration.';

/** What can go wrong with files, stores and credentials, by code. */
export const STATION_PROBLEMS: Translations = {
  internal: ['Ein unerwarteter Fehler ist aufgetreten.', BUG, 'message'],
  'engine-stopped': ['Der Prüfprozess wurde unerwartet beendet. Er startet von selbst neu.', BUG],
  'bad-request': [
    'Die Anfrage wurde abgelehnt.',
    'Prüfen Sie Ihre Eingabe oder wählen Sie die Datei erneut.',
    'message',
  ],
  'fixed-by-policy': ['Die Richtlinie dieser Station erlaubt das nicht.', ADMIN],
  'bad-settings': [
    'Eine Datei mit Einstellungen ist fehlerhaft.',
    'Korrigieren Sie die Datei und starten Sie neu.',
    'message',
  ],
  'newer-format': [
    'Die Datei stammt von einer neueren Version von Vidimus und bleibt unverändert.',
    'Aktualisieren Sie Vidimus.',
    'message',
  ],
  'unreadable-file': [
    'Eine Datei lässt sich nicht lesen.',
    'Prüfen Sie Pfad und Zugriffsrechte.',
    'message',
  ],
  'unwritable-file': [
    'Eine Datei lässt sich nicht schreiben.',
    'Prüfen Sie Pfad, Zugriffsrechte und freien Speicherplatz.',
    'message',
  ],
  malformed: [
    'Die Daten sind fehlerhaft aufgebaut.',
    'Lesen Sie das Dokument erneut oder beschaffen Sie eine unbeschädigte Kopie.',
    'message',
  ],
  'over-limit': [
    'Die Eingabe überschreitet eine Grenze.',
    'Keine echte Eingabe ist so groß. Prüfen Sie, ob es die richtige ist.',
    'message',
  ],
  'nothing-to-save': ['Es gibt keine Prüfung zum Speichern.', AGAIN],
  'ambiguous-dump': [
    'Zwei verschiedene Dateien sind von derselben Art.',
    'Legen Sie jedes Dokument in einen eigenen Ordner.',
    'message',
  ],
  'bad-zip': ['Das ZIP-Archiv lässt sich nicht entpacken.', COPY, 'message'],
  'no-document': [
    'Hier ist kein Dokument, das sich prüfen ließe.',
    'Wählen Sie eine gespeicherte Prüfung oder einen Ordner mit EF.SOD.',
    'message',
  ],
  'unknown-file': [
    'Das ist weder Chipdatei noch Zertifikat oder Liste.',
    'Wählen Sie eine solche Datei, binär oder als Hex, Base64 oder PEM.',
    'message',
  ],
  'damaged-inspection': ['Die gespeicherte Prüfung ist beschädigt.', COPY, 'message'],
  'passphrase-needed': ['Die Datei ist verschlüsselt.', 'Geben Sie ihre Passphrase ein.'],
  'wrong-passphrase': [
    'Die Passphrase ist falsch, oder die Datei wurde verändert.',
    'Geben Sie die Passphrase ein, mit der sie gespeichert wurde.',
  ],
  'weak-passphrase': [
    'Die Passphrase ist zu kurz.',
    'Wählen Sie eine längere: Nur sie schützt den Schlüssel.',
    'message',
  ],
  'result-gone': ['Dieses Ergebnis ist nicht mehr vorhanden.', 'Prüfen Sie die Dateien erneut.'],
  'unusable-trust-file': [
    'Die Datei lässt sich nicht als Zertifikat oder Liste verwenden.',
    'Wählen Sie Zertifikate, Sperrlisten, Masterlisten oder LDIF-Dateien.',
    'message',
  ],
  'trust-store-busy': [
    'Ein anderes Programm schreibt gerade den Vertrauensspeicher.',
    'Warten Sie dessen Ende ab. Es wurde nichts geändert.',
  ],
  'trust-store-damaged': [
    'Der Vertrauensspeicher ist beschädigt.',
    'Stellen Sie eine Sicherung wieder her, oder verschieben Sie ihn und importieren Sie neu.',
    'message',
  ],
  'unknown-entry': [
    'Dieser Eintrag ist nicht im Vertrauensspeicher.',
    'Wählen Sie einen Eintrag der aktuellen Liste.',
  ],
  'ambiguous-entry': [
    'Mehrere Einträge beginnen mit dieser Kennung.',
    'Geben Sie mehr Zeichen der Kennung an.',
  ],
  'entry-distrusted': [
    'Ohne diesen Eintrag brächte die nächste Liste den misstrauten Schlüssel zurück.',
    'Lassen Sie ihn stehen, oder vertrauen Sie ihm vor dem Entfernen wieder.',
  ],
  'not-an-anchor': ['Das ist kein CSCA-Zertifikat.', 'Entfernen Sie den Eintrag stattdessen.'],
  'broken-chain': ['Eine Signatur in der Zertifikatskette ist ungültig.', COPY, 'message'],
  'missing-certificate': [
    'In der Zertifikatskette fehlt ein Glied.',
    'Importieren Sie das fehlende Zertifikat.',
    'message',
  ],
  'certificate-expired': [
    'Ein Zertifikat der Kette ist abgelaufen.',
    'Importieren Sie seinen Nachfolger.',
    'message',
  ],
  'certificate-not-yet-valid': [
    'Ein Zertifikat der Kette gilt noch nicht.',
    'Prüfen Sie die Uhr dieser Station.',
    'message',
  ],
  'unusable-cvca': [
    'Das CVCA-Zertifikat ist nicht verwendbar.',
    'Wählen Sie ein selbstsigniertes CVCA-Zertifikat.',
    'message',
  ],
  'ambiguous-files': [
    'Die Auswahl ist nicht eindeutig.',
    'Wählen Sie ein Terminalzertifikat und einen Schlüssel.',
    'message',
  ],
  'unknown-format': [
    'Die Datei enthält weder CV-Zertifikat noch Schlüssel.',
    'Wählen Sie CV-Zertifikate und einen Schlüssel als PKCS#8, SEC1 oder PKCS#1.',
    'message',
  ],
  'no-terminal-certificate': [
    'Keine der Dateien ist das CV-Zertifikat eines Terminals.',
    'Wählen Sie es zusammen mit den übrigen Dateien.',
  ],
  'no-key': [
    'Der private Schlüssel zum Zertifikat fehlt.',
    'Wählen Sie auch die Schlüsseldatei oder die PKCS#11-Bibliothek des Tokens.',
    'message',
  ],
  'wrong-key': [
    'Der Schlüssel passt nicht zum Zertifikat.',
    'Verwenden Sie den privaten Schlüssel dieses Zertifikats.',
    'message',
  ],
  'wrong-sector-key': [
    'Der Sektorschlüssel passt nicht zum Zertifikat.',
    'Lassen Sie ihn weg oder beschaffen Sie den richtigen.',
    'message',
  ],
  'invalid-request': [
    'Der Zertifikatsantrag ist so nicht möglich.',
    'Korrigieren Sie Ihre Angaben.',
    'message',
  ],
  'damaged-credential': [
    'Eine gespeicherte Berechtigung ist beschädigt.',
    'Entfernen Sie sie und importieren Sie sie erneut.',
    'message',
  ],
  'unknown-credential': [
    'Diese Berechtigung gibt es nicht.',
    'Wählen Sie eine aus der aktuellen Liste.',
  ],
  'token-unavailable': [
    'Das Token ist nicht erreichbar.',
    'Prüfen Sie Token und PKCS#11-Bibliothek.',
    'message',
  ],
  'wrong-token-pin': [
    'Das Token hat seine PIN abgelehnt.',
    'Prüfen Sie die PIN: Nach wenigen Fehlversuchen sperrt sich ein Token.',
  ],
  'bad-apdu': ['Das ist keine gültige APDU.', 'Geben Sie ein Kommando in Hex ein.', 'message'],
  'bad-key': [
    'Die Schlüssel sind nicht verwendbar.',
    'Geben Sie die Sitzungsschlüssel als ENC:MAC in Hex an.',
    'message',
  ],
  'unknown-log-format': [
    'Das ist kein APDU-Protokoll in einem bekannten Format.',
    'Wählen Sie ein Protokoll in einem dieser Formate.',
    'remedy',
  ],
  'unknown-document': [
    'Das Protokoll enthält dieses Dokument nicht.',
    'Wählen Sie eines, das es enthält.',
  ],
  'too-long-to-copy': [
    'Der Mitschnitt ist zu lang für die Zwischenablage.',
    'Exportieren Sie ihn als Datei.',
  ],
};
