import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { concat } from '../../main/common/bytes';
import { groupFingerprint } from '../../shared/trust';
import { cliPath, runCli } from '../support/cli';
import { runProgram } from '../support/process';
import { scratchFolder } from '../support/scratch';
import { crlOf, newStation, party, pem, signerOf } from '../trust/test-pki';

const root = party('C=UT, CN=CSCA');
const link = party('C=UT, CN=Link', { issuer: root });
const signer = signerOf(root);

function file(content: string | Uint8Array) {
  const path = join(scratchFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

/** Signers are stored unverified, so a changed signature makes another one at no cost. */
function manySigners(count: number, series = 0) {
  const variant = (index: number) =>
    signer.raw
      .with(-1, index & 0xff)
      .with(-2, index >> 8)
      .with(-3, series);
  return file(concat(...Array.from({ length: count }, (_, index) => variant(index))));
}

function station() {
  const store = newStation();
  const env = { VIDIMUS_HOME: store.folder };
  return { ...store, env, trust: (...args: string[]) => runCli(['trust', ...args], { env }) };
}

describe('vidimus trust', () => {
  test('an empty store says where to get a master list, or is an empty array', async () => {
    const { trust } = station();
    expect((await trust('list')).stdout).toMatch(/empty[^]*bsi\.bund\.de[^]*trust import/);
    expect(await trust('list', '--json')).toMatchObject({ code: 0, stdout: '[]\n' });
  });

  test('a new root needs its fingerprint confirmed, and a link does not', async () => {
    const { trust } = station();
    const shown = groupFingerprint(root.certificate.fingerprint);
    const refused = await trust(
      'import',
      file(pem(root.raw)),
      '--fingerprint',
      link.certificate.fingerprint,
    );
    expect(refused.code).toBe(2);
    expect(refused.stderr).toContain(shown);
    expect((await trust('import', file(root.raw), '--fingerprint', shown)).code).toBe(0);

    const { code, stdout } = await trust(
      'import',
      ...[link.raw, crlOf(root), signer.raw, 'Hello'].map(file),
      '--json',
    );
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      added: { csca: 1, crl: 1, signer: 1 },
      skipped: [{ code: 'unrecognised' }],
    });
    expect(JSON.parse((await trust('list', '--json')).stdout)).toMatchObject([
      { id: link.certificate.fingerprint, kind: 'csca', country: 'UT', subject: 'C=UT, CN=Link' },
      { kind: 'csca' },
      { kind: 'crl' },
      { kind: 'signer' },
    ]);
  });

  test('export, import elsewhere, distrust and remove', async () => {
    const [first, second] = [station(), station()];
    await first.confirm(root, link, signer);
    const path = join(scratchFolder(), 'export');
    await first.trust('export', path);
    expect((await second.trust('import', path, '--yes')).stdout).toContain(
      'Added: 2 CSCA certificates, 1 signer',
    );
    const id = root.certificate.fingerprint.slice(0, 12).toUpperCase();
    expect((await second.trust('distrust', id)).stdout).toContain('Suspended: 1 entry');
    expect((await second.trust('remove', signer.certificate.fingerprint)).code).toBe(0);
    expect(second.entries().map(({ standing }) => standing)).toEqual(['distrusted', 'suspended']);
  });

  test.each([
    [['import', '/no/such/file'], /does not exist/],
    [['remove', 'abcdef12'], /no entry with the id abcdef12/],
  ])('%j exits with 2 and says why', async (args, message) => {
    const { code, stderr } = await station().trust(...args);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  });

  test('a name in a certificate cannot steer the terminal', async () => {
    const { trust } = station();
    const imported = await trust('import', file(party('C=UT, CN=\u001b[2JClean').raw), '--yes');
    const listed = await trust('list');
    expect(listed.stdout).toContain('[2JClean');
    expect(imported.stderr + listed.stdout).not.toContain('\u001b');
  });
});

describe('nothing is lost', () => {
  test('when an import is killed while it writes', async () => {
    const store = station();
    await store.confirm(root);
    const folder = join(store.folder, 'trust');
    const args = [await cliPath(), 'trust', 'import', manySigners(3000)];
    const child = spawn(process.execPath, args, { env: { ...process.env, ...store.env } });
    const watcher = watch(
      folder,
      (_event, name) => name?.endsWith('.tmp') && child.kill('SIGKILL'),
    );
    await once(child, 'exit');
    watcher.close();

    // The kill races with the rename, and either side of it is a whole store.
    expect([1, 3001]).toContain(store.entries().length);
    expect(store.chainUnder(root)).toBe('trusted');
    expect((await store.add(link)).added.csca).toBe(1);
    expect(readdirSync(folder)).toEqual(['store.bin']);
  });

  test.runIf(process.platform === 'linux')('when the disk is full', async () => {
    const store = station();
    await store.confirm(root);
    const script = `
      mount -t tmpfs -o size=64k tmpfs "$VIDIMUS_HOME" && cp -r "$1/trust" "$VIDIMUS_HOME" || exit
      "$2" "$3" trust import "$4"; status=$?
      rm -r "$1/trust" && cp -r "$VIDIMUS_HOME/trust" "$1"; exit $status`;
    const args = [store.folder, process.execPath, await cliPath(), manySigners(300)];
    const namespace = process.getuid() === 0 ? ['--mount'] : ['--mount', '--map-root-user'];
    const { code, stderr } = await runProgram(
      'unshare',
      [...namespace, 'sh', '-c', script, 'sh', ...args],
      {
        env: { VIDIMUS_HOME: scratchFolder() },
      },
    );
    expect(stderr).toMatch(/the disk is full[^]*Nothing was changed/);
    expect(code).toBe(2);
    expect(store.entries()).toHaveLength(1);
    expect(readdirSync(join(store.folder, 'trust'))).toEqual(['store.bin']);
  });

  test('when several programs write at once', async () => {
    const store = station();
    const writers = [1, 2, 3].map((series) => store.trust('import', manySigners(400, series)));
    const [, ...results] = await Promise.all([store.confirm(root), ...writers]);
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(store.entries()).toHaveLength(1201);
    expect(existsSync(join(store.folder, 'trust/store.bin.lock'))).toBe(false);
  });
});
