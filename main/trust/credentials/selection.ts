import { VidimusError } from '../../common/errors';
import { chatRights, makeChat, type Chat, type TerminalType } from '../../pki/chat';
import { cvValidityAt, type CvCertificate } from '../../pki/cv-certificate';
import { buildCvChain, effectiveRights } from '../../pki/cv-chain';
import type { TerminalCredential } from './credential';

/** A credential with the way to it from a key that the chip trusts. */
export interface Authorization {
  credential: TerminalCredential;
  /** Link certificates, the DV's and the terminal's, in the order to send. */
  chain: CvCertificate[];
  /** The AND along the chain, as far as the terminal can know it. */
  rights: Chat;
}

export interface ChipDemand {
  type: TerminalType;
  /** From EF.CVCA or the last answer of PACE, the most recent first. */
  references: readonly string[];
  /** The CV certificates of the trust store. */
  pool: readonly CvCertificate[];
  now: Date;
}

const CERTIFICATE_NAMES = {
  IS: 'inspection system',
  AT: 'authentication terminal',
  ST: 'signature terminal',
};

/**
 * The newest credential that the chip can accept. Throws `no-credentials`, or the reason why the
 * closest one will not do: `certificate-expired`, `certificate-not-yet-valid`,
 * `missing-certificate` or `broken-chain`.
 */
export function selectCredential(
  credentials: readonly TerminalCredential[],
  { type, references, pool, now }: ChipDemand,
): Authorization {
  const faults: VidimusError[] = [];
  const candidates = ofType(credentials, type).sort((a, b) =>
    b.certificate.effective.localeCompare(a.certificate.effective),
  );
  for (const credential of candidates) {
    try {
      // Of a DV's two certificates for one key, the one in date is then found first.
      const known = [...credential.issuers, ...pool].sort(
        (a, b) => Number(!!dateFault(a, now)) - Number(!!dateFault(b, now)),
      );
      const chain = buildCvChain(references, credential.certificate, known).certificates;
      const fault = chain.map((it) => dateFault(it, now)).find(Boolean);
      if (fault) throw fault;
      const root = known.filter(({ role, chr }) => role === 'cvca' && chr === chain[0]?.car);
      const rights = effectiveRights([...root.slice(0, 1), ...chain, credential.certificate]);
      return { credential, chain, rights };
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      faults.push(error);
    }
  }
  // A chain that is merely missing is most likely one for another state's documents.
  throw (
    faults.find(({ code }) => code !== 'missing-certificate') ??
    faults[0] ??
    new VidimusError(
      'no-credentials',
      `This station has no ${CERTIFICATE_NAMES[type]} certificate.`,
      'Import one with its key: on the Credentials screen, or with "vidimus terminal import".',
    )
  );
}

/**
 * The CHAT for PACE, which comes before the chip names its CVCA: all that any credential of an
 * authentication terminal may do, short of changing the card. Undefined without such a credential.
 */
export function chatToRequest(credentials: readonly TerminalCredential[]): Chat | undefined {
  const terminals = ofType(credentials, 'AT');
  const rights = terminals
    .flatMap(({ certificate }) => chatRights(certificate.chat))
    .filter((right) => !/^(write|install|pin)-/.test(right));
  return terminals.length > 0 ? makeChat('AT', 'terminal', rights) : undefined;
}

function ofType(credentials: readonly TerminalCredential[], type: TerminalType) {
  return credentials.filter(({ certificate }) => certificate.chat.type === type);
}

/**
 * A chip has no clock, and moves its date forward to that of certificates it accepts. So it might
 * take an expired one, and one from the future would do it lasting harm. Links may have expired
 * (TR-03110-3, 2.5).
 */
function dateFault(certificate: CvCertificate, now: Date): VidimusError | undefined {
  const { chr, role, effective, expires } = certificate;
  const validity = cvValidityAt(certificate, now);
  if (validity === 'not-yet-valid') {
    return new VidimusError(
      'certificate-not-yet-valid',
      `The certificate ${chr} is not valid before ${effective}.`,
      "Check this station's clock, or use the certificate that is in force.",
    );
  }
  if (validity === 'valid' || role === 'cvca') return undefined;
  return new VidimusError(
    'certificate-expired',
    `The certificate ${chr} expired on ${expires}.`,
    `Import its successor. Your Document Verifier issues it.`,
  );
}
