import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { specimenTrust } from '../../main/simulator/issuing/authority';
import { exportSpecimen } from '../../main/simulator/export';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { loadSpecimen } from '../../main/simulator/specimens';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

/** A stand-in for the virtual reader's socket, on a free port. */
async function listening() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: String(server.address().port) };
}

test('list and quirks give one array each', async () => {
  const specimens = JSON.parse((await runCli(['specimen', 'list', '--json'])).stdout);
  expect(specimens.find(({ name }) => name === 'cloned-chip')).toMatchObject({
    mrz: expect.stringMatching(/^P<UTO.{39}\n.{44}$/),
    can: expect.stringMatching(/^\d{6}$/),
    expected: 'failed',
  });
  const quirks = JSON.parse((await runCli(['specimen', 'quirks', '--json'])).stdout);
  expect(quirks.find(({ id }) => id === 'pace-tag-84').variants).toContain('unwanted');
});

test('export writes a dump that verifies under the exported CSCA alone', async () => {
  const folder = join(scratchFolder(), 'new folder');
  expect((await runCli(['specimen', 'export', 'eac1-passport', folder])).code).toBe(0);
  expect(new Uint8Array(readFileSync(join(folder, 'csca.cer')))).toEqual(specimenTrust().csca);
  expect(readdirSync(join(folder, 'terminal'))).toEqual(
    expect.arrayContaining(['cvca.cvcert', 'dv.cvcert', 'terminal.cvcert', 'terminal.pkcs8']),
  );
  const trust = ['csca.cer', 'csca.crl'].flatMap((name) => ['--trust', join(folder, name)]);
  expect((await runCli(['verify', folder, ...trust])).code).toBe(0);
  expect((await runCli(['verify', folder])).code).toBe(3);
});

test('export replaces an earlier export whole, and never another dump', async () => {
  const [earlier, foreign] = [scratchFolder(), scratchFolder()];
  await exportSpecimen(loadSpecimen('pace-passport'), earlier);
  const paths = await exportSpecimen(loadSpecimen('bac-passport'), earlier);
  expect(readdirSync(earlier).map((name) => join(earlier, name))).toEqual(paths.sort());

  writeFileSync(join(foreign, 'EF_SOD.bin'), 'mine');
  await expect(exportSpecimen(loadSpecimen('bac-passport'), foreign)).rejects.toMatchObject({
    code: 'folder-in-use',
  });
  expect(readdirSync(foreign)).toEqual(['EF_SOD.bin']);
});

test('serve takes a CVCA as text, and says if it is none', async () => {
  const file = join(scratchFolder(), 'dv.txt');
  const [, dv] = specimenCredentials('IS').certificates;
  writeFileSync(file, `\ufeff${Buffer.from(dv).toString('base64')}\r\n`, 'utf16le');
  const { server, port } = await listening();
  const { stderr } = await runCli([
    'specimen',
    'serve',
    'eac1-passport',
    '--port',
    port,
    '--cvca',
    file,
  ]);
  server.close();
  expect(stderr).toContain('UTDVIS00001 is not a CVCA.');
});

test('serve speaks the wire of the virtual reader, with quirks, until the reader goes', async () => {
  const { server, port } = await listening();
  const args = ['bac-passport', '--port', port, '--quirk', 'select-mf-refused:6A81', '--json'];
  const served = runCli(['specimen', 'serve', ...args]);
  const [socket] = await once(server, 'connection');
  let received = '';
  socket.on('data', (chunk) => (received += chunk.toString('hex')));
  // Power on, a request for the ATR, and a command that arrives in two pieces.
  socket.write(Buffer.from('000101000104000400', 'hex'));
  await expect.poll(() => received).toBe('00053b80800101');
  socket.write(Buffer.from('a4000c', 'hex'));
  await expect.poll(() => received.slice(14)).toBe('00026a81');
  socket.end();
  server.close();
  const { code, stdout } = await served;
  expect([code, JSON.parse(stdout).name]).toEqual([0, 'bac-passport']);
});

test('wrong input is named with its remedy', async () => {
  const { server, port } = await listening();
  await once(server.close(), 'close');
  for (const [args, message] of [
    [['serve', 'bac-passport', '--port', port], /No virtual reader.*\n.*vsmartcard-vpcd/],
    [['export', 'bac-passport', scratchFolder(), '--quirk', 'odd'], /no quirk "odd".*\n.*quirks/],
  ]) {
    expect(await runCli(['specimen', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  }
});
