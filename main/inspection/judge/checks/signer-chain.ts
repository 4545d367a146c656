import { orUndefined } from '../../../lds/attempt';
import { toLatin1 } from '../../../common/bytes';
import { DER } from '../../../iso7816/der';
import { Fields } from '../../../iso7816/der-fields';
import { type Certificate, roleOf } from '../../../pki/certificate';
import { EXTENSION, unknownCritical } from '../../../pki/x509';
import type { IssuerFinding } from '../../../trust/trust-view';
import { failed, type Finding, successful, undetermined } from '../finding';

interface Chain {
  signer?: Certificate | undefined;
  issuer?: IssuerFinding | undefined;
  /** The document code, if it was read. */
  code?: string | undefined;
}

/** Did a trusted CSCA issue this signer, for such documents? Nothing on the chip is an anchor. */
export function checkChain({ signer, issuer, code }: Chain): Finding {
  if (!signer || !issuer) return undetermined('signer.unknown');
  const { text, label, country } = signer.issuer;
  const values = { issuer: text, name: label, state: country };
  switch (issuer.status) {
    case 'unknown':
      return undetermined('chain.unknown-issuer', values);
    case 'unusable':
      return undetermined('chain.unusable', { cause: issuer.error.message });
    case 'forged':
      return failed('chain.forged', values);
    case 'distrusted':
      return failed('chain.distrusted', values);
    case 'trusted':
      return checkPurpose(signer, issuer.anchors[0].certificate.subject.text, code);
  }
}

function checkPurpose(signer: Certificate, issuer: string, code = ''): Finding {
  const role = roleOf(signer);
  // Real signers carry a CA's flag or a CA's key usage, but none the purpose of another signer.
  if (role !== 'document-signer' && role !== 'csca')
    return failed('chain.wrong-purpose', { issuer });
  if (signer.ca && signer.keyUsage?.includes('digitalSignature') === false) {
    return undetermined('chain.wrong-purpose', { issuer });
  }
  // RFC 5280, 6.1.5.
  const oid = unknownCritical(signer.extensions);
  if (oid) return undetermined('chain.unknown-extension', { oid });
  // Doc 9303-12 section 7.1.1.6. Only passports are told from cards, since real lists are loose.
  const types = orUndefined(() => documentTypes(signer)) ?? [];
  const isPassport = (type: string) => type.toUpperCase().startsWith('P');
  if (code && types.length > 0 && types.every((type) => isPassport(type) !== isPassport(code))) {
    return undetermined('chain.wrong-type', { types: types.join(', '), code });
  }
  return successful('chain.trusted', { issuer });
}

function documentTypes({ extensions }: Certificate): string[] {
  const extension = extensions.find(({ oid }) => oid === EXTENSION.documentTypeList);
  if (!extension) return [];
  const fields = Fields.of(extension.value, 'The list of document types');
  fields.take(DER.INTEGER);
  return fields.enter(DER.SET).repeat((types) => toLatin1(types.take().value.subarray(0, 2)));
}
