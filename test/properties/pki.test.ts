import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VidimusError } from '../../main/common/errors';
import { encodePublicKey, parsePublicKey } from '../../main/crypto/public-key';
import { verifySignature } from '../../main/crypto/signature';
import {
  encodeSignatureAlgorithm,
  parseSignatureAlgorithm,
} from '../../main/crypto/signature-algorithm';
import { encodePrivateKey, parsePrivateKey, publicKeyOf } from '../../main/crypto/signing';
import { findSuite, TA_SUITES } from '../../main/crypto/suites';
import { DER, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { certificateKey, isSignedBy, parseCertificate } from '../../main/pki/certificate';
import { chatRights, effectiveChat, encodeChat, makeChat, parseChat } from '../../main/pki/chat';
import { parseCrl } from '../../main/pki/crl';
import { isCvSignedBy, parseCvCertificate } from '../../main/pki/cv-certificate';
import { createCvRequest, issueCvCertificate } from '../../main/pki/cv-issue';
import { parseSignedData, verifySignedData } from '../../main/pki/signed-data';
import { pkiTree } from '../../main/pki/tree';
import { recognise } from '../../main/trust/import/recognise';
import { exportTrust } from '../../main/trust/manage';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';
import { toBase64 } from '../../main/common/bytes';
import { propertyRuns } from '../support/properties';
import { crlOf, listOf, masterListOf, newStation, party, pem, signerOf } from '../trust/test-pki';

const root = party('C=UT, CN=CSCA');
const rootKey = certificateKey(root.certificate);
const signer = signerOf(root, 'master-list-signer');
const crl = crlOf(root, [signer]);
const list = masterListOf(signer, [root]);
const suite = findSuite(TA_SUITES, 'id-TA-ECDSA-SHA-256');
const cvKey = { suite, key: rootKey };
const cvFields = {
  car: 'UTCVCA00001',
  chr: 'UTCVCA00001',
  publicKey: cvKey,
  effective: '2026-01-01',
  expires: '2027-01-01',
};
const cvca = issueCvCertificate(
  { ...cvFields, chat: makeChat('AT', 'cvca', 'all') },
  { suite, privateKey: root.privateKey },
);
const problems = (oid: string) => encodeTlv(DER.SET, derSequence(derOid(oid)));
const defects = listOf('defect-list', signer, [
  derSequence(encodeTlv(0x80, Uint8Array.of(1)), problems('0.4.0.127.0.7.3.1.5.1.1')),
]);
const deviations = listOf('deviation-list', signer, [
  derSequence(derSequence(encodeTlv(0x82, Uint8Array.of(1))), problems('2.23.136.1.1.7.4')),
]);

/** Up to three bytes replaced, inserted or dropped, or the end cut off. */
const damaged = (original: Uint8Array) =>
  fc
    .array(
      fc.record({
        at: fc.noBias(fc.nat(original.length - 1)),
        drop: fc.constantFrom(1, 1, 1, 1, 0, Infinity),
        insert: fc.oneof(
          { weight: 5, arbitrary: fc.array(fc.nat(255), { minLength: 1, maxLength: 1 }) },
          fc.constant([]),
        ),
      }),
      { minLength: 1, maxLength: 3 },
    )
    .map((edits) =>
      Uint8Array.from(
        edits.reduce(
          (bytes, { at, drop, insert }) => bytes.toSpliced(at, drop, ...insert),
          [...original],
        ),
      ),
    );

function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof VidimusError) return undefined;
    throw error;
  }
}

const holds = (input, check, runs = 200) =>
  fc.assert(
    fc.property(input, (value) => void check(value)),
    propertyRuns(runs),
  );

