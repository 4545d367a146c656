import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { concat, toBase64, toHex } from '../../main/common/bytes';
import { DER, derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { recognise } from '../../main/trust/import/recognise';
import { loadTrust } from '../../main/trust/load-trust';
import { LIMITS } from '../../shared/limits';
import { scratchFolder } from '../support/scratch';
import { codesOf, crlOf, masterListOf, newStation, party, pem, signerOf } from './test-pki';

const root = party('C=UT, CN=CSCA');
const other = party('C=XA, CN=CSCA');
const signer = signerOf(root);
const crl = crlOf(root);
const list = masterListOf(signerOf(root, 'master-list-signer'), [root, other]);

const itemsIn = (content) => [...recognise({ name: 'file', bytes: Buffer.from(content) })];
const found = (content) => itemsIn(content).map((item) => item.code ?? item.type);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const ldifValue = (attribute: string, bytes: Uint8Array) =>
  `${attribute}:: ${toBase64(bytes)}`.replace(/.{76}(?=.)/g, '$&\n ');
const ldif = (...values: string[]) =>
  `version: 1\n\n${values.map((value, i) => `# entry\ndn: cn=${i},dc=icao\n${value}\n`).join('\n')}`;

describe('one certificate', () => {
  test.each([
    ['DER', root.raw],
    ['DER with a line end after it', concat(root.raw, Uint8Array.of(13, 10))],
    ['PEM', pem(root.raw)],
    ['PEM with a BOM and CRLF', `\ufeff${pem(root.raw).replaceAll('\n', '\r\n')}`],
    ['PEM after words', `0 s:C = UT\nBag Attributes: Größe\n${pem(root.raw)}Regards`],
    ['PEM in UTF-16', utf16(`\ufeff${pem(root.raw)}`)],
    ['PEM in big-endian UTF-16 with no BOM', utf16(pem(root.raw)).swap16()],
    ['PEM on one line', pem(root.raw).replaceAll('\n', ' ')],
    ['PEM quoted in a mail', pem(root.raw).replace(/^/gm, '> ')],
    ['PEM under a wrong label', pem(root.raw, 'X509 CRL')],
    ['bare base64', toBase64(root.raw)],
    ['wrapped base64 in UTF-16', utf16(toBase64(root.raw).replace(/.{64}/g, '$&\r\n'))],
    [
      'hex',
      toHex(root.raw)
        .toLowerCase()
        .replace(/..(?=.)/g, '$&:'),
    ],
  ])('as %s', (_, content) => {
    expect(itemsIn(content).map((item) => item.certificate?.fingerprint)).toEqual([
      root.certificate.fingerprint,
    ]);
  });
});

describe('several objects', () => {
  test('in a PEM bundle, where a bad block spoils no other', () => {
    const cutOff = pem(other.raw).slice(0, 200);
    const bundle = [
      pem(root.raw),
      cutOff,
      '\n',
      pem(crl, 'X509 CRL'),
      pem(root.raw.slice(0, 90)),
      pem(crl, 'EC PRIVATE KEY'),
    ];
    expect(found(bundle.join(''))).toEqual([
      'certificate',
      'malformed',
      'crl',
      'malformed',
      'private-key',
    ]);
  });

  test('in a row of DER', () => {
    expect(found(concat(root.raw, crl, list))).toEqual(['certificate', 'crl', 'list']);
  });

  test('in PKCS#7, as DER and as PEM', () => {
    const none = encodeTlv(DER.SET);
    const data = derSequence(derOid('1.2.840.113549.1.7.1'));
    const body = derSequence(
      derInteger(1),
      none,
      data,
      encodeTlv(0xa0, root.raw, signer.raw),
      encodeTlv(0xa1, crl),
      none,
    );
    const bundle = derSequence(derOid('1.2.840.113549.1.7.2'), encodeTlv(0xa0, body));
    expect(found(bundle)).toEqual(['certificate', 'certificate', 'crl']);
    expect(found(pem(bundle, 'PKCS7'))).toEqual(found(bundle));
  });

  test.each([
    'CscaMasterListData',
    'pkdMasterListContent',
    'pkdMasterListContent;binary',
    'PKDMASTERLISTCONTENT',
  ])('in LDIF with %s', async (attribute) => {
    const text = ldif(
      ldifValue('certificateRevocationList;binary', crl),
      ldifValue('userCertificate;binary', signer.raw),
      'userCertificate;binary:: not*base64',
      ldifValue(attribute, list),
    );
    const report = await newStation().confirm(utf16(text.replaceAll('\n', '\r\n')));
    expect(report.added).toMatchObject({ csca: 2, signer: 1, crl: 1 });
    expect(report.skipped).toMatchObject([{ source: 'file 1, record 3', code: 'malformed' }]);
  });

  test('what LDIF files as a signer is no anchor, and what it deletes is not added', async () => {
    const deleted = `changetype: modify\ndelete: userCertificate\n${ldifValue('userCertificate', signer.raw)}`;
    const report = await newStation().confirm(
      Buffer.from(ldif(ldifValue('userCertificate;binary', root.raw), deleted)),
    );
    expect(report.added).toMatchObject({ csca: 0, signer: 1 });
  });

  test('in folders and zips, whatever their names, with strays and a loop of links', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'inner'));
    writeFileSync(join(folder, 'a.crl'), pem(root.raw));
    writeFileSync(join(folder, '.DS_Store'), 'litter');
    writeFileSync(
      join(folder, 'inner/lists.bin'),
      zipSync({ 'x/crl.txt': crl, list, 'read me': Buffer.from('Hi') }),
    );
    symlinkSync(folder, join(folder, 'inner/loop'));
    symlinkSync(join(folder, 'gone'), join(folder, 'dangling'));
    const report = await newStation().confirm(folder);
    expect(report.added).toMatchObject({ csca: 2, crl: 1 });
    expect(codesOf(report)).toEqual(['unreadable-file', 'unrecognised']);
  });
});

describe('files for one run', () => {
  const load = (content, size?: number) => {
    const path = join(scratchFolder(), 'file');
    writeFileSync(path, content);
    if (size) truncateSync(path, size);
    return loadTrust({ files: [path], folder: scratchFolder() });
  };

  test('are trusted without being stored', async () => {
    expect((await load(pem(root.raw))).issuerOf(signer.certificate).status).toBe('trusted');
  });

  test.each([
    ['', /empty/],
    ['Dear colleague', /holds no certificate/],
    [root.raw.slice(0, 200), /claims \d+ bytes/],
  ])('that hold nothing are an error (%#)', async (content, message) => {
    await expect(load(content)).rejects.toMatchObject({ code: 'unusable-trust-file' });
    await expect(load(content)).rejects.toThrow(message);
  });

  test('past the limit are refused unread', async () => {
    await expect(load('', LIMITS.trustFileBytes + 1)).rejects.toThrow(/limit of 256 MB/);
  });
});
