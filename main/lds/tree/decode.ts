import { countryName } from '../../../shared/countries';
import { formatMessage } from '../../../shared/messages/format';
import type { TreeNode } from '../../../shared/tree';
import { toHex } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { Fields } from '../../iso7816/der-fields';
import { signedDataTree } from '../../pki/tree';
import { attempt } from '../attempt';
import { parseBiometrics } from '../biometrics';
import { parseCardSecurity } from '../card-security';
import { parseCom } from '../com';
import { type Element, parseElements } from '../details';
import { parseDg15 } from '../dg15';
import { parseEidGroup } from '../eid';
import { BIOMETRIC_GROUPS, ELEMENT_GROUPS } from '../file-images';
import { type ChipFiles, type FileName, FILES } from '../files';
import { parseDg1 } from '../mrz';
import { describeOid } from '../oids';
import { parseDg14, parseSecurityInfos } from '../security-infos';
import { parseSod } from '../sod';
import { templateTree } from './biometrics';
import { rawTree } from './raw';
import { publicKeyTree, securityInfoTree } from './security-infos';

/**
 * A chip file with its fields named. One that has no prescribed format, or does not keep to it, is
 * shown as raw data objects. Throws `over-limit`.
 */
export function decodeFile(name: FileName, bytes: Uint8Array): TreeNode {
  const fields = attempt(() => fieldsOf(name, bytes));
  if (fields instanceof VidimusError && fields.code === 'over-limit') throw fields;
  const children =
    fields instanceof VidimusError
      ? [node('Fault', fields.message), ...rawTree(bytes)]
      : (fields ?? rawTree(bytes));
  return { label: name, value: `${bytes.length} bytes`, children };
}

/** All the files of a document. One that is past a limit is named, and does not hide the others. */
export function decodeFiles(files: ChipFiles): TreeNode[] {
  return FILES.flatMap(({ name }) => {
    const bytes = files[name];
    const tree = bytes ? attempt(() => decodeFile(name, bytes)) : [];
    return tree instanceof VidimusError ? node(name, tree.message) : tree;
  });
}

function fieldsOf(name: FileName, bytes: Uint8Array): TreeNode[] | undefined {
  if (name.startsWith('eID.')) return [elementNode(parseEidGroup(Number(name.slice(6)), bytes))];
  if (BIOMETRIC_GROUPS.includes(name)) return parseBiometrics(bytes).map(templateTree);
  if (ELEMENT_GROUPS.includes(name)) {
    const raw = { label: 'Data objects', children: rawTree(bytes)[0]?.children };
    return [...parseElements(bytes).map(elementNode), raw];
  }
  switch (name) {
    case 'DG1':
      return mrzFields(bytes);
    case 'DG14':
      return parseDg14(bytes).map(securityInfoTree);
    case 'DG15':
      return [publicKeyTree(parseDg15(bytes))];
    case 'EF.COM': {
      const { dataGroups, ...versions } = parseCom(bytes);
      return [...versionNodes(versions), node('Data groups', dataGroups.join(', '))];
    }
    case 'EF.SOD':
      return sodFields(bytes);
    case 'EF.CardAccess':
      return parseSecurityInfos(bytes).map(securityInfoTree);
    case 'EF.CardSecurity':
    case 'EF.ChipSecurity': {
      const { infos, signedData } = parseCardSecurity(bytes);
      return [...infos.map(securityInfoTree), signedDataTree(signedData)];
    }
    default:
      return undefined;
  }
}

function node(label: string, value: string): TreeNode {
  return { label, value };
}

function elementNode({ field, value }: Element): TreeNode {
  return node(formatMessage({ key: `field.${field}` }), value);
}

function versionNodes(versions: { ldsVersion?: string; unicodeVersion?: string }): TreeNode[] {
  const { ldsVersion, unicodeVersion = '' } = versions;
  return ldsVersion
    ? [node('LDS version', ldsVersion), node('Unicode version', unicodeVersion)]
    : [];
}

function mrzFields(bytes: Uint8Array): TreeNode[] {
  const mrz = parseDg1(bytes);
  const { code, documentNumber, surname, givenNames, dateOfBirth, sex, dateOfExpiry } = mrz;
  const state = (letters: string) => `${letters} (${countryName(letters)})`;
  const fields = {
    code,
    issuingState: state(mrz.issuingState),
    documentNumber,
    surname,
    givenNames,
    nationality: state(mrz.nationality),
    dateOfBirth,
    sex,
    dateOfExpiry,
  };
  const lines = mrz.lines.map((line, i) => node(`Line ${i + 1}`, line));
  return [
    { label: 'MRZ', value: mrz.format, children: lines },
    ...Object.entries(fields).map(([field, value]) => elementNode({ field, value })),
  ];
}

function sodFields(bytes: Uint8Array): TreeNode[] {
  const sod = parseSod(bytes);
  const hashes = [...sod.hashes].map(([number, hash]) => node(`DG${number}`, toHex(hash)));
  const algorithm = describeOid(Fields.of(sod.hashAlgorithm, 'The hash algorithm').oid());
  return [
    node('Version', String(sod.version)),
    ...versionNodes(sod),
    { label: 'Hashes', value: algorithm, children: hashes },
    signedDataTree(sod.signedData),
  ];
}
