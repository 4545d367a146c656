import type { DocumentData, FileStatus, Policy, Tolerance } from '../../../shared/report';
import { VidimusError } from '../../common/errors';
import { attempt, orUndefined } from '../../lds/attempt';
import { eidHashes, parseCardSecurity } from '../../lds/card-security';
import type { FileName } from '../../lds/files';
import { type Mrz, parseDg1 } from '../../lds/mrz';
import { parseDg14, type SecurityInfo } from '../../lds/security-infos';
import { parseSod, type Sod } from '../../lds/sod';
import type { Defect } from '../../pki/lists';
import type { TrustView } from '../../trust/trust-view';
import { documentOf } from '../document';
import type { Evidence } from '../evidence';
import { checkRevocation } from './checks/signer-revocation';
import { type Finding, undetermined } from './finding';
import { type Integrity, integrityOf } from './integrity';
import { examine, type SecurityObject } from './security-object';

export interface Circumstances {
  trust: TrustView;
  policy: Policy;
  at: Date;
}

/** The evidence, parsed once for all the checks. What does not parse is absent. */
export class Facts {
  readonly at: Date;
  /** The evidence is a terminal's account of a chip, not just files. */
  readonly hasChip: boolean;
  readonly isLive: boolean;
  /** It has only the eID application. With any file of a passport, it is judged as a passport. */
  readonly isIdCard: boolean;
  readonly document: DocumentData | null;
  readonly mrz: Mrz | undefined;
  readonly sod: Sod | undefined;
  /** EF.SOD first, if there is one. */
  readonly securityObjects: (SecurityObject & { revocation: Finding })[] = [];
  /** `intact` is false if the file differs from what is signed. */
  readonly signedInfos: { file: FileName; infos: SecurityInfo[]; intact: boolean }[] = [];
  readonly integrity: Map<FileName, Integrity>;
  /** What trusted defect and deviation lists say of this document. */
  readonly defects: Defect[];
  /** Those that only came to light in a check. */
  readonly tolerances: Tolerance[] = [];

  constructor(
    readonly evidence: Evidence,
    circumstances: Circumstances,
  ) {
    const { files, origin, recorded } = evidence;
    const { DG1, DG14, 'EF.SOD': sodFile } = files;
    const { trust, at } = circumstances;
    this.at = at;
    this.hasChip = origin === 'reader' || origin === 'simulator';
    this.isLive = this.hasChip && !recorded;
    this.isIdCard = isIdCard(evidence);
    this.document = documentOf(files, at);
    this.mrz = DG1 && orUndefined(() => parseDg1(DG1));

    const code = this.document?.code;
    const add = (object: SecurityObject) => {
      this.securityObjects.push({ ...object, revocation: checkRevocation(object, circumstances) });
      return object.signature.result !== 'failed';
    };
    const sod = sodFile && attempt(() => parseSod(new Uint8Array(sodFile)));
    this.sod = sod instanceof VidimusError ? undefined : sod;
    if (sod) add(examine('EF.SOD', sod, trust, code));
    for (const file of ['EF.CardSecurity', 'EF.ChipSecurity'] as const) {
      const bytes = files[file];
      const parsed = bytes && attempt(() => parseCardSecurity(new Uint8Array(bytes)));
      if (!parsed) continue;
      const intact = add(examine(file, parsed, trust, code));
      if ('infos' in parsed) this.signedInfos.push({ file, infos: parsed.infos, intact });
    }

    const signed = this.signedInfos.flatMap(({ infos }) => infos);
    this.integrity = this.isIdCard
      ? integrityOf(
          files,
          'eid',
          orUndefined(() => eidHashes(signed)),
        )
      : integrityOf(files, 'emrtd', this.sod);
    const infos = DG14 && orUndefined(() => parseDg14(DG14));
    if (infos) {
      this.signedInfos.unshift({ file: 'DG14', infos, intact: this.stateOf('DG14') !== 'failed' });
    }
    this.defects = this.securityObjects.flatMap(({ signer, csca }) =>
      signer && csca ? trust.defectsOf(signer, this.document ?? undefined) : [],
    );
  }

  infosOf(name: FileName): SecurityInfo[] {
    return this.signedInfos.find(({ file }) => file === name)?.infos ?? [];
  }

  hasDefect(type: Defect['type']): boolean {
    return this.defects.some((defect) => defect.type === type);
  }

  /** Whether Passive Authentication covers a file that was read. */
  stateOf(name: FileName): FileStatus['state'] {
    const own = this.securityObjects.filter(({ file }) => file === name);
    const integrity = this.integrity.get(name);
    if (own.length === 0 && (!integrity || integrity === 'unsigned')) return 'unsigned';
    if (integrity === 'altered' || integrity === 'unlisted') return 'failed';

    const objects = own.length > 0 ? own : this.securityObjects.slice(0, this.isIdCard ? 2 : 1);
    if (objects.some(({ signature }) => signature.result === 'failed')) return 'failed';
    const isTrusted = objects.every(
      ({ signature, chain, revocation }) =>
        signature.result === 'successful' &&
        chain.result === 'successful' &&
        revocation.result !== 'failed',
    );
    return isTrusted && integrity !== 'unknown' ? 'verified' : 'unverified';
  }

  /** A check cannot pass on holder data that is known to differ from what was signed. */
  restingOnHolderData(finding: Finding): Finding {
    const sources: FileName[] = this.isIdCard ? ['eID.DG2', 'eID.DG3'] : ['DG1'];
    const file = sources.find((name) => this.stateOf(name) === 'failed');
    return file && finding.result === 'successful'
      ? undetermined('rests-on-altered', { file })
      : finding;
  }
}

function isIdCard({ files, eid, origin }: Evidence): boolean {
  const names = Object.keys(files);
  if (names.some((name) => /^(DG|EF\.SOD|EF\.COM)/.test(name))) return false;
  const isFiles = origin === 'dump' || origin === 'log';
  return isFiles ? names.some((name) => /^eID\.|Security$/.test(name)) : eid !== undefined;
}
