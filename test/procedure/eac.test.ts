import { describe, expect, it } from 'vitest';
import { encodePrivateKey } from '../../main/crypto/signing';
import { managePin } from '../../main/inspection/procedure/pin';
import { keyOfHolder, specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { breakingOff } from '../../main/simulator/quirks/hooks';
import { credential, holding, mrzPassword, NOW, specimen } from './inspecting';

const stateOf = (report, file) => report.files.find(({ name }) => name === file)?.state;
const tokensSent = (commands) => commands.filter((it) => /^00860000.{2}7C0A85/.test(it)).length;

describe('a passport with fingerprints and irises', () => {
  const passport = specimen('eac1-passport');

  it.each([{ bac: true }, { mapping: 'gm' }, { mapping: 'cam' }, { chipProof: 'aa' }])(
    'gives them to an inspection system (%o)',
    async (choices) => {
      const { report, tolerated } = await passport.inspect({ choices });
      expect(report.terminal).toEqual({
        version: 1,
        accepted: true,
        chain: ['UTDVIS00001', 'UTTERMIS00001'],
      });
      expect([stateOf(report, 'DG3'), stateOf(report, 'DG4')]).toEqual(['verified', 'verified']);
      expect(tolerated).toEqual([]);
    },
  );

  it('is asked only for what the certificate allows', async () => {
    const { report } = await passport.inspect(holding(credential('IS', { rights: ['read-dg4'] })));
    expect([stateOf(report, 'DG3'), stateOf(report, 'DG4')]).toEqual(['protected', 'verified']);
  });

  const withoutDv = specimenCredentials('IS', NOW).certificates.filter((_, index) => index !== 1);
  it.each([
    ['no-credentials', /inspection system/, []],
    [
      'certificate-expired',
      /UTTERMIS00001/,
      [credential('IS', { effective: '2020-01-01', expires: '2021-01-01' })],
    ],
    ['missing-certificate', /UTDVIS00001/, [credential('IS', {}, { certificates: withoutDv })]],
    [
      'wrong-key',
      /UTTERMIS00001/,
      [credential('IS', {}, { privateKey: encodePrivateKey(keyOfHolder('other')) })],
    ],
  ])('passes without them after %s', async (code, naming, credentials) => {
    const { report } = await passport.inspect(holding(...credentials));
    expect(report.terminal.problem).toMatchObject({ code, message: expect.stringMatching(naming) });
    expect([report.result, stateOf(report, 'DG2'), stateOf(report, 'DG3')]).toEqual([
      'successful',
      'verified',
      'protected',
    ]);
  });
});

describe('an ID card', () => {
  const card = specimen('eid-card');
  const can = { type: 'can', digits: card.info.can };

  it('answers the questions that the terminal committed to', async () => {
    const ask = async (questions) => (await card.inspect({ questions })).report.eid;
    expect(await ask({ minimumAge: 18, communityId: '99' })).toMatchObject({
      age: { minimumAge: 18, fulfilled: true },
      validity: { fulfilled: true },
      place: { communityId: '99', fulfilled: false },
      restrictedId: expect.stringMatching(/^[0-9A-F]{64}$/),
    });
    expect((await ask({ minimumAge: 120 })).age.fulfilled).toBe(false);
  });

  it('is asked only for what the certificate allows', async () => {
    const { evidence } = await card.inspect({
      questions: { minimumAge: 18 },
      ...holding(credential('AT', { rights: ['read-dg4'] })),
    });
    expect(Object.keys(evidence.files).filter((it) => it.startsWith('eID'))).toEqual(['eID.DG4']);
    expect(Object.keys(evidence.eid)).toEqual(['validity']);
  });

  it.each([
    ['CAN', can, 'UTTERMAT00001'],
    ['MRZ', mrzPassword(card.info.mrz), 'UTTERMIS00001'],
  ])('opens with the %s for the terminal type that may use it', async (_kind, password, holder) => {
    const { report } = await card.inspect({ password });
    expect([report.result, report.terminal.chain.at(-1)]).toEqual(['successful', holder]);
  });

  it('shows a privileged terminal its own key, in EF.ChipSecurity', async () => {
    const { report } = await card.inspect(holding(credential('AT', { rights: 'all' })));
    expect([report.result, stateOf(report, 'EF.ChipSecurity')]).toEqual(['successful', 'verified']);
  });

  it('is not opened by PACE when BAC is forced', async () => {
    const { report, commands } = await card.inspect({ choices: { bac: true } });
    expect([report.problem.code, tokensSent(commands)]).toEqual(['password-needed', 0]);
  });

  it('sends a wrong PIN once, and says how many tries are left', async () => {
    const { report, commands } = await card.inspect({
      password: { type: 'pin', digits: '000000' },
    });
    expect(report.problem.message).toBe('The chip refused the PIN. Tries left: 2.');
    expect(tokensSent(commands)).toBe(1);
  });

  it('is opened again with the CAN after losing its session, but never with the PIN', async () => {
    const customize = breakingOff(({ ins, p1 }) => ins === 0xb0 && p1 === 0x8c, 0x6a82);
    const fragile = specimen('eid-card', { customize });
    expect((await fragile.inspect({ password: can })).report.result).toBe('successful');
    const { report, commands } = await fragile.inspect();
    expect([report.result, tokensSent(commands)]).toEqual(['aborted', 1]);
  });
});

describe('the PIN', () => {
  const { can, pin, puk } = specimen('eid-card').info;
  const opening = (state: string) =>
    specimen('eid-card', { quirks: [`pin-states:${state}`] }).open();
  const codeOf = (promise) => promise.then(undefined, ({ code }) => code);
  const READY = { state: 'ready', triesLeft: 3 };

  it('is changed, after which the old one is wrong', async () => {
    const link = opening('two-tries');
    expect(await managePin(link, { type: 'status' })).toEqual({ state: 'ready', triesLeft: 2 });
    expect(await managePin(link, { type: 'change', pin, newPin: '654321' })).toEqual(READY);
    expect(await codeOf(managePin(link, { type: 'resume', pin }))).toBe('wrong-password');
    expect(await managePin(link, { type: 'resume', pin: '654321' })).toEqual(READY);
  });

  it('is resumed only with the CAN and with leave to use the last try', async () => {
    const link = opening('suspended');
    const resume = (options) => codeOf(managePin(link, { type: 'resume', pin }, options));
    expect(await resume({ useLastTry: true })).toBe('pin-suspended');
    expect(await resume({ can })).toBe('pin-last-try');
    expect(await resume({ can: '000000', useLastTry: true })).toBe('wrong-password');
    expect(await resume({ can, useLastTry: true })).toEqual(READY);
  });

  it('is unblocked with the PUK', async () => {
    const link = opening('blocked');
    expect(await codeOf(managePin(link, { type: 'resume', pin }))).toBe('pin-blocked');
    expect(await managePin(link, { type: 'unblock', puk })).toEqual(READY);
  });

  it.each(['bac-passport', 'pace-passport'])('is said to be missing on %s', async (name) => {
    await expect(managePin(specimen(name).open(), { type: 'status' })).rejects.toThrow(
      /has no PIN/,
    );
  });

  it('loses no try to input that cannot be right', async () => {
    const link = opening('two-tries');
    expect(await codeOf(managePin(link, { type: 'resume', pin: '12345o' }))).toBe(
      'invalid-password',
    );
    const change = { type: 'change', pin: '000000', newPin: '123' } as const;
    expect(await codeOf(managePin(link, change))).toBe('invalid-pin');
    expect((await managePin(link, { type: 'status' })).triesLeft).toBe(2);
  });
});
