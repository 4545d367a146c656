import { describe, expect, it, vi } from 'vitest';
import { fromHex, fromLatin1, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { inspect } from '../../main/station/inspect';
import { tryAll } from '../../main/station/try-all';
import { warmUp } from '../../main/station/warm-up';
import { TrustView } from '../../main/trust/trust-view';
import { scratchFolder } from '../support/scratch';
import { mrzPassword, specimen } from './inspecting';

vi.stubEnv('VIDIMUS_HOME', scratchFolder());
const trust = new TrustView();
const inspecting = (name: string, more = {}) =>
  inspect({ source: { specimen: name }, trust, ...more });

describe('an inspection at the station', () => {
  it("keeps the specimens' CSCA and credentials from a chip on a reader", async () => {
    const document = specimen('eac1-passport');
    const link = document.open();
    const close = vi.spyOn(link, 'close');
    const { report } = await inspect({
      source: { reader: 'any' },
      readers: { connect: async () => link },
      options: { password: mrzPassword(document.info.mrz) },
      trust,
    });
    expect([report.result, report.terminal.problem.code]).toEqual([
      'undetermined',
      'no-credentials',
    ]);
    expect(close).toHaveBeenCalledOnce();

    const builtIn = (await inspecting('eac1-passport')).report;
    expect(builtIn).toMatchObject({
      result: 'successful',
      specimen: true,
      terminal: { accepted: true },
    });
  });

  it('is aborted when there is no card', async () => {
    const connect = () => Promise.reject(new VidimusError('no-card', 'No card.', 'Lay it down.'));
    const { report } = await inspect({ source: { reader: 'any' }, readers: { connect }, trust });
    expect([report.result, report.problem.code]).toEqual(['aborted', 'no-card']);
  });

  it('hands over each file once as it comes, the holder before the portrait', async () => {
    const names = [];
    await inspecting('cloned-chip', { onFile: (name) => names.push(name) });
    expect(names.join(' ')).toBe('EF.CardAccess EF.SOD DG14 EF.COM DG15 DG1 DG11 DG12 DG2');
  });

  it('keeps the channel open for commands by hand, apart from the evidence', async () => {
    const { session, evidence } = await inspect({
      source: { specimen: 'bac-passport', quirks: ['locked-or-missing-dg'] },
      trust,
      keepOpen: true,
    });
    const commands = evidence.trace.length;
    const send = async (hex: string) => toHex(await session.send(fromHex(hex)));
    expect(await send('00B0810004')).toBe('615B5F1F9000');
    // This ends secure messaging, so the next command needs the session restored.
    expect(await send('00B0850004')).toBe('6A82');
    expect(await send('00B0810004')).toBe('615B5F1F9000');
    expect(evidence.trace).toHaveLength(commands);
    await session.close();
  });

  it('records secrets only when told to, and none that give away the PIN', async () => {
    const valueOf = ({ values }, name) => values.find((it) => it.name === name);
    const options = { recordSecrets: true };
    expect(valueOf(await inspecting('pace-passport'), 'nonce').withheld).toBe('off');
    expect(valueOf(await inspecting('pace-passport', { options }), 'nonce').value).toHaveLength(32);
    const card = await inspecting('eid-card', { options });
    expect(valueOf(card, 'nonce').withheld).toBe('pin');
    expect(JSON.stringify([card.report, card.values, card.evidence.trace])).not.toContain(
      toHex(fromLatin1('123456')),
    );
  });
});

describe('trying every way in', () => {
  const source = { specimen: 'cam-passport' };

  it('gives a row for each', async () => {
    const trials = await tryAll({ source });
    expect(trials.map(({ protocol, problem }) => [protocol, problem?.code])).toEqual([
      ['id-PACE-ECDH-CAM-AES-CBC-CMAC-128', undefined],
      ['id-PACE-ECDH-GM-AES-CBC-CMAC-128', undefined],
      ['BAC', 'bac-refused'],
    ]);
  });

  it('stops at a wrong password', async () => {
    const trials = await tryAll({ source, password: { type: 'can', digits: '000000' } });
    expect(trials.map(({ problem }) => problem.code)).toEqual(['wrong-password']);
  });

  it.each(['pin', 'puk'])('never uses a %s', async (type) => {
    const connect = vi.fn();
    const request = {
      source: { reader: 'any' },
      readers: { connect },
      password: { type, digits: '1' },
    };
    await expect(tryAll(request)).rejects.toMatchObject({ code: 'pin-not-allowed' });
    expect(connect).not.toHaveBeenCalled();
  });
});

it('rehearses once, however often it is asked to', async () => {
  const first = warmUp();
  expect(warmUp()).toBe(first);
  await expect(first).resolves.toBeUndefined();
});
