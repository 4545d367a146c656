import type { CertificateSummary, FileStatus, Policy, Report } from '../../../shared/report';
import { FILES } from '../../lds/files';
import { type Certificate, certificateKey } from '../../pki/certificate';
import type { TrustView } from '../../trust/trust-view';
import type { Evidence } from '../evidence';
import { mrzDifferences } from './checks/mrz-match';
import { tolerancesOf } from './deviations';
import { Facts } from './facts';
import { runChecks } from './run-checks';
import { isSpecimenKey } from './specimen';
import { verdictOf } from './verdict';

export interface JudgeOptions {
  trust: TrustView;
  /** By default, a current CRL is required. */
  policy?: Policy | undefined;
  /** The time at which certificates, CRLs and the document must be valid. */
  at: Date;
}

/** The only place where a verdict is made. It is pure, and no evidence makes it throw. */
export function judge(evidence: Evidence, options: JudgeOptions): Report {
  const { trust, at, policy = { revocation: 'require' } } = options;
  const facts = new Facts(evidence, { trust, policy, at });
  const checks = runChecks(facts);
  const { origin, recorded, readAt, access, printedMrz, problem, trace, eid, terminal } = evidence;
  const { signer, csca } = facts.securityObjects[0] ?? {};
  const last = trace.at(-1);
  return {
    format: 1,
    ...verdictOf(facts, checks),
    specimen:
      origin === 'simulator' ||
      facts.securityObjects.some((it) => it.csca && isSpecimenKey(certificateKey(it.csca))),
    origin,
    recorded,
    ...(readAt !== undefined && { readAt }),
    judgedAt: at.toISOString(),
    checks,
    document: facts.document,
    ...(printedMrz &&
      facts.mrz && {
        printedMrz: {
          lines: printedMrz.lines ?? [],
          differences: mrzDifferences(printedMrz, facts.mrz),
        },
      }),
    files: fileStatuses(facts),
    ...(signer && { signer: summarize(signer) }),
    ...(csca && { csca: summarize(csca) }),
    access: {
      protocol: access?.protocol ?? 'none',
      ...(access?.parameterId !== undefined && { parameterId: access.parameterId }),
    },
    ...(terminal && { terminal }),
    ...(eid && { eid }),
    tolerances: tolerancesOf(facts),
    ...(problem && { problem }),
    stats: { commands: trace.length, durationMs: last ? last.startMs + last.durationMs : 0 },
  };
}

function fileStatuses(facts: Facts): FileStatus[] {
  const { files, problem } = facts.evidence;
  return FILES.flatMap(({ name, shortFileId }): FileStatus[] => {
    const bytes = files[name]?.length;
    if (bytes !== undefined) {
      const state = facts.stateOf(name);
      return [{ name, state: problem && state !== 'unsigned' ? 'unverified' : state, bytes }];
    }
    if (!name.startsWith('DG') || !facts.sod?.hashes.has(shortFileId)) return [];
    const isProtected = facts.hasChip && !problem && (name === 'DG3' || name === 'DG4');
    return [{ name, state: isProtected ? 'protected' : 'not-read' }];
  });
}

function summarize(certificate: Certificate): CertificateSummary {
  return {
    subject: certificate.subject.text,
    issuer: certificate.issuer.text,
    serialNumber: certificate.serialHex,
    notBefore: certificate.notBefore.toISOString(),
    notAfter: certificate.notAfter.toISOString(),
  };
}
