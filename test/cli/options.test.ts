import { expect, it } from 'vitest';
import { parseTime } from '../../main/cli/options';

it.each([
  ['2026-05-28', '2026-05-28T00:00:00.000Z'],
  ['2026-05-28T14:00', '2026-05-28T14:00:00.000Z'],
  [' 2026-05-28t14:00:01.5z ', '2026-05-28T14:00:01.500Z'],
  ['2026-05-28 14:00:00+02:00', '2026-05-28T12:00:00.000Z'],
  ['2026-05-28T14:00:00-0130', '2026-05-28T15:30:00.000Z'],
])('reads the time %s', (text, iso) => {
  expect(parseTime(text).toISOString()).toBe(iso);
});

it.each(['', 'today', '01/02/2026', '2026-02-30', '2026-13-01', '2026-05-28T25:00'])(
  'refuses the time "%s"',
  (text) => {
    expect(() => parseTime(text)).toThrow(/such as 2026-05-28/);
  },
);
