import { expect, it } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { describeKey, parsePublicKey } from '../../main/crypto/public-key';
import { parseHashAlgorithm } from '../../main/crypto/signature-algorithm';
import { decodeAny } from '../../main/inspection/decode';
import { imagesOf, parseBiometrics } from '../../main/lds/biometrics';
import { parseCardSecurity } from '../../main/lds/card-security';
import { parseCom } from '../../main/lds/com';
import { parseElements } from '../../main/lds/details';
import { parseDg15 } from '../../main/lds/dg15';
import { parseEidGroup } from '../../main/lds/eid';
import { parseDg1 } from '../../main/lds/mrz';
import { oidName } from '../../main/lds/oids';
import { parseDg14, parseSecurityInfos } from '../../main/lds/security-infos';
import { parseSod } from '../../main/lds/sod';
import { describeWithReference, referenceBytes, referenceJson } from '../support/reference';

const shape = ({ format, width, height, channels }) =>
  format === 'WSQ' ? { format, width, height } : { format, width, height, channels };

function expectKey(subjectPublicKeyInfo, { type, bits, curve, standardizedDomainParameterId }) {
  const key = parsePublicKey(subjectPublicKeyInfo);
  expect(key.type).toBe(type.toLowerCase());
  if (standardizedDomainParameterId) expect(key.domain.id).toBe(standardizedDomainParameterId);
  else expect(describeKey(key)).toContain(String(curve ?? bits));
}

function expectInfos(infos, expected) {
  expect(infos.map(({ oid }) => oid)).toEqual(expected.map(({ oid }) => oid));
  expected.forEach(({ name, key, ...facts }, i) => {
    expect(infos[i].fault).toBeUndefined();
    // The entries of pseudonymous signatures are kept whole, and not taken apart.
    if (name) expect(infos[i]).toMatchObject(facts);
    if (/^(PACE|CA|PK|TA)/.test(name)) expect(oidName(facts.oid)).toBe(`id-${name}`);
    if (key) expectKey(infos[i].publicKey, key);
  });
}

const biometric = (bytes, { templates }) =>
  expect(
    parseBiometrics(bytes).map((it) => ({ encoding: it.encoding, image: shape(imagesOf(it)[0]) })),
  ).toEqual(templates);

const displayed = (bytes, { images }) =>
  expect(parseElements(bytes).map(({ image }) => shape(image))).toEqual(images);

function textual(bytes, { fields }) {
  const characters = (text) => text.replace(/[^\p{L}\d]/gu, '');
  const stated = fields
    .flatMap((field) => field.children ?? field)
    .filter(({ tag }) => tag.startsWith('5F'))
    .map(({ text, hex }) => (hex === '00' ? '1B' : characters(text ?? hex)));
  expect(parseElements(bytes).map(({ value }) => characters(value))).toEqual(stated);
}

const signed = (bytes, { securityInfos, contentType }) => {
  const { infos, signedData } = parseCardSecurity(bytes);
  expect(signedData.contentType).toBe(contentType);
  expectInfos(infos, securityInfos);
};

const CHECKS = {
  'EF.COM': (bytes, { ldsVersion, unicodeVersion, dataGroups }) =>
    expect(parseCom(bytes)).toEqual({ ldsVersion, unicodeVersion, dataGroups }),
  'EF.SOD'(bytes, facts) {
    const sod = parseSod(bytes);
    const hashes = [...sod.hashes].map(([number, hash]) => [number, toHex(hash).toLowerCase()]);
    expect(hashes).toEqual(facts.dataGroups.map((it) => [it, facts.dataGroupHashes[it]]));
    expect(parseHashAlgorithm(sod.hashAlgorithm)).toBe(facts.hashAlgorithm);
    expect(sod).toMatchObject({
      version: facts.ldsSecurityObjectVersion,
      ldsVersion: facts.ldsVersion,
      unicodeVersion: facts.unicodeVersion,
      signedData: { contentType: facts.contentType },
    });
  },
  'EF.DG1'(bytes, { format, documentNumber, dateOfBirth, dateOfExpiry, surname, givenNames, mrz }) {
    const parsed = parseDg1(bytes);
    expect(parsed).toMatchObject({
      format,
      documentNumber,
      dateOfBirth,
      dateOfExpiry,
      surname,
      givenNames,
    });
    expect(parsed.lines.join('')).toBe(mrz);
  },
  'EF.DG2': biometric,
  'EF.DG3': biometric,
  'EF.DG4': biometric,
  'EF.DG5': displayed,
  'EF.DG7': displayed,
  'EF.DG11': textual,
  'EF.DG12': textual,
  'EF.DG16': textual,
  'EF.DG14': (bytes, { securityInfos }) => expectInfos(parseDg14(bytes), securityInfos),
  'EF.DG15': (bytes, { key }) => expectKey(parseDg15(bytes), key),
  'EF.CardAccess': (bytes, { securityInfos }) =>
    expectInfos(parseSecurityInfos(bytes), securityInfos),
  'EF.CardSecurity': signed,
  'EF.ChipSecurity': signed,
  'EF.DIR'(bytes, { applicationIds }) {
    const [{ children }] = decodeAny('file', bytes).nodes;
    expect(children.map((it) => it.children[0].value.toLowerCase())).toEqual(applicationIds);
  },
  'eID application data group'(bytes, { values }) {
    const { value } = parseEidGroup(bytes[0] - 0x60, bytes);
    const words = (text) => text.replaceAll('-', '').split(/,? /).sort();
    expect(words(value)).toEqual(words(values.join(' ')));
  },
};

describeWithReference('the sample chip files', () => {
  const files = Object.entries(referenceJson('samples/expected.json').files).filter(([path]) =>
    /^(documents|sod)\/.*\.bin$/.test(path),
  );

  it.each(files)('%s gives the expected facts, and is known by its content', (path, facts) => {
    const bytes = referenceBytes(`samples/${path}`);
    CHECKS[facts.kind](bytes, facts);

    const [tree] = decodeAny(facts.kind === 'EF.ChipSecurity' ? path : 'file', bytes).nodes;
    const name = facts.kind.startsWith('eID')
      ? `eID.DG${bytes[0] - 0x60}`
      : facts.kind.replace('EF.DG', 'DG');
    expect(tree.label).toBe(name);
    expect(JSON.stringify(tree)).not.toContain('"Fault"');
  });
});
