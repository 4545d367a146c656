import { VidimusError } from '../common/errors';
import { effectiveChat, type Chat } from './chat';
import { cvKeyOf, isCvSignedBy, type CvCertificate, type CvKey } from './cv-certificate';

/** What the certificates at hand show about one of them. */
export type CvStanding =
  /** `issuers` leads upwards to the first CVCA, whose key is taken as it is. */
  | { status: 'verified'; key: CvKey; issuers: CvCertificate[] }
  | { status: 'issuer-missing'; reference: string }
  | { status: 'bad-signature'; certificate: CvCertificate };

/** Only a CVCA issues to CVCAs and DVs, and only a DV to terminals. */
function mayIssue(issuer: CvCertificate, holder: CvCertificate): boolean {
  if (issuer.chr !== holder.car || issuer.role === 'terminal') return false;
  if (holder.role === 'cvca') return issuer.role === 'cvca';
  // References are not unique between PKIs, but a chain keeps its algorithm below the CVCA.
  if (issuer.publicKey.suite.scheme !== holder.publicKey.suite.scheme) return false;
  return (issuer.role === 'cvca') === (holder.role !== 'terminal');
}

function verifyUnder(certificate: CvCertificate, issuer: CvKey): CvKey | undefined {
  try {
    return isCvSignedBy(certificate, issuer) ? cvKeyOf(certificate, issuer) : undefined;
  } catch (error) {
    if (error instanceof VidimusError) return undefined;
    throw error;
  }
}

/** Checks signatures from the nearest CVCA in `pool` down. Dates and terminal types are not its business. */
export function cvStanding(certificate: CvCertificate, pool: readonly CvCertificate[]): CvStanding {
  const known = new Map<CvCertificate, CvStanding>();

  const asIssuer = (issuer: CvCertificate): CvStanding => {
    if (issuer.role !== 'cvca') return standingOf(issuer);
    if ('key' in issuer.publicKey)
      return { status: 'verified', key: issuer.publicKey, issuers: [] };
    // A link certificate may leave out a curve that does not change.
    const standing = standingOf(issuer);
    return standing.status === 'verified' ? { ...standing, issuers: [] } : standing;
  };

  const standingOf = (holder: CvCertificate): CvStanding => {
    let standing = known.get(holder);
    if (standing) return standing;
    // Entered first, so that certificates which name each other end here.
    known.set(holder, (standing = { status: 'issuer-missing', reference: holder.car }));
    const selfSigned = holder.role === 'cvca' && holder.car === holder.chr;
    for (const issuer of selfSigned ? [holder] : pool.filter((it) => mayIssue(it, holder))) {
      const above = asIssuer(issuer);
      if (above.status !== 'verified') {
        if (standing.status !== 'bad-signature') standing = above;
        continue;
      }
      const key = verifyUnder(holder, above.key);
      const issuers = selfSigned ? [] : [issuer, ...above.issuers];
      standing = key
        ? { status: 'verified', key, issuers }
        : { status: 'bad-signature', certificate: holder };
      if (key) break;
    }
    known.set(holder, standing);
    return standing;
  };

  return standingOf(certificate);
}

/** The AND of the rights along a chain that ends with the terminal's certificate. */
export function effectiveRights(chain: readonly [...CvCertificate[], CvCertificate]): Chat {
  const chats = chain.map(({ chat }) => chat);
  return effectiveChat((chain.at(-1) as CvCertificate).chat, chats);
}

/**
 * What to send to a chip that trusts one of `references`, its newest first: link certificates,
 * the DV's and the terminal's, in that order. Signatures are checked wherever the issuer's key is
 * at hand; dates are left to the chip, which has a date of its own.
 * Throws `missing-certificate`, which names the gap, or `broken-chain`.
 */
export function buildCvChain(
  references: readonly string[],
  terminal: CvCertificate,
  pool: readonly CvCertificate[],
): { reference: string; certificates: CvCertificate[] } {
  const chains = [[terminal]];
  const seen = new Set([terminal.fingerprint]);
  let broken: CvCertificate | undefined;
  let longest = [terminal];
  // Breadth first, so the chain with the fewest links wins.
  for (const chain of chains) {
    const top = chain[0] as CvCertificate;
    const standing = cvStanding(top, pool);
    if (standing.status === 'bad-signature') {
      broken ??= standing.certificate;
      continue;
    }
    if (top.role !== 'terminal' && references.includes(top.car)) {
      return { reference: top.car, certificates: chain };
    }
    longest = chain;
    const proven = standing.status === 'verified' ? standing.issuers[0] : undefined;
    for (const issuer of pool) {
      if (!mayIssue(issuer, top) || issuer.car === issuer.chr || seen.has(issuer.fingerprint))
        continue;
      if (proven && !sameKey(issuer, proven)) continue;
      seen.add(issuer.fingerprint);
      chains.push([issuer, ...chain]);
    }
  }
  throw broken ? brokenChain(broken) : missingCertificate(references, longest, pool);
}

function sameKey(a: CvCertificate, b: CvCertificate): boolean {
  const identity = ({ publicKey }: CvCertificate) => {
    const key = 'key' in publicKey ? publicKey.key : publicKey;
    return 'point' in key ? key.point.join() : 'modulus' in key && key.modulus;
  };
  return identity(a) === identity(b);
}

function brokenChain({ chr, car }: CvCertificate): VidimusError {
  return new VidimusError(
    'broken-chain',
    `The signature on the certificate ${chr} does not verify under the key of its issuer ${car}.`,
    `Get an undamaged copy of ${chr} and import it.`,
  );
}

/** The CVCA keys that link certificates lead to from `references`, the furthest last. */
function reachable(references: readonly string[], pool: readonly CvCertificate[]): string[] {
  const reached = new Set([...references].reverse());
  for (const reference of reached) {
    for (const { role, car, chr } of pool)
      if (role === 'cvca' && car === reference) reached.add(chr);
  }
  return [...reached];
}

function missingCertificate(
  references: readonly string[],
  chain: CvCertificate[],
  pool: readonly CvCertificate[],
): VidimusError {
  const { car, chr, role } = chain[0] as CvCertificate;
  const missing = (message: string, remedy: string) =>
    new VidimusError('missing-certificate', message, remedy);
  if (role === 'terminal') {
    return missing(
      `The DV certificate ${car}, which issued ${chr}, is missing.`,
      `Import ${car} into the trust store.`,
    );
  }
  const trusted = references.join(' and ') || 'no CVCA';
  const from = reachable(references, pool).at(-1) ?? '';
  // A reference ends in a sequence number of five characters (TR-03110-3, A.6.1).
  if (from.slice(0, -5) !== car.slice(0, -5)) {
    return missing(
      `The chip trusts ${trusted}, and no link certificate leads from there to ${car}, which issued ${chr}.`,
      'Use a terminal certificate under the CVCA of the issuing state, or import the missing link.',
    );
  }
  const dv = chain.at(-2) as CvCertificate;
  if (from > dv.car) {
    return missing(
      `The chip trusts ${trusted}, which is newer than ${dv.car}, the issuer of ${dv.chr}.`,
      `Get a DV and a terminal certificate under ${from}.`,
    );
  }
  return missing(
    `The chip trusts ${trusted}, and the link certificate from ${from} to ${car} is missing.`,
    `Import every link certificate between ${from} and ${car} into the trust store.`,
  );
}
