import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { catalogue, formatDate, language } from '../../renderer/frame/i18n';
import { describeProblem } from '../../renderer/frame/problems';
import { ROOT } from '../../scripts/lib/project.js';

/** The window never runs the command line, nor serves or exports a specimen. */
const NEVER_IN_THE_WINDOW = /^(cli\/|simulator\/(vpcd|export))/;

afterEach(() => void (language.value = 'en'));

test('every problem that the window can meet has a German text', () => {
  const codes = readdirSync(join(ROOT, 'main'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !NEVER_IN_THE_WINDOW.test(path))
    .map((path) => readFileSync(join(ROOT, 'main', path), 'utf8'))
    .flatMap((source) => [...source.matchAll(/new VidimusError\(\s*'([\w-]+)'/g)])
    .map(([, code]) => code);
  expect(codes).toContain('wrong-password');

  language.value = 'de';
  const isEnglish = (code) =>
    describeProblem({ code, message: 'English', remedy: '' }).message === 'English';
  expect(
    [...new Set(codes.filter(isEnglish))],
    'add them to renderer/frame/german-problems',
  ).toEqual([]);
});

test('a German problem keeps the file that it is about, and the tries that are left', () => {
  language.value = 'de';
  const unreadable = { code: 'unreadable-file', message: 'Cannot read a.ml.', remedy: '' };
  expect(describeProblem(unreadable).detail).toBe('Cannot read a.ml.');
  const refused = { code: 'wrong-password', message: '', remedy: '', statusWord: '63C1' };
  expect(describeProblem(refused).message).toContain('Versuche: 1');
});

test('a catalogue follows the language, and takes a value as it is', () => {
  const t = catalogue(
    { files: { one: '1 file in {name}', other: '{count} files in {name}' } },
    { files: { one: '1 Datei in {name}', other: '{count} Dateien in {name}' } },
  );
  expect(t('files', { count: 1, name: '{count} $&' })).toBe('1 file in {count} $&');
  language.value = 'de';
  expect(t('files', { count: 1200, name: 'a' })).toBe('1.200 Dateien in a');
});

test('a date that is partial or impossible is shown as the chip has it', () => {
  expect(['1974-08-12', '1974-??-??', '1974-02-31', ''].map(formatDate)).toEqual([
    '12 Aug 1974',
    '1974-??-??',
    '1974-02-31',
    '',
  ]);
});
