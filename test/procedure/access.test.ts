import { afterEach, describe, expect, it, vi } from 'vitest';
import { paceOffer } from '../../main/simulator/documents/features';
import { copied } from '../../main/simulator/documents/tampering';
import { both } from '../../main/simulator/variants';
import { refusing } from '../../main/simulator/quirks/hooks';
import { mrzPassword, specimen } from './inspecting';

describe('the way in', () => {
  const everySuite = specimen('every-suite');

  it.each([
    [{}, 'id-PACE-ECDH-CAM-AES-CBC-CMAC-256'],
    [{ mapping: 'im' }, 'id-PACE-ECDH-IM-AES-CBC-CMAC-256'],
    [{ suite: 'id-PACE-DH-GM-3DES-CBC-CBC', parameterId: 1 }, 'id-PACE-DH-GM-3DES-CBC-CBC'],
    [{ bac: true }, 'BAC'],
  ])('with %o is %s', async (choices, protocol) => {
    const { report, evidence } = await everySuite.inspect({ choices });
    expect([report.result, report.access.protocol]).toEqual(['successful', protocol]);
    expect(evidence.access.forced).toBe(Object.keys(choices).length > 0);
    if ('parameterId' in choices) expect(report.access.parameterId).toBe(choices.parameterId);
  });

  it('is never another than the one that was forced', async () => {
    const { report, commands } = await specimen('pace-passport').inspect({
      choices: { mapping: 'cam' },
    });
    expect(report.problem).toMatchObject({ code: 'not-offered' });
    expect(report.problem.message).toContain('id-PACE-ECDH-GM-AES-CBC-CMAC-128');
    expect(commands.filter((command) => !command.startsWith('00B0'))).toEqual([]);
  });

  it.each([
    ['pace-passport', undefined, 'no password was given'],
    ['bac-passport', { type: 'can', digits: '123456' }, 'A CAN works only with PACE'],
  ])('is closed on %s with %o', async (name, password, message) => {
    const { report } = await specimen(name).inspect({ password });
    expect([report.result, report.problem.code]).toEqual(['aborted', 'password-needed']);
    expect(report.problem.message).toContain(message);
  });

  it('does not try a wrong MRZ in BAC twice', async () => {
    const document = specimen('bac-passport');
    const password = { ...mrzPassword(document.info.mrz), documentNumber: 'X' };
    const { report, commands } = await document.inspect({ password });
    expect(report.problem).toMatchObject({ code: 'wrong-password', step: 'BAC' });
    expect(commands.filter((command) => command.startsWith('0082'))).toHaveLength(1);
  });

  it.each([
    [0x63cf, 1],
    [0x6982, 2],
  ])('takes status %i for a wrong MRZ where there is only BAC', async (sw, tries) => {
    const customize = refusing(({ ins }) => ins === 0x82, sw);
    const { report, commands } = await specimen('bac-passport', { customize }).inspect();
    expect(report.problem).toMatchObject({ code: 'wrong-password', step: 'BAC' });
    expect(commands.filter((command) => command.startsWith('0082'))).toHaveLength(tries);
  });

  it.each([
    ['cam-passport', 1, 2, 'successful'],
    ['cam-passport', 9, 2, 'aborted'],
    ['eid-card', 1, 1, 'aborted'],
  ])(
    'on %s, with %i refusals over a leading zero, takes %i tokens',
    async (name, count, ...end) => {
      let tokens = 0;
      const isToken = ({ ins, data }) => ins === 0x86 && data[2] === 0x85;
      const customize = refusing((command) => isToken(command) && ++tokens <= count, 0x6300);
      const quirks = ['leading-zero:secret'];
      const { report } = await specimen(name, { quirks, customize }).inspect();
      expect([tokens, report.result]).toEqual(end);
    },
  );

  it.each(['short', 'extended'])('keeps to %s APDUs when told to', async (apduLength) => {
    const customize = (it) => (it.pace = paceOffer('GM', 'AES-128', 2));
    const { report, evidence } = await specimen('pace-passport', {
      customize,
      quirks: ['ef-dir-early:ef-atr-info'],
    }).inspect({ choices: { apduLength } });
    const extended = evidence.trace.filter(({ command }) => /^.{8}00../.test(command));
    expect(report.result).toBe('successful');
    expect(extended.some(({ step }) => step === 'Read DG2')).toBe(apduLength === 'extended');
    expect(extended.length > 0).toBe(apduLength === 'extended');
  });
});

describe('a session that is restored', () => {
  /** Resets the chip unnoticed at the first read of DG1, and from then on talks to `next`. */
  function swapping(first, next) {
    let current = first;
    const link = {
      transmit: (command) => current.transmit(command),
      reset: () => current.reset(),
      close: () => current.close(),
    };
    const onProgress = ({ step }) => {
      if (step === 'Read DG1') current = next;
    };
    return { link, onProgress };
  }

  /** Without the salt of PSS, the same data gives the same EF.SOD. */
  const unsalted = (it) => (it.securityObject.algorithm = { scheme: 'rsa-pkcs1', hash: 'sha256' });

  async function swapped(name: string, change = () => undefined) {
    const document = specimen('pace-passport', { customize: unsalted });
    const second = specimen(name, { customize: both(unsalted, change) });
    const { link, onProgress } = swapping(document.open(), second.open());
    return document.inspect({ onProgress }, link);
  }

  it('goes on with the same chip, and proves it again', async () => {
    const { report, evidence } = await swapped('pace-passport');
    expect(report.result).toBe('successful');
    const confirmations = evidence.trace.filter(({ step }) => step.startsWith('Confirm'));
    expect(confirmations).toHaveLength(2);
  });

  it.each([
    ['another password', (it) => (it.document.number = 'UT1111111')],
    ['the same password', (it) => (it.holder.surname = 'OTHER')],
  ])('takes nothing from another document with %s', async (_how, customize) => {
    const { report, evidence } = await swapped('pace-passport', customize);
    expect([report.result, report.problem.code]).toEqual(['aborted', 'chip-changed']);
    expect(evidence.files.DG1).toBeUndefined();
  });

  it('takes nothing from a copy of the same document', async () => {
    const { report, evidence } = await swapped('pace-passport', copied);
    expect([report.result, report.problem.code]).toEqual(['aborted', 'chip-not-authenticated']);
    expect(evidence.files.DG1).toBeUndefined();
  });

  it('is not opened by a weaker protocol', async () => {
    const { report, commands } = await swapped('pace-downgrade:removed');
    expect(report.problem.code).toBe('chip-changed');
    expect(commands.filter((command) => command.startsWith('0084'))).toEqual([]);
  });
});

describe('a chip that does not answer', () => {
  const mute = { transmit: () => new Promise(() => undefined), reset: async () => undefined };
  afterEach(() => vi.useRealTimers());

  it('is given 60 seconds', async () => {
    const document = specimen('bac-passport');
    vi.useFakeTimers();
    const ended = vi.fn(({ report }) => report);
    const reading = document.inspect({}, mute).then(ended);
    await vi.advanceTimersByTimeAsync(59_999);
    expect(ended).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    const { result, problem } = await reading;
    expect([result, problem.code]).toEqual(['aborted', 'chip-silent']);
    expect(problem.message).toContain('60 s');
  });

  it('can be given up on at once', async () => {
    const controller = new AbortController();
    const transmit = () => (controller.abort(), mute.transmit());
    const { report } = await specimen('bac-passport').inspect(
      { signal: controller.signal },
      { ...mute, transmit },
    );
    expect([report.result, report.problem.code]).toEqual(['aborted', 'cancelled']);
  });
});
