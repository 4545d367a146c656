import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { concat, toBase64, toHex } from '../../main/common/bytes';
import { encodePrivateKey, parsePrivateKey } from '../../main/crypto/signing';
import { privateKeyFor } from '../../main/trust/credentials/credential';
import { readCredentialFiles } from '../../main/trust/credentials/credential-files';
import { converted, credentialFiles, fileWith } from './support';

const { chain, cvca, dv, terminal, key, sector } = credentialFiles('AT');
const expected = toHex(encodePrivateKey(parsePrivateKey(readFileSync(key))));
const pem = (label: string, bytes) =>
  `-----BEGIN ${label}-----\n${toBase64(bytes).replace(/.{64}/g, '$&\n')}\n-----END ${label}-----\n`;

async function keyIn(path: string, passphrase = '') {
  const files = await readCredentialFiles([terminal, path]);
  return toHex(
    encodePrivateKey(privateKeyFor(files.certificate, await files.key.open(passphrase))),
  );
}

describe('a key that OpenSSL wrote', () => {
  it.each([
    'pkcs8 -topk8 -nocrypt',
    'pkcs8 -topk8 -nocrypt -outform DER',
    'ec',
    'ec -outform DER',
    'ec -param_enc explicit',
    'ec -no_public -outform DER',
  ])('is read after "%s"', async (command) => {
    expect(await keyIn(converted(key, command))).toBe(expected);
  });

  it.each([
    'pkcs8 -topk8',
    'pkcs8 -topk8 -outform DER',
    'pkcs8 -topk8 -v2 aes-128-cbc -v2prf hmacWithSHA512',
    'pkcs8 -topk8 -v2 des3 -v2prf hmacWithSHA1',
    'pkcs8 -topk8 -scrypt -scrypt_N 1024',
    'pkcs8 -topk8 -v1 PBE-SHA1-3DES',
    'ec -aes256',
  ])('is opened after "%s" by its passphrase only', async (command) => {
    const path = converted(key, `${command} -passout pass:sesäme`);
    expect(await keyIn(path, 'sesäme')).toBe(expected);
    await expect(keyIn(path, 'Sesäme')).rejects.toMatchObject({ code: 'wrong-passphrase' });
  });

  it('is refused with a remedy under a cipher that is not supported', async () => {
    const path = converted(key, 'pkcs8 -topk8 -v2 camellia-128-cbc -passout pass:x');
    await expect(keyIn(path, 'x')).rejects.toMatchObject({
      remedy: expect.stringMatching(/pkcs8/),
    });
  });

  it('is found behind the curve that `openssl ecparam` writes first', async () => {
    const parts = ['ec -param_out -param_enc explicit', 'ec'].map((it) => converted(key, it));
    const both = concat(...parts.map((path) => readFileSync(path)));
    expect(await keyIn(fileWith('key.pem', both))).toBe(expected);
  });
});

describe('files as people have them', () => {
  const der = readFileSync(key);
  const text = pem('PRIVATE KEY', der);

  it.each([
    ['CRLF and a byte-order mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['words around it', `Bag Attributes\n  friendlyName: desk\n${text}Regards\n`],
    ['bare base64', `${toBase64(der)}\n`],
    ['bare hex in lower case', toHex(der).toLowerCase().replace(/../g, '$& ')],
    ['a line end after the DER', concat(der, Uint8Array.of(10))],
  ])('give the same key with %s', async (_, content) => {
    expect(await keyIn(fileWith('key', content))).toBe(expected);
  });

  it('are sorted by content, in any order and also from one bundle', async () => {
    const blocks = [terminal, sector, cvca, key, dv, dv].map((it) => pem('X', readFileSync(it)));
    const joined = fileWith('chain.bin', concat(...chain.map((it) => readFileSync(it))));
    for (const paths of [[fileWith('all.txt', blocks.join(''))], [key, sector, joined, terminal]]) {
      const files = await readCredentialFiles(paths);
      expect(files.certificate.chr).toBe('UTTERMAT00001');
      expect(files.issuers.map(({ chr }) => chr)).toEqual(['UTCVCAAT00002', 'UTDVAT00001']);
      expect(toHex(files.sectorKey)).toBe(toHex(readFileSync(sector)));
      expect(files.key.encrypted).toBe(false);
    }
  });

  const { publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  it.each([
    ['no-terminal-certificate', /terminal's/, [cvca, dv, key]],
    ['ambiguous-files', /terminal certificate/, [terminal, credentialFiles('IS').terminal]],
    ['ambiguous-files', /terminal.pkcs8 and b.key/, [terminal, key, fileWith('b.key', der)]],
    ['unknown-format', /empty.key/, [terminal, fileWith('empty.key', '')]],
    ['unknown-format', /notes.txt/, [terminal, fileWith('notes.txt', 'Dear all,\n')]],
    ['unknown-format', /cut.key/, [terminal, fileWith('cut.key', der.subarray(0, 40))]],
    ['unknown-format', /pub/, [fileWith('pub', publicKey.export({ format: 'pem', type: 'spki' }))]],
    ['malformed', /cut.cvcert/, [fileWith('cut.cvcert', readFileSync(terminal).subarray(0, 99))]],
    ['unreadable-file', /does not exist/, [`${terminal}.none`]],
    ['over-limit', /1 MB/, [fileWith('big', new Uint8Array(2 ** 20 + 1))]],
  ])('are refused as %s, matching %s', (code, message, paths) =>
    expect(readCredentialFiles(paths)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    }),
  );
});
