import { describe, expect, test } from 'vitest';
import { fromHex, fromLatin1 } from '../../main/common/bytes';
import { hash } from '../../main/crypto/hash';
import { DER, derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { listEntries, summarise } from '../../main/trust/listing';
import {
  AT,
  codesOf,
  crlOf,
  flipped,
  listOf,
  newStation,
  nextKey,
  party,
  signerOf,
} from './test-pki';

const utopia = party('C=UT, CN=CSCA 1');
const renamed = party('C=UT, O=Ministry, CN=Another name');
const foreign = party('C=XA, CN=CSCA');
const signer = signerOf(utopia);

async function stationWith(...files) {
  const station = newStation();
  const report = await station.confirm(utopia, renamed, foreign, ...files);
  return { ...station, skipped: codesOf(report) };
}

const extension = (oid: string, value: Uint8Array) =>
  derSequence(
    derOid(oid),
    encodeTlv(DER.BOOLEAN, Uint8Array.of(0xff)),
    encodeTlv(DER.OCTET_STRING, value),
  );

describe('CRLs', () => {
  test.each([
    ['no CRL', 'no-crl', () => []],
    ['a current CRL', 'good', () => [crlOf(utopia)]],
    ['a CRL that lists it', 'revoked', () => [crlOf(utopia, [signer])]],
    ['a CRL under another key and name of its state', 'good', () => [crlOf(renamed)]],
    ['such a CRL that lists it', 'revoked', () => [crlOf(renamed, [signer])]],
    ["another state's CRL", 'no-crl', () => [crlOf(foreign, [signer])]],
    [
      'a CRL past its next update',
      'stale',
      () => [crlOf(utopia, [], { nextUpdate: new Date('2026-05-31') })],
    ],
    [
      'a CRL from the future',
      'stale',
      () => [crlOf(utopia, [], { thisUpdate: new Date('2059-01-01'), nextUpdate: undefined })],
    ],
    [
      'a month-old CRL with no next update',
      'good',
      () => [crlOf(utopia, [], { nextUpdate: undefined })],
    ],
    [
      'a delta CRL alone',
      'stale',
      () => [crlOf(utopia, [], { extensions: [extension('2.5.29.27', derInteger(1))] })],
    ],
    [
      'a CRL of CA certificates only',
      'stale',
      () => [crlOf(utopia, [], { extensions: [extension('2.5.29.28', fromHex('30038201FF'))] })],
    ],
    [
      'a stale CRL that lists it and a current one that does not',
      'revoked',
      () => [
        crlOf(utopia, [signer], {
          thisUpdate: new Date('2026-01-01'),
          nextUpdate: new Date('2026-02-01'),
        }),
        crlOf(utopia),
      ],
    ],
  ])('with %s a signer is %s', async (_, status, crls) => {
    const station = await stationWith(...crls());
    expect(station.skipped).toEqual([]);
    expect(station.revocationOf(signer).status).toBe(status);
  });

  test('a later CRL vouches for an earlier day, unless the signer had expired by then', async () => {
    const period = { thisUpdate: new Date('2024-05-01'), nextUpdate: new Date('2024-07-01') };
    const station = await stationWith(crlOf(utopia, [], period));
    const ended = party('C=UT, CN=Ended', {
      issuer: utopia,
      role: 'document-signer',
      notAfter: new Date('2024-01-01'),
    });
    expect(station.revocationOf(signer, new Date('2023-01-01')).status).toBe('good');
    expect(station.revocationOf(ended, new Date('2023-01-01')).status).toBe('stale');
  });

  test('CSCAs that a state runs side by side do not speak for each other', async () => {
    const [first, region, second] = ['Main', 'Region', 'Main'].map((it) => party(`C=XB, CN=${it}`));
    const regional = signerOf(region);
    const station = await stationWith(first, region, second, crlOf(second));
    expect(station.revocationOf(regional).status).toBe('no-crl');
    await station.add(crlOf(first, [regional]), crlOf(region));
    expect(station.revocationOf(regional).status).toBe('good');

    const unique = party('C=XB, CN=Long', { issuer: region, serial: 2n ** 62n });
    await station.add(crlOf(second, [unique]));
    expect(station.revocationOf(unique).status).toBe('revoked');

    await station.add(party('C=XB, CN=Main', { issuer: region, privateKey: second.privateKey }));
    expect(station.revocationOf(regional).status).toBe('revoked');
  });

  test('a revoked CSCA takes its signers along', async () => {
    const station = await stationWith(crlOf(utopia, [utopia]));
    expect(station.revocationOf(signer)).toMatchObject({ status: 'revoked', what: 'csca' });
  });

  test.each([
    [
      'in the name of another state',
      'wrong-country',
      () =>
        crlOf({
          privateKey: foreign.privateKey,
          certificate: { ...foreign.certificate, subject: utopia.certificate.subject },
        }),
    ],
    ['with a bad signature', 'bad-signature', () => flipped(crlOf(utopia), -1)],
    ['by a document signer', 'issuer-unknown', () => crlOf(signer)],
    [
      'by an unknown key of the right name',
      'issuer-unknown',
      () => crlOf(party('C=UT, CN=CSCA 1')),
    ],
  ])('a CRL %s does not count', async (_, code, crl) => {
    const station = await stationWith(signer, crl());
    expect(station.skipped).toEqual([code]);
    expect(station.revocationOf(signer).status).toBe('no-crl');
  });

  test('a listing marks superseded and stale CRLs, and what expires soon', async () => {
    const ending = party('C=XB, CN=Ending', { notAfter: new Date('2026-08-01') });
    const station = await stationWith(
      ending,
      crlOf(utopia),
      crlOf(utopia, [], { thisUpdate: new Date('2026-04-01') }),
      crlOf(foreign, [], { nextUpdate: new Date('2026-05-02') }),
    );
    const listings = listEntries(station.entries(), AT);
    const crls = listings.filter(({ kind }) => kind === 'crl');
    expect(crls.map(({ status }) => status)).toEqual(['valid', 'superseded', 'stale']);
    expect(summarise(listings)).toMatchObject([
      { country: 'UT', revocation: 'current', expiring: 0 },
      { country: 'XA', revocation: 'stale' },
      { country: 'XB', revocation: 'none', expiring: 1 },
    ]);
  });
});

test('a signer that names a known key and does not verify under it is forged', async () => {
  const station = await stationWith();
  expect(station.chainUnder({ ...utopia, privateKey: nextKey() })).toBe('forged');
  expect(station.chainUnder(party('C=UT, CN=CSCA 1'))).toBe('unknown');
});

describe('defect and deviation lists', () => {
  const { certificate } = signer;
  const issuerAndSerial = [
    certificate.issuer.raw,
    encodeTlv(DER.INTEGER, fromHex(certificate.serialHex)),
  ];
  const printable = (text: string) => encodeTlv(DER.PRINTABLE_STRING, fromLatin1(text));
  const deviation = (...documents: Uint8Array[]) =>
    derSequence(
      derSequence(...documents),
      encodeTlv(DER.SET, derSequence(printable('Keys leaked'), derOid('2.23.136.1.1.7.1.4'))),
    );
  const deviationsBy = (csca, ...entries) =>
    listOf('deviation-list', signerOf(csca, 'deviation-list-signer'), entries);

  test.each([
    ['version 1', derSequence(derOid('0.4.0.127.0.7.3.1.5.1.1'))],
    [
      'version 2',
      encodeTlv(0xa0, derOid('0.4.0.127.0.7.3.1.5.1.1'), encodeTlv(0x81, fromLatin1('Stolen'))),
    ],
  ])('a defect list of %s revokes a signer despite a clean CRL', async (_, defect) => {
    const entry = derSequence(derSequence(...issuerAndSerial), encodeTlv(DER.SET, defect));
    const list = listOf('defect-list', signerOf(foreign, 'defect-list-signer'), [entry]);
    const station = await stationWith(crlOf(utopia), list);
    expect(station.revocationOf(signer).status).toBe('revoked-by-defect-list');
    expect(station.revocationOf(signerOf(utopia)).status).toBe('good');
  });

  test.each([
    ['issuer and serial number', encodeTlv(0xa1, ...issuerAndSerial)],
    ['the same, tagged explicitly', encodeTlv(0xa1, derSequence(...issuerAndSerial))],
    ['key identifier', encodeTlv(0x82, fromHex(certificate.subjectKeyId))],
    ['digest', encodeTlv(0x83, hash('sha256', certificate.raw))],
  ])('a deviation finds its signer by %s', async (_, identifier) => {
    const view = (await stationWith(deviationsBy(utopia, deviation(identifier)))).view();
    expect(view.defectsOf(certificate)).toMatchObject([
      { type: 'aa-key-compromised', description: 'Keys leaked' },
    ]);
    expect(view.defectsOf(signerOf(utopia).certificate)).toEqual([]);
  });

  test('a deviation holds for the documents that it names, of its own state', async () => {
    const entry = deviation(
      encodeTlv(0x80, fromLatin1('P<')),
      encodeTlv(0xa5, printable('L898902C<')),
    );
    const view = (await stationWith(deviationsBy(utopia, entry))).view();
    expect(view.defectsOf(certificate, { code: 'P', number: 'L898902C' })).toHaveLength(1);
    expect(view.defectsOf(certificate, { code: 'P', number: 'L00000000' })).toEqual([]);
    expect(view.defectsOf(certificate, { code: 'ID', number: 'L898902C' })).toEqual([]);
    expect(
      view.defectsOf(signerOf(foreign).certificate, { code: 'P', number: 'L898902C' }),
    ).toEqual([]);
  });
});
