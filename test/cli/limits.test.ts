import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concat, fromHex } from '../../main/common/bytes';
import { encodePublicKey } from '../../main/crypto/public-key';
import { derInteger, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { signing } from '../../main/simulator/quirks/hooks';
import { loadSpecimen } from '../../main/simulator/specimens';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const MB = 2 ** 20;

function fileOf(name: string, content: Uint8Array, size?: number): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  if (size) truncateSync(path, size);
  return path;
}

/** The arguments that verify a document which its issuer really signed. */
function signedDump(customize): string[] {
  const { files, trust } = loadSpecimen('bac-passport', { customize });
  const folder = join(scratchFolder(), 'dump');
  mkdirSync(folder);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return ['verify', folder, '--trust', fileOf('csca', trust.csca), '--waive-revocation'];
}

const nested = (depth: number) => (depth ? derSequence(nested(depth - 1)) : derInteger(0));
const WIDE_JPEG = fromHex('FFD8 FFC0000B08 0001 2001 01011100 FFD9');
const HUGE_KEY = { type: 'rsa', modulus: 2n ** 16384n + 1n, exponent: 65537n } as const;
const entries = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}`, Uint8Array.of(0)]));

const CASES = {
  'a file on a chip': ['4 MB', () => ['inspect', '--specimen', 'hostile-file:huge-length']],
  'a chip file on disk': [
    '4 MB',
    () => ['verify', fileOf('sod', concat(fromHex('778400400000'), nested(2)), 4 * MB + 6)],
  ],
  'a trust file': ['256 MB', () => ['trust', 'import', fileOf('list', nested(1), 256 * MB + 1)]],
  'a log': ['256 MB', () => ['trace', fileOf('log', new Uint8Array(), 256 * MB + 1)]],
  'a zip, by size': [
    '64 MB',
    () => ['verify', fileOf('a.zip', zipSync({ a: new Uint8Array(64 * MB + 1) }, { level: 1 }))],
  ],
  'a zip, by entries': [
    /1,?000 entries/,
    () => ['verify', fileOf('a.zip', zipSync(entries(1001)))],
  ],
  nesting: [
    '64 levels',
    () => signedDump(signing('DG11', () => encodeTlv(0x6b, encodeTlv(0x5c), nested(64)))),
  ],
  'an image': [/8,?192 pixels/, () => signedDump(({ holder }) => (holder.portrait = WIDE_JPEG))],
  'a modulus': [
    /16,?384 bits/,
    () => signedDump(signing('DG15', () => encodeTlv(0x6f, encodePublicKey(HUGE_KEY)))),
  ],
};

describe('input just past a limit, under a heap of 512 MB', () => {
  it.each(Object.entries(CASES))('%s is refused by name', async (_what, [limit, args]) => {
    const env = { NODE_OPTIONS: '--max-old-space-size=512' };
    const { code, stdout, stderr } = await runCli(args(), { env });
    expect(stdout + stderr).toMatch(limit);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([1, 2, 3, 4]).toContain(code);
  });
});
