import { describe, expect, test } from 'vitest';
import { concat } from '../../main/common/bytes';
import { encodePublicKey } from '../../main/crypto/public-key';
import { publicKeyOf } from '../../main/crypto/signing';
import { DER, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { encodeSignedData } from '../../main/pki/issue';
import { withTrustFiles } from '../../main/trust/with-files';
import {
  codesOf,
  crlOf,
  flipped,
  masterListOf,
  newStation,
  nextKey,
  party,
  signerOf,
} from './test-pki';

const utopia = party('C=UT, CN=CSCA 1');
const successor = party('C=UT, CN=CSCA 2');
const link = party('C=UT, CN=CSCA 2', { issuer: utopia, privateKey: successor.privateKey });
const listSigner = signerOf(utopia, 'master-list-signer');
const foreign = party('C=XA, CN=CSCA');
const forger = party('C=XB, CN=CSCA');

async function trusting(...inputs) {
  const station = newStation();
  await station.confirm(...inputs);
  station.asked.length = 0;
  return station;
}

describe('roots and links', () => {
  test('a root counts only once its fingerprint is confirmed', async () => {
    const station = newStation();
    const { unconfirmed } = await station.add(utopia);
    expect(unconfirmed).toMatchObject([
      { why: 'root', fingerprint: utopia.certificate.fingerprint },
    ]);
    expect(station.chainUnder(utopia)).toBe('unknown');
    await station.confirm(utopia);
    expect(station.chainUnder(utopia)).toBe('trusted');
  });

  test('a link under a trusted CSCA, and the root of its key, need no confirmation', async () => {
    const station = await trusting(utopia);
    expect((await station.add(successor, link)).added.csca).toBe(2);
    expect(station.asked).toEqual([]);
    expect(station.chainUnder(successor)).toBe('trusted');
  });

  test('a whole chain in any order asks for its oldest root alone', async () => {
    const station = newStation();
    await station.confirm(successor, link, crlOf(successor), utopia);
    expect(station.asked.map(({ subject }) => subject)).toEqual(['C=UT, CN=CSCA 1']);
    expect(station.entries()).toHaveLength(4);
  });

  test('a link whose issuer is unknown is a new root', async () => {
    const { unconfirmed } = await newStation().add(link);
    expect(unconfirmed).toMatchObject([{ why: 'link-without-issuer' }]);
  });

  test('an expired CSCA higher up does not break the path', async () => {
    const old = party('C=UT, CN=Old', { notAfter: new Date('2021-01-01') });
    const next = party('C=UT, CN=Next', { issuer: old });
    expect((await trusting(old, next)).chainUnder(next)).toBe('trusted');
  });

  test('an issuer is found by its name, in any order and case, where identifiers are missing', async () => {
    const bare = party('C=ut, O=Utopia, CN=Bare  Root', { extensions: [] });
    const respelt = party('CN=BARE ROOT, O=Utopia, C=UT', {
      privateKey: bare.privateKey,
      extensions: [],
    });
    const namesake = party('C=UT, O=Utopia, CN=Bare Root', { extensions: [] });
    expect((await trusting(namesake, bare)).chainUnder(respelt)).toBe('trusted');
  });
});

describe('what never becomes an anchor, even with every question confirmed', () => {
  test.each(['document-signer', 'master-list-signer'])('a %s certificate', async (role) => {
    const signer = signerOf(utopia, role);
    const selfSigned = party('C=UT, CN=Signer', { role });
    const station = await trusting(utopia, signer, selfSigned);
    expect(station.chainUnder(signer)).toBe('unknown');
    expect(station.view().issuerOf(selfSigned.certificate).status).toBe('unknown');
  });

  test('a certificate under a CSCA that states no purpose at all', async () => {
    const silent = party('C=UT, CN=Silent', { issuer: utopia, extensions: [] });
    expect((await trusting(utopia, silent)).chainUnder(silent)).toBe('unknown');
  });

  test('a certificate that a document encloses', async () => {
    const signer = signerOf(forger);
    const fields = { contentType: '2.23.136.1.1.1', content: derSequence() };
    const sod = encodeSignedData({ ...fields, certificates: [signer.raw, forger.raw] }, signer);
    const station = newStation();
    expect(codesOf(await station.confirm(sod, encodeTlv(0x77, sod)))).toEqual([
      'not-a-list',
      'not-a-list',
    ]);
    expect(station.entries()).toEqual([]);
  });

  test('a certificate that travels beside the signed content of a list', async () => {
    const station = await trusting(masterListOf(listSigner, [foreign], [utopia, forger]));
    expect(station.entries().map(({ country }) => country)).toEqual(['XA']);
  });

  test('a signer inside a list, which does not spoil the rest', async () => {
    const station = newStation();
    const members = [signerOf(foreign), derSequence(derOid('1.2.3')), foreign];
    const report = await station.confirm(masterListOf(listSigner, members, [utopia]));
    expect(codesOf(report).sort()).toEqual(['malformed', 'not-a-csca']);
    expect(report.added).toMatchObject({ csca: 1, signer: 0 });
  });

  test.each([
    ['content', (list) => flipped(list, 300)],
    ['signature', (list) => flipped(list, -1)],
  ])('a list whose %s was changed', async (_, change) => {
    const station = await trusting(utopia);
    const report = await station.confirm(change(masterListOf(listSigner, [foreign])));
    expect(codesOf(report)).toEqual(['bad-signature']);
    expect(station.chainUnder(foreign)).toBe('unknown');
  });

  test.each([
    ['a document signer', 'not-a-list-signer', () => signerOf(utopia)],
    ['a defect list signer', 'not-a-list-signer', () => signerOf(utopia, 'defect-list-signer')],
    [
      'an impostor',
      'bad-signature',
      () => signerOf({ ...utopia, privateKey: nextKey() }, 'master-list-signer'),
    ],
    ['a revoked signer', 'revoked', () => listSigner],
  ])('a list signed by %s', async (_, code, signer) => {
    const station = await trusting(utopia);
    const report = await station.confirm(
      masterListOf(signer(), [foreign]),
      crlOf(utopia, [listSigner]),
    );
    expect(codesOf(report)).toEqual([code]);
    expect(station.chainUnder(foreign)).toBe('unknown');
  });

  test.each([
    [
      'that claims another state',
      'wrong-country',
      () => party('C=XA, CN=CSCA', { issuer: utopia }),
    ],
    ['that names two states', 'no-country', () => party('C=UT, C=XA, CN=CSCA', { issuer: utopia })],
    [
      'with a forged signature',
      'bad-signature',
      () => party('C=UT, CN=X', { issuer: { ...utopia, privateKey: nextKey() } }),
    ],
    ['that was revoked', 'revoked', () => link],
  ])('a link %s', async (_, code, make) => {
    const station = newStation();
    const bad = make();
    expect(codesOf(await station.confirm(bad, utopia, crlOf(utopia, [link])))).toEqual([code]);
    expect(station.chainUnder(bad)).toBe('unknown');
  });

  test('a root whose own signature fails', async () => {
    expect(codesOf(await newStation().confirm(flipped(utopia.raw, -1)))).toEqual(['bad-signature']);
  });

  test('a root whose key is not on its curve', async () => {
    const publicKey = flipped(encodePublicKey(publicKeyOf(nextKey())), -1);
    const report = await newStation().confirm(party('C=UT, CN=Off', { publicKey }));
    expect(codesOf(report)).toEqual(['invalid-public-key']);
  });
});

describe('master lists', () => {
  test('under a confirmed CSCA or its successor they need no confirmation', async () => {
    const station = await trusting(utopia);
    await station.add(link, masterListOf(signerOf(successor, 'master-list-signer'), [foreign]));
    expect(station.asked).toEqual([]);
    expect(station.chainUnder(foreign)).toBe('trusted');
  });

  test('a state that is only in a list cannot bring in roots unasked', async () => {
    const station = await trusting(utopia, masterListOf(listSigner, [foreign]));
    const report = await station.add(
      masterListOf(signerOf(foreign, 'master-list-signer'), [forger]),
    );
    expect(report.unconfirmed).toMatchObject([{ why: 'list-authority', country: 'XA' }]);
    expect(station.chainUnder(forger)).toBe('unknown');
  });

  test('a signer that fails under the root which the list offers is refused, not asked about', async () => {
    const impostor = signerOf({ ...utopia, privateKey: nextKey() }, 'master-list-signer');
    const report = await newStation().confirm(masterListOf(impostor, [utopia, forger], [utopia]));
    expect(codesOf(report)).toEqual(['bad-signature']);
  });

  test("with no issuer at hand, it is the signer's own fingerprint that is asked for", async () => {
    const { unconfirmed } = await newStation().add(masterListOf(listSigner, [foreign]));
    expect(unconfirmed).toMatchObject([
      { why: 'list-signer', fingerprint: listSigner.certificate.fingerprint },
    ]);
  });

  test('a signer that may also sign data is not a link without a confirmation', async () => {
    const usage = encodeTlv(DER.OCTET_STRING, encodeTlv(DER.BIT_STRING, Uint8Array.of(1, 0x86)));
    const careless = party('C=UT, CN=DS', {
      issuer: utopia,
      extensions: [derSequence(derOid('2.5.29.15'), usage)],
    });
    expect((await (await trusting(utopia)).add(careless)).unconfirmed).toHaveLength(1);
  });
});

describe('distrust', () => {
  test('a key does not come back through a link, a list, another encoding or --trust', async () => {
    const station = await trusting(utopia, successor);
    await station.change('distrust', successor);
    const named = party('C=UT, CN=Renamed', {
      privateKey: successor.privateKey,
      publicKey: encodePublicKey(publicKeyOf(successor.privateKey), 'named'),
    });
    const files = [link.raw, masterListOf(listSigner, [successor]), named.raw, successor.raw];
    expect(codesOf(await station.confirm(...files))).toEqual(Array(4).fill('distrusted'));

    const view = withTrustFiles(
      station.view(),
      files.map((bytes) => ({ name: 'file', bytes })),
    );
    expect(view.issuerOf(signerOf(successor).certificate).status).toBe('distrusted');
    expect(view.issuerOf(signerOf(named).certificate).status).not.toBe('trusted');
  });

  test('it suspends what came in on that key alone, until it is undone', async () => {
    const station = await trusting(utopia, forger);
    await station.add(link, successor, masterListOf(listSigner, [foreign, forger]));
    expect(await station.change('distrust', utopia)).toMatchObject({ dependants: 3 });
    expect([successor, foreign, forger].map(station.chainUnder)).toEqual([
      'distrusted',
      'distrusted',
      'trusted',
    ]);
    await station.change('restore', utopia);
    expect([utopia, successor, foreign].map(station.chainUnder)).toEqual(Array(3).fill('trusted'));
  });

  test('a suspended root counts again when the user confirms it', async () => {
    const station = await trusting(utopia, link, successor);
    await station.change('distrust', utopia);
    expect((await station.add(successor)).unconfirmed).toHaveLength(1);
    await station.confirm(successor);
    expect(station.chainUnder(successor)).toBe('trusted');
  });

  test('a distrusted key signs nothing new, and its record cannot be removed', async () => {
    const station = await trusting(utopia);
    await station.change('distrust', utopia);
    const report = await station.confirm(
      link,
      crlOf(utopia),
      masterListOf(listSigner, [foreign], [utopia]),
    );
    expect(codesOf(report)).toEqual(Array(3).fill('distrusted'));
    await expect(station.change('remove', utopia)).rejects.toMatchObject({
      code: 'entry-distrusted',
    });
  });

  test('removing a link in between does not free what it led to', async () => {
    const third = party('C=UT, CN=CSCA 3', { issuer: link });
    const station = await trusting(utopia, link, third);
    await station.change('distrust', utopia);
    await station.change('remove', link);
    expect(station.chainUnder(third)).toBe('distrusted');
  });

  test('removing a root keeps what it vouched for, but not its CRL', async () => {
    const station = await trusting(concat(utopia.raw, link.raw), crlOf(utopia));
    await station.change('remove', utopia);
    expect([utopia, link].map(station.chainUnder)).toEqual(['unknown', 'trusted']);
    expect(station.revocationOf(signerOf(link)).status).toBe('no-crl');
  });
});
