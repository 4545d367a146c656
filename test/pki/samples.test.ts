import { expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { certificateKey, isSignedBy, parseCertificate } from '../../main/pki/certificate';
import { describeRights } from '../../main/pki/chat';
import { cvKeyOf, parseCvCertificate, suiteAlgorithm } from '../../main/pki/cv-certificate';
import { buildCvChain, cvStanding, effectiveRights } from '../../main/pki/cv-chain';
import { pkiTree } from '../../main/pki/tree';
import { recognise } from '../../main/trust/import/recognise';
import { describeWithReference, referenceBytes } from '../support/reference';
import { flipped } from '../trust/test-pki';
import { certificateFacts, keyFact, samplesOfKind, schemeFact } from './facts';

/** One of the files is PEM. */
const sample = (path: string) =>
  [...recognise({ name: path, bytes: referenceBytes(`samples/${path}`) })][0].certificate.raw;

const ROLES = {
  cvca: 'CVCA',
  'dv-domestic': 'DV (domestic or official)',
  'dv-foreign': 'DV (foreign or non-official)',
  terminal: 'terminal',
};

describeWithReference('real X.509 certificates', () => {
  test.each(samplesOfKind('X.509 certificate'))('%s', (path, facts) => {
    const certificate = parseCertificate(sample(path));
    expect(facts).toMatchObject(certificateFacts(certificate));
    expect(isSignedBy(certificate, certificateKey(certificate))).toBe(facts.selfSigned);
    for (const issuer of facts.verifiedByFiles ?? []) {
      expect(isSignedBy(certificate, certificateKey(parseCertificate(sample(issuer))))).toBe(true);
    }
    expect(pkiTree(sample(path)).children).toContainEqual({
      label: 'Subject',
      value: facts.subject,
    });
  });
});

describeWithReference('real CV certificates', () => {
  const all = samplesOfKind('CV certificate');
  const cv = (path: string) => parseCvCertificate(sample(`trust/cvc/${path}.cvcert`));
  const pool = all.map(([path]) => parseCvCertificate(sample(path)));
  const terminal = cv('de-eid/terminal_DE0000024001HW');
  const without = (...holders: string[]) => pool.filter(({ chr }) => !holders.includes(chr));
  const chain = (references, certificates = pool, holder = terminal) =>
    buildCvChain(references, holder, certificates).certificates.map(({ chr }) => chr);

  test.each(all)('%s', (path, facts) => {
    const certificate = parseCvCertificate(sample(path));
    const { publicKey, chat } = certificate;
    const standing = cvStanding(certificate, pool);
    const { curve, bits } = keyFact((standing.key ?? cvKeyOf(certificate)).key);
    expect(standing.status).toBe(facts.signatureVerifies ? 'verified' : 'issuer-missing');
    expect(facts).toMatchObject({
      car: certificate.car,
      chr: certificate.chr,
      role: ROLES[certificate.role],
      terminalType: chat.type,
      chatHex: toHex(chat.bits).toLowerCase(),
      effective: certificate.effective,
      expires: certificate.expires,
      keyOid: publicKey.suite.oid,
      keyAlgorithm: schemeFact(suiteAlgorithm(publicKey.suite)),
      extensionOids: certificate.extensions.map(({ oid }) => oid),
      ...(curve ? { curve, hasDomainParameters: 'key' in publicKey } : { rsaBits: bits }),
    });
    expect(pkiTree(sample(path)).value).toBe(facts.chr);
  });

  test("a terminal's rights are told in words, and bounded by its chain", () => {
    const words = ['Restricted Identification', 'Read DG4', 'Read DG5', 'Read DG8', 'Read DG17'];
    expect(describeRights(terminal.chat)).toEqual(words);
    const { issuers } = cvStanding(terminal, pool);
    expect(describeRights(effectiveRights([...issuers, terminal]))).toEqual(words);

    const example = cv('bsi-example-ecdsa/terminal_DETESTATDE019');
    const mixed = [...cvStanding(example, pool).issuers, example];
    expect(describeRights(effectiveRights(mixed))).toEqual([]);
  });

  test('the chain starts at the reference that the chip gives, in whatever order the pool is', () => {
    const below = ['DEDVeIDDTR101415', 'DE0000024001HW'];
    expect(chain(['DECVCAeID00103'])).toEqual(below);
    expect(chain(['DECVCAeID00102'])).toEqual(['DECVCAeID00103', ...below]);
    expect(chain(['DECVCAeID00102'], pool.toReversed())).toEqual(['DECVCAeID00103', ...below]);
    expect(chain(['DECVCAeID00104', 'DECVCAeID00103'])).toEqual(below);
  });

  test('of two DVs with one reference, the one that signed is taken', () => {
    const rsa = cv('bsi-example-rsa/terminal_DETESTATDE019');
    const { certificates } = buildCvChain(['DETESTCVCA00003'], rsa, pool);
    expect(certificates[0]).toEqual(cv('bsi-example-rsa/dv_DETESTDVDE019'));
  });

  test.each([
    [
      ['DECVCAeID00102'],
      ['DECVCAeID00103'],
      /link certificate from DECVCAeID00102 to DECVCAeID00103 is missing/,
    ],
    [['DECVCAeID00103'], ['DEDVeIDDTR101415'], /DV certificate DEDVeIDDTR101415.* is missing/],
    [['DECVCAeID00106'], [], /trusts DECVCAeID00106, which is newer than DECVCAeID00103/],
    [['NLCVCAA00001'], [], /trusts NLCVCAA00001, and no link certificate leads/],
  ])('what is missing is named (%#)', (references, absent, message) => {
    expect(() => chain(references, without(...absent))).toThrow(message);
  });

  test('a certificate with a bad signature is named', () => {
    const dv = parseCvCertificate(flipped(cv('de-eid/dv_DEDVeIDDTR101415').raw, -1));
    expect(() => chain(['DECVCAeID00103'], [dv, ...without(dv.chr)])).toThrow(
      /signature on the certificate DEDVeIDDTR101415 does not verify/,
    );
  });
});
