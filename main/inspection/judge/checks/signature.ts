import { VidimusError } from '../../../common/errors';
import type { SignatureFinding } from '../../../pki/signed-data';
import type { Facts } from '../facts';
import { failed, type Finding, gravest, notSupported, successful, undetermined } from '../finding';

/** Is EF.SOD signed by its Document Signer? */
export function checkSod({ securityObjects, isIdCard, evidence }: Facts): Finding {
  const sod = securityObjects.find(({ file }) => file === 'EF.SOD');
  if (sod) return sod.signature;
  if (isIdCard) return notSupported('signature.id-card');
  return 'EF.SOD' in evidence.refusedFiles
    ? failed('signature.withheld', { file: 'EF.SOD' })
    : undetermined('signature.absent', { file: 'EF.SOD' });
}

/** The same for EF.CardSecurity and EF.ChipSecurity, which only some documents have. */
export function checkCardSecurity({ securityObjects, isIdCard, evidence }: Facts): Finding {
  const objects = securityObjects.filter(({ file }) => file !== 'EF.SOD');
  const finding = gravest(objects.map(({ signature }) => signature));
  if (finding) return finding;
  if (!isIdCard) return notSupported('signature.not-needed');
  if (evidence.terminal?.accepted) return failed('signature.withheld', { file: 'EF.CardSecurity' });
  return evidence.eid
    ? undetermined('id-card.no-rights')
    : undetermined('signature.absent', { file: 'EF.CardSecurity' });
}

export function checkSignature(file: string, outcome: SignatureFinding | VidimusError): Finding {
  if (outcome instanceof VidimusError) {
    return failed('file.malformed', { file, cause: outcome.message });
  }
  switch (outcome.status) {
    case 'valid':
      return successful('signature.valid', { file, signer: outcome.signer.subject.label });
    case 'content-altered':
      return failed('signature.content-altered', { file });
    case 'bad-signature':
      return failed('signature.wrong', { file });
    case 'no-signer':
      return outcome.id
        ? undetermined('signature.no-signer', { file })
        : failed('signature.unsigned', { file });
    case 'unusable': {
      const finding = outcome.error.code === 'unsupported-algorithm' ? undetermined : failed;
      return finding('signature.unusable', { file, cause: outcome.error.message });
    }
  }
}
