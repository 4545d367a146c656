import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/lib/project.js';
import { scratchFolder } from '../support/scratch';

/** A CVCA, a DV and an authentication terminal on brainpoolP256r1, made by OpenPACE's cvc-create. */
export function createChain(rights: string[]) {
  const cwd = scratchFolder();
  const tool = (line: string) =>
    run(line.split(' ')[0], line.split(' ').slice(1), { cwd, stdio: 'pipe' });
  const yymmdd = (days) =>
    new Date(Date.now() + days * 864e5).toISOString().slice(2, 10).replaceAll('-', '');
  const common = `--issued=${yymmdd(-2)} --expires=${yymmdd(30)} --scheme=ECDSA_SHA_256 --${rights.join(' --')}`;

  const create = (role, chr, name, issuer?) => {
    tool(
      `openssl ecparam -name brainpoolP256r1 -param_enc explicit -genkey -noout -outform DER -out ${name}.key`,
    );
    const signer = issuer ? `--sign-as=${issuer}.cvcert --key=${name}.key` : '--type=at';
    tool(
      `cvc-create --role=${role} --chr=${chr} ${signer} --sign-with=${issuer ?? name}.key --out-cert=${name}.cvcert ${common}`,
    );
    return new Uint8Array(readFileSync(join(cwd, `${name}.cvcert`)));
  };
  return {
    certificates: [
      create('cvca', 'UTPEERCA00001', 'cvca'),
      create('dv_domestic', 'UTPEERDV00001', 'dv', 'cvca'),
      create('terminal', 'UTPEERAT00001', 'terminal', 'dv'),
    ],
    privateKey: new Uint8Array(readFileSync(join(cwd, 'terminal.key'))),
  };
}
