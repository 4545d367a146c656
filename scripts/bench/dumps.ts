import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concat, fromLatin1 } from '../../main/common/bytes';
import { hash } from '../../main/crypto/hash';
import { encodeHashAlgorithm } from '../../main/crypto/signature-algorithm';
import { type PrivateKey, publicKeyOf } from '../../main/crypto/signing';
import { DER, derInteger, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { dumpFileName } from '../../main/lds/files';
import { LDS_SECURITY_OBJECT } from '../../main/lds/sod';
import { parseCertificate } from '../../main/pki/certificate';
import { encodeSignedData, issueCertificate } from '../../main/pki/issue';
import { signerOf, SPECIMEN_AUTHORITY } from '../../main/simulator/issuing/authority';
import { loadSpecimen } from '../../main/simulator/specimens';
import { importTrust } from '../../main/trust/import/import-trust';

export const SIGNER_PERIOD = {
  notBefore: new Date('2020-01-01'),
  notAfter: new Date('2090-01-01'),
};

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'vidimus-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Adds files to the trust store in the data folder `home`, with every root confirmed. */
export function store(home: string, ...files: Uint8Array[]) {
  return importTrust(
    files.map((bytes, i) => ({ name: `file ${i}`, bytes })),
    { folder: home, confirm: (roots) => roots.map(({ fingerprint }) => fingerprint) },
  );
}

/**
 * Writes `count` dumps of `pace-passport`, each with its own DG1 and EF.SOD, signed by `keys` in turn.
 * Each EF.SOD is without its wrapper, so that OpenSSL reads the same file.
 */
export function writeDumps(folder: string, count: number, keys: PrivateKey[]): void {
  const { files } = loadSpecimen('pace-passport');
  const signers = keys.map((privateKey, i) => {
    const subject = `C=UT, CN=Benchmark signer ${i}`;
    const fields = {
      subject,
      serial: 1000 + i,
      publicKey: publicKeyOf(privateKey),
      ...SIGNER_PERIOD,
    };
    const raw = issueCertificate(
      { ...fields, role: 'document-signer' },
      signerOf(SPECIMEN_AUTHORITY),
    );
    return { privateKey, certificate: parseCertificate(raw) };
  });
  const { DG1 = new Uint8Array() } = files;
  for (let i = 0; i < count; i++) {
    // The end of the name field, which no check digit covers.
    const mark = fromLatin1(
      String(i)
        .padStart(5, '0')
        .replace(/\d/g, (digit) => 'ABCDEFGHIJ'.charAt(+digit)),
    );
    const own = { ...files, DG1: concat(DG1.subarray(0, 44), mark, DG1.subarray(49)) };
    const signer = signers[i % signers.length];
    const content = hashList(Object.entries(own));
    const sod = signer && encodeSignedData({ contentType: LDS_SECURITY_OBJECT, content }, signer);
    const dump = join(folder, String(i).padStart(5, '0'));
    mkdirSync(dump, { recursive: true });
    for (const [name, bytes] of Object.entries({ ...own, 'EF.SOD': sod })) {
      if (bytes) writeFileSync(join(dump, dumpFileName(name)), bytes);
    }
  }
}

function hashList(files: [string, Uint8Array | undefined][]): Uint8Array {
  const hashes = files.flatMap(([name, bytes]) =>
    bytes && name.startsWith('DG')
      ? [
          derSequence(
            derInteger(+name.slice(2)),
            encodeTlv(DER.OCTET_STRING, hash('sha256', bytes)),
          ),
        ]
      : [],
  );
  return derSequence(derInteger(0), encodeHashAlgorithm('sha256'), derSequence(...hashes));
}

/** Runs a program to its end. Throws unless it exits with 0, which for `verify` means that all passed. */
export function timed(command: string, args: string[], home = ''): { ms: number; stderr: string } {
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, {
    env: { ...process.env, VIDIMUS_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} exited with ${status}: ${stderr.slice(-500)}`);
  return { ms: performance.now() - start, stderr };
}
