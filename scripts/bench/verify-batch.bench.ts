import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePrivateKey } from '../../main/crypto/signing';
import { specimenTrust } from '../../main/simulator/issuing/authority';
import { ecKey } from '../../main/simulator/issuing/keys';
import { CLI } from '../lib/project.js';
import { inScratch, store, timed, writeDumps } from './dumps';
import { median, ratio, type Row } from './row';

const SIGNERS = 20;
const RUNS = 3;
const OPENSSL = `for sod in "$0"/*/EF_SOD.bin; do
  openssl cms -verify -noverify -no-CAfile -no-CApath -no-CAstore -inform DER -in "$sod" >/dev/null 2>&1 || exit 1
done`;
const REPORT_MEMORY =
  "process.on('exit', () => console.error('kB', process.resourceUsage().maxRSS));";

function newRsaKey() {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return parsePrivateKey(privateKey.export({ type: 'pkcs8', format: 'der' }));
}

export function measure(): Promise<Row[]> {
  return inScratch(async (home) => {
    await store(home, specimenTrust().csca, specimenTrust().crl);
    const hook = join(home, 'memory.cjs');
    writeFileSync(hook, REPORT_MEMORY);
    const verify = (folder: string) =>
      timed(process.execPath, ['-r', hook, CLI, 'verify', '--json', folder], home);
    const rsaKeys = Array.from({ length: SIGNERS }, newRsaKey);
    const ecKeys = Array.from({ length: SIGNERS }, (_, i) => ecKey(`benchmark ${i}`));

    const rows: Row[] = [];
    for (const [name, keys, target] of [
      ['RSA-2048', rsaKeys, 3],
      ['brainpoolP256r1', ecKeys, 1],
    ] as const) {
      const folder = join(home, name);
      writeDumps(folder, 1000, keys);
      // The two take turns, so that both meet the same load.
      const runs = Array.from({ length: RUNS }, () => [
        verify(folder).ms,
        timed('sh', ['-c', OPENSSL, folder]).ms,
      ]);
      const [ours = NaN, theirs = NaN] = [0, 1].map((side) =>
        median(runs.map((run) => run[side] ?? NaN)),
      );
      rows.push({
        measure: `Throughput for 1,000 dumps with ${name} signers, against OpenSSL`,
        result: `${ratio(theirs, ours, 1)} (${seconds(ours)} against ${seconds(theirs)})`,
        target: `at least ${target}x`,
        met: theirs / ours >= target,
      });
    }

    writeDumps(join(home, 'many'), 10_000, rsaKeys);
    const [few, many] = [verify(join(home, 'RSA-2048')), verify(join(home, 'many'))];
    const megabytes = Math.round(Number(/kB (\d+)/.exec(many.stderr)?.[1]) / 1024);
    return [
      ...rows,
      {
        measure: 'Time for 10,000 dumps, against 1,000',
        result: `${ratio(many.ms, few.ms, 1)} (${seconds(many.ms)})`,
        target: 'linear: at most 11x',
        met: many.ms / few.ms <= 11,
      },
      {
        measure: 'Peak memory for 10,000 dumps',
        result: `${megabytes} MB`,
        target: 'under 300 MB',
        met: megabytes < 300,
      },
    ];
  });
}

const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;
