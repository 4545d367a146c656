import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromBigInt } from '../../main/common/bytes';
import { publicKeyOf } from '../../main/crypto/signing';
import { issueCertificate } from '../../main/pki/issue';
import {
  signerOf,
  SPECIMEN_AUTHORITY,
  specimenTrust,
} from '../../main/simulator/issuing/authority';
import { ecKey, rsaKey } from '../../main/simulator/issuing/keys';
import { CLI, ROOT } from '../lib/project.js';
import { inScratch, SIGNER_PERIOD, store, timed, writeDumps } from './dumps';
import { median, ratio, type Row } from './row';

const MASTER_LIST = join(ROOT, '../shared/samples/trust/masterlist/DE_ML_2026-05-28.ml');
const STORED_SIGNERS = 30_000;
const RUNS = 21;

/** They differ in name and serial number. Signers are verified when used, not when stored. */
function manySigners(): Uint8Array {
  const [name, serial] = ['Signer 00000', 0x7a5a5a5a];
  const fields = {
    subject: `C=UT, CN=${name}`,
    serial,
    publicKey: publicKeyOf(rsaKey('other-csca')),
    ...SIGNER_PERIOD,
  };
  const model = Buffer.from(
    issueCertificate({ ...fields, role: 'document-signer' }, signerOf(SPECIMEN_AUTHORITY)),
  );
  const copies = Array.from({ length: STORED_SIGNERS }, (_, i) => {
    const copy = Buffer.from(model);
    copy.write(`Signer ${String(i).padStart(5, '0')}`, model.indexOf(name));
    copy.writeUInt32BE(serial + i, model.indexOf(fromBigInt(serial)));
    return copy;
  });
  return Buffer.concat(copies);
}

export function measure(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const [anchors, signers] = [join(folder, 'anchors'), join(folder, 'signers')];
    await store(anchors, readFileSync(MASTER_LIST), specimenTrust().csca, specimenTrust().crl);
    cpSync(anchors, signers, { recursive: true });
    const { added } = await store(signers, manySigners());
    if (added.signer !== STORED_SIGNERS) throw new Error(`${added.signer} signers were stored.`);
    writeDumps(join(folder, 'rsa'), 1, [rsaKey('other-chip')]);
    writeDumps(join(folder, 'ec'), 1, [ecKey('benchmark')]);

    const verify = (dump: string, home: string) =>
      timed(process.execPath, [CLI, 'verify', join(folder, dump, '00000')], home).ms;
    // They take turns, so that all meet the same load.
    const runs = Array.from({ length: RUNS }, () => [
      timed(process.execPath, ['-e', '0']).ms,
      verify('rsa', anchors),
      verify('ec', anchors),
      verify('rsa', signers),
    ]);
    const [node = NaN, rsa = NaN, ec = NaN, large = NaN] = [0, 1, 2, 3].map((side) =>
      median(runs.map((run) => run[side] ?? NaN)),
    );
    const row = (measure: string, value: number, base: number, target: number): Row => ({
      measure,
      result: `${ratio(value, base)} (${Math.round(value)} ms against ${Math.round(base)} ms)`,
      target: `at most ${target}x`,
      met: value / base <= target,
    });
    return [
      row('Cold `verify` with 588 anchors and an RSA signer, against `node -e 0`', rsa, node, 8),
      row('The same with a brainpoolP256r1 signer', ec, node, 8),
      row('Cold `verify` with 30,000 signers stored, against none', large, rsa, 1.2),
    ];
  });
}
