import { beforeAll, expect, test } from 'vitest';
import { fingerprint } from '../../main/crypto/hash';
import { readTlv } from '../../main/iso7816/tlv';
import { certificateKey, parseCertificate, roleOf } from '../../main/pki/certificate';
import { parseCrl } from '../../main/pki/crl';
import { defectEntries, masterListEntries } from '../../main/pki/lists';
import { parseSignedData, verifySignedData } from '../../main/pki/signed-data';
import { isSignedBy } from '../../main/pki/x509';
import { recognise } from '../../main/trust/import/recognise';
import { algorithmFact, certificateFacts, isoFact, keyFact, samplesOfKind } from '../pki/facts';
import {
  describeWithReference,
  referenceBytes,
  referenceJson,
  referencePath,
} from '../support/reference';
import { codesOf, flipped, newStation } from './test-pki';

const MASTER_LIST = 'trust/masterlist/DE_ML_2026-05-28.ml';
const sample = (path: string) => referenceBytes(`samples/${path}`);
const itemsOf = (path: string) => [...recognise({ name: path, bytes: sample(path) })];

const signerOfSod = (path: string) =>
  verifySignedData(parseSignedData(readTlv(sample(path)).value)).signer;

function countBy(values: string[]) {
  const counts = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

describeWithReference('real trust files', () => {
  const { files } = referenceJson('samples/expected.json');
  const station = newStation();
  let report;
  let view;
  beforeAll(async () => {
    report = await station.confirm(referencePath(`samples/${MASTER_LIST}`));
    view = station.view();
  });

  const issuersOf = (signed) =>
    (view.signerOf(signed).anchors ?? []).map(({ certificate }) => certificate.fingerprint).sort();

  function expectSigned(list, facts) {
    const finding = verifySignedData(list);
    expect(finding.status).toBe('valid');
    expect(list.contentType).toBe(facts.contentType);
    expect(list.certificates).toHaveLength(facts.embeddedCertificates);
    expect(finding.info.signingTime && isoFact(finding.info.signingTime)).toBe(
      facts.signingTime ?? undefined,
    );
    expect(facts.signer).toMatchObject(certificateFacts(finding.signer));
    expect(issuersOf(finding.signer)).toEqual((facts.issuerCertificatesSha256 ?? []).toSorted());
  }

  function expectMasterList(list, facts) {
    expectSigned(list, facts);
    const certificates = masterListEntries(list).map(parseCertificate);
    const distinct = new Set(certificates.map((it) => it.fingerprint));
    expect(facts).toMatchObject({
      sha256: fingerprint(list.raw),
      certificates: certificates.length,
      distinctCertificates: distinct.size,
      countries: new Set(certificates.map(({ subject }) => subject.country)).size,
      certificatesAlsoInGermanMasterList: station.entries().filter(({ id }) => distinct.has(id))
        .length,
    });
  }

  test('the German master list imports as 588 certificates from 112 countries', () => {
    expect(report).toMatchObject({ added: { csca: 588, signer: 0 }, countries: 112, skipped: [] });
    expect(station.asked).toMatchObject([
      { fingerprint: files['trust/masterlist/DE_ROOT_CA_CSCA07.cer'].sha256 },
    ]);
    expectMasterList(itemsOf(MASTER_LIST)[0].list, files[MASTER_LIST]);
  });

  test('each of them has the expected facts, and verifies under the expected issuer', () => {
    const stored = new Map(station.entries().map((entry) => [entry.id, entry]));
    const rows = referenceJson('samples/expected-master-list.json');
    expect(rows).toHaveLength(588);
    for (const row of rows) {
      const entry = stored.get(row.sha256);
      const certificate = parseCertificate(entry.bytes);
      const { type, bits, exponent, curve, parameters } = keyFact(certificateKey(certificate));
      expect({ ...row, country: row.country.toUpperCase() }).toMatchObject({
        country: entry.country,
        serialHex: certificate.serialHex,
        notBefore: isoFact(certificate.notBefore),
        notAfter: isoFact(certificate.notAfter),
        key: type === 'RSA' ? `RSA ${bits} ${exponent}` : `EC ${curve} ${parameters}`,
        signature: algorithmFact(certificate),
      });
      expect(entry.form, row.sha256).toBe(row.kind === 'selfSigned' ? 'root' : 'link');
      if (!row.issuerSha256) continue;
      const issuer = parseCertificate(stored.get(row.issuerSha256).bytes);
      expect(isSignedBy(certificate, certificateKey(issuer)), row.sha256).toBe(true);
    }
  });

  test.each([5000, 450_000, -1])(
    'with byte %i changed, nothing of it is imported',
    async (index) => {
      const fresh = newStation();
      expect(codesOf(await fresh.confirm(flipped(sample(MASTER_LIST), index)))).toEqual([
        'bad-signature',
      ]);
      expect(fresh.entries()).toEqual([]);
    },
  );

  test.each(samplesOfKind('CRL'))('%s', (path, facts) => {
    const crl = parseCrl(sample(path));
    expect({ crlNumber: null, ...facts }).toMatchObject({
      issuer: crl.issuer.text,
      thisUpdate: isoFact(crl.thisUpdate),
      nextUpdate: isoFact(crl.nextUpdate),
      crlNumber: crl.number === undefined ? null : Number(crl.number),
      signatureAlgorithm: algorithmFact(crl),
      revokedCount: crl.revoked.length,
      revokedSerialsHexFirst20: crl.revoked.slice(0, 20).map(({ serialHex }) => serialHex),
    });
    expect(crl.complete).toBe(true);
    const expected = facts.signedByCertificateInGermanMasterList
      ? facts.issuerCertificatesSha256
      : [];
    expect(issuersOf(crl)).toEqual(expected.toSorted());
  });

  test.each(samplesOfKind('EF.SOD'))('the signer of %s chains as expected', (path, facts) => {
    const signer = signerOfSod(path);
    expect(facts.signer).toMatchObject(certificateFacts(signer));
    expect(roleOf(signer)).toBe('document-signer');
    expect(view.issuerOf(signer).status).toBe(
      facts.chainsToGermanMasterList ? 'trusted' : 'unknown',
    );
  });

  test('the defect list', () => {
    const path = 'trust/defectlist/DE_defect_list.bin';
    const [{ list }] = itemsOf(path);
    expectSigned(list, files[path]);
    expect(
      defectEntries(list).map(({ signerId, defects }) => ({
        signerIssuer: signerId.issuer.text,
        signerSerialHex: signerId.serialHex,
        defectOids: defects.map(({ oid }) => oid),
      })),
    ).toEqual(files[path].defects);
  });

  test('the LDIF of master lists', () => {
    const path = 'trust/pkd/masterlists-2019-cut.ldif';
    const expected = Object.values(files[path].masterLists);
    const items = itemsOf(path);
    expect(items).toHaveLength(expected.length);
    items.forEach(({ list }, index) => expectMasterList(list, expected[index]));
  });

  test('the LDIF of signers', () => {
    const path = 'trust/pkd/icaopkd-003-complete-000090.ldif';
    const signers = itemsOf(path).map(({ certificate }) => certificate);
    expect(files[path]).toMatchObject({
      certificates: signers.length,
      perIssuerCountry: countBy(signers.map(({ issuer }) => issuer.country)),
      signatureAlgorithms: countBy(signers.map(algorithmFact)),
      signedByCertificateInGermanMasterList: signers.filter(
        (it) => view.issuerOf(it).status === 'trusted',
      ).length,
    });
    expect(countBy(signers.map(roleOf))).toEqual({ 'document-signer': 502 });
    expect(signers.filter((it) => view.issuerOf(it).status === 'forged')).toEqual([]);
  });

  test('the whole folder imports with nothing skipped', async () => {
    const full = newStation();
    const all = await full.confirm(referencePath('samples/trust'));
    expect(all.skipped).toEqual([]);
    expect(all.added).toMatchObject({ signer: 502, crl: 7, cvc: 24, defects: 1 });
    for (const [path] of samplesOfKind('EF.SOD')) {
      expect(full.revocationOf({ certificate: signerOfSod(path) }).status, path).not.toMatch(
        /revoked/,
      );
    }
  });
});
