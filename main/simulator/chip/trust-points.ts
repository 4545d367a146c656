import { concat, fromLatin1 } from '../../common/bytes';
import type { HashName } from '../../crypto/hash';
import { encodeTlv } from '../../iso7816/tlv';
import { effectiveChat, type Chat } from '../../pki/chat';
import {
  CV_TAG,
  cvDate,
  cvKeyOf,
  isCvSignedBy,
  parseCvCertificate,
  type CvCertificate,
  type CvKey,
} from '../../pki/cv-certificate';
import { refuse, SW } from './status';

const CVCA_FILE_BYTES = 36;
const KEPT_PER_TYPE = 2;

/** A public key that the chip has accepted, with what it must remember (TR-03110-3, A.7.2.3). */
export interface ImportedKey {
  certificate: CvCertificate;
  key: CvKey;
  /** The effective authorization. */
  rights: Chat;
  /** The hash with which the certificate was signed. */
  hash: HashName;
}

/** The CVCA keys and the date, which a chip keeps for good (TR-03110-3, 2.5). */
export class TrustPoints {
  /** The most recent first. */
  private points: ImportedKey[];
  private date: string;

  constructor(certificates: Uint8Array[], personalized: Date) {
    this.date = cvDate(personalized);
    this.points = certificates.map((bytes) => {
      const certificate = parseCvCertificate(bytes);
      const key = cvKeyOf(certificate);
      return { certificate, key, rights: certificate.chat, hash: key.suite.hash };
    });
  }

  find(reference: string): ImportedKey | undefined {
    return this.points.find(({ certificate }) => certificate.chr === reference);
  }

  references(type: Chat['type']): string[] {
    return this.points.filter((it) => it.rights.type === type).map((it) => it.certificate.chr);
  }

  cvcaFile(): Uint8Array {
    const objects = this.references('IS').map((name) => encodeTlv(CV_TAG.car, fromLatin1(name)));
    return concat(...objects, new Uint8Array(CVCA_FILE_BYTES)).subarray(0, CVCA_FILE_BYTES);
  }

  /** Validates a certificate under `issuer`. A link certificate becomes a trust point. */
  accept(certificate: CvCertificate, issuer: ImportedKey): ImportedKey {
    const { role, chat } = certificate;
    const above = issuer.certificate;
    const fits = above.role !== 'terminal' && (above.role === 'cvca') === (role !== 'terminal');
    if (!fits || certificate.car !== above.chr || chat.type !== above.chat.type) {
      refuse(SW.WRONG_DATA);
    }
    if (!isCvSignedBy(certificate, issuer.key)) refuse(SW.VERIFICATION_FAILED);
    // An expired CVCA key still verifies the link to its successor, and nothing else.
    if (role !== 'cvca' && (certificate.expires < this.date || above.expires < this.date)) {
      refuse(SW.NOT_USABLE);
    }

    const imported = {
      certificate,
      key: cvKeyOf(certificate, issuer.key),
      rights: role === 'cvca' ? chat : effectiveChat(chat, [issuer.rights]),
      hash: issuer.key.suite.hash,
    };
    const accurate = role !== 'terminal' || above.role === 'dv-domestic';
    if (accurate && certificate.effective > this.date) this.date = certificate.effective;
    if (role === 'cvca') this.enable(imported);
    return imported;
  }

  private enable(point: ImportedKey): void {
    const others = this.points.filter((it) => it.certificate.chr !== point.certificate.chr);
    const ofType = (it: ImportedKey) => it.rights.type === point.rights.type;
    const kept = [point, ...others.filter(ofType)]
      .sort((a, b) => b.certificate.effective.localeCompare(a.certificate.effective))
      .slice(0, KEPT_PER_TYPE);
    this.points = [...kept, ...others.filter((it) => !ofType(it))];
  }
}