describe('damaged input is read or refused by name', () => {
  const pss = encodeSignatureAlgorithm({ scheme: 'rsa-pss', hash: 'sha256' });
  const rsa = encodePublicKey({ type: 'rsa', modulus: (1n << 1023n) + 1n, exponent: 3n });
  const dh = encodePublicKey({
    type: 'dh',
    domain: { kind: 'DH', p: 23n, g: 2n, q: 11n },
    value: Uint8Array.of(4),
  });
  const useKey = (bytes) => {
    for (const scheme of ['rsa-pkcs1', 'rsa-pss', 'ecdsa-plain']) {
      verifySignature(
        { scheme, hash: 'sha512' },
        parsePublicKey(bytes),
        bytes,
        bytes.subarray(0, 64),
      );
    }
  };

  test.each([
    ['an EC key', encodePublicKey(rootKey), useKey],
    ['an RSA key', rsa, useKey],
    ['a DH key', dh, useKey],
    [
      'a private key',
      encodePrivateKey(root.privateKey),
      (bytes) => publicKeyOf(parsePrivateKey(bytes)),
    ],
    ['PSS parameters', pss, parseSignatureAlgorithm],
    ['a certificate', signer.raw, pkiTree],
    ['a CRL', crl, pkiTree],
    ['a master list', list, pkiTree],
    ['a defect list', defects, pkiTree],
    ['a deviation list', deviations, pkiTree],
    ['a CV certificate', cvca, pkiTree],
    ['a CV request', createCvRequest(cvFields, root.privateKey), pkiTree],
  ])('%s', (_, original, read) => {
    read(original);
    holds(damaged(original), (bytes) => unlessRefused(() => read(bytes)), 150);
  });

  test('an import reports every file, and never throws', async () => {
    const station = newStation();
    await station.confirm(root, crl, cvca);
    const ldif = `dn: c=UT\npkdMasterListContent;binary:: ${toBase64(list)}\n`;
    const files = [
      root.raw,
      list,
      defects,
      cvca,
      pem(root.raw) + pem(crl),
      ldif,
      toBase64(crl),
      exportTrust(station.folder).content,
    ];
    const inputs = fc.oneof(fc.uint8Array(), ...files.map((it) => damaged(Buffer.from(it))));
    holds(
      inputs,
      (bytes) => {
        expect([...recognise({ name: 'file', bytes })]).not.toEqual([]);
        withTrustFiles(new TrustView(), [{ name: 'file', bytes }]).revocationOf(
          signer.certificate,
          new Date(0),
        );
      },
      300,
    );
  });
});

describe('whatever still verifies says what was signed', () => {
  test.each([
    ['a certificate', signer.raw, parseCertificate],
    ['a CRL', crl, parseCrl],
  ])('%s', (_, original, parse) => {
    holds(damaged(original), (bytes) => {
      if (!unlessRefused(() => isSignedBy(parse(bytes), rootKey))) return;
      expect(parse(bytes).tbs).toEqual(parse(original).tbs);
    });
  });

  test('signed data', () => {
    const { content, contentType } = parseSignedData(list);
    holds(damaged(list), (bytes) => {
      const data = unlessRefused(() => parseSignedData(bytes));
      if (data && verifySignedData(data).status === 'valid')
        expect(data).toMatchObject({ content, contentType });
    });
  });

  test('a CV certificate', () => {
    holds(damaged(cvca), (bytes) => {
      const certificate = unlessRefused(() => parseCvCertificate(bytes));
      if (certificate && isCvSignedBy(certificate, cvKey))
        expect(certificate.body).toEqual(parseCvCertificate(cvca).body);
    });
  });
});

test('effective rights are those that every certificate of a chain has', () => {
  const chat = fc.uint8Array({ minLength: 5, maxLength: 5 }).map((bits) => ({ type: 'AT', bits }));
  holds(fc.tuple(chat, fc.array(chat, { maxLength: 3 })), ([holder, above]) => {
    const common = chatRights(holder).filter((right) =>
      above.every((it) => chatRights(it).includes(right)),
    );
    expect(chatRights(parseChat(encodeChat(effectiveChat(holder, above))))).toEqual(common);
  });
});

test.each([
  [
    'nested without end',
    () => Buffer.from(`3080${'06092a864886f70d010702'}${'a080'.repeat(500_000)}`, 'hex'),
  ],
  [
    'of a million empty members',
    () => listOf('master-list', signer, [Buffer.from('3000'.repeat(1_000_000), 'hex')]),
  ],
])('a list %s is refused at a limit', (_, make) => {
  const skipped = [];
  withTrustFiles(new TrustView(), [{ name: 'file', bytes: make() }], ({ code }) =>
    skipped.push(code),
  );
  expect(skipped).toEqual(['over-limit']);
});
