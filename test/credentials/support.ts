import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { readCredentialFiles } from '../../main/trust/credentials/credential-files';
import { importCredential } from '../../main/trust/credentials/import';
import { scratchFolder } from '../support/scratch';

export const PASSPHRASE = 'correct horse';
export const SOFTHSM = '/usr/lib/softhsm/libsofthsm2.so';
export const TOKEN_PIN = '246810';

export function fileWith(name: string, content: Uint8Array | string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** The specimens' test chain and key, as files. */
export function credentialFiles(type = 'IS', now = new Date(), grant = {}) {
  const { certificates, privateKey, sectorKey } = specimenCredentials(type, now, grant);
  const [cvca, dv, terminal] = ['cvca', 'dv', 'terminal'].map((name, index) =>
    fileWith(`${name}.cvcert`, certificates[index]),
  );
  const key = fileWith('terminal.pkcs8', privateKey);
  const sector = sectorKey && fileWith('sector.key', sectorKey);
  return { cvca, dv, terminal, chain: [cvca, dv, terminal], key, sector };
}

/** The file that OpenSSL writes when it converts a key. */
export function converted(key: string, command: string) {
  const out = join(scratchFolder(), 'converted');
  const args = [...command.split(' '), '-inform', 'DER', '-in', key, '-out', out];
  execFileSync('openssl', args, { stdio: 'pipe' });
  return out;
}

/** Imports into `folder`, and tells which secrets were asked for. */
export async function importInto(folder: string, paths: string[], { token, ...secrets } = {}) {
  const asked: string[] = [];
  const answers = { 'new-passphrase': PASSPHRASE, 'token-pin': TOKEN_PIN, ...secrets };
  const secret = async (which) => {
    asked.push(which);
    return answers[which];
  };
  const stored = await importCredential(await readCredentialFiles(paths), {
    folder,
    token,
    secret,
  });
  return { stored, asked };
}

/** A SoftHSM of its own, with a token for each label. Put `env` into the environment to use it. */
export function softHsm(...labels: string[]) {
  const tokens = join(scratchFolder(), 'tokens');
  mkdirSync(tokens);
  const env = { SOFTHSM2_CONF: fileWith('softhsm2.conf', `directories.tokendir = ${tokens}\n`) };
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { env: { ...process.env, ...env }, stdio: 'pipe' });
  for (const label of labels) {
    const pins = ['--pin', TOKEN_PIN, '--so-pin', '13579135'];
    run('softhsm2-util', '--init-token', '--free', '--label', label, ...pins);
  }
  let id = 0;
  const store = (token: string, label: string, key: string) =>
    run(
      'softhsm2-util',
      ...['--import', converted(key, 'pkcs8 -topk8 -nocrypt'), '--token', token],
      ...['--label', label, '--id', `0${++id}`, '--pin', TOKEN_PIN],
    );
  return { env, run, store };
}
