import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { policyPath } from '../../main/station/policy';
import { StationSettings } from '../../main/station/settings';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { scratchFolder } from '../support/scratch';

const fixture = (name: string) => join(import.meta.dirname, '../fixtures/formats', name);

function station({ settings, policy }: Record<string, string | Buffer> = {}) {
  const folder = scratchFolder();
  const paths = { settings: join(folder, 'settings.json'), policy: join(folder, 'policy.json') };
  if (settings) writeFileSync(paths.settings, settings);
  if (policy) writeFileSync(paths.policy, policy);
  return { paths, load: () => StationSettings.load(folder, paths.policy) };
}

describe('settings', () => {
  test('start from the defaults, and keep changes that are made at the same time', async () => {
    const { load } = station();
    const first = await load();
    expect([first.configuration.settings, first.problem]).toEqual([DEFAULT_SETTINGS, null]);
    await Promise.all([first.change({ theme: 'dark' }), first.change({ sound: false })]);
    expect((await load()).configuration.settings).toEqual({
      ...DEFAULT_SETTINGS,
      theme: 'dark',
      sound: false,
    });
  });

  test('of a newer format are refused and never overwritten', async () => {
    const newer = '{ "format": 2, "settings": { "theme": "sepia" } }';
    const { load, paths } = station({ settings: newer });
    const loaded = await load();
    expect(loaded.problem.code).toBe('newer-format');
    await expect(loaded.change({ theme: 'dark' })).rejects.toMatchObject({ code: 'newer-format' });
    expect(readFileSync(paths.settings, 'utf8')).toBe(newer);
  });

  test('that are damaged are named, and set aside by the next change', async () => {
    const { load, paths } = station({ settings: '{ "format": 1, "sett' });
    const loaded = await load();
    expect(loaded.problem.message).toContain('is not valid JSON');
    await loaded.change({ language: 'de' });
    expect([loaded.problem, existsSync(`${paths.settings}.damaged`)]).toEqual([null, true]);
  });
});

describe('a policy', () => {
  test('in format 1 overrules settings in format 1, and refuses to have them changed', async () => {
    const { load, paths } = station();
    copyFileSync(fixture('settings-1.json'), paths.settings);
    copyFileSync(fixture('policy-1.json'), paths.policy);
    const loaded = await load();
    expect(loaded.configuration).toEqual({
      settings: { ...DEFAULT_SETTINGS, stationName: 'Lane 4', theme: 'dark', clearAfterSeconds: 5 },
      fixed: ['revocation', 'clearAfterSeconds'],
      hideWorkbench: true,
      hideSimulator: true,
    });
    await expect(loaded.change({ revocation: 'waive' })).rejects.toMatchObject({
      code: 'fixed-by-policy',
    });
  });

  const text = '{\r\n"format": 1, "settings": { "stationName": "Zürich" }\r\n}';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read in %s', async (_, policy) => {
    const loaded = await station({ policy }).load();
    expect(loaded.configuration.settings.stationName).toBe('Zürich');
  });

  test.each([
    ['{ "format": 1, "hideWorkBench": true }', 'the unknown entry hideWorkBench'],
    [
      '{ "format": 1, "settings": { "clearAfterSeconds": 0 } }',
      'no valid settings.clearAfterSeconds',
    ],
    ['{ "hideSimulator": true }', 'no valid format'],
    ['{ "format": 2 }', 'newer version'],
    ['null', 'no valid content'],
  ])('that says %s is named as faulty, and unlocks nothing', async (policy, fault) => {
    const settings = '{ "format": 1, "settings": { "revocation": "waive" } }';
    const loaded = await station({ policy, settings }).load();
    expect(loaded.problem.message).toContain(fault);
    expect(loaded.configuration).toMatchObject({
      settings: { revocation: 'require' },
      hideWorkbench: true,
      hideSimulator: true,
    });
  });

  test('of the administrator cannot be replaced through the environment', () => {
    const env = { VIDIMUS_POLICY: 'mine.json' };
    expect(policyPath(env, fixture('policy-1.json'))).toBe(fixture('policy-1.json'));
    expect(policyPath(env, fixture('absent.json'))).toBe('mine.json');
  });
});
