import { describe, expect, it } from 'vitest';
import { decodeText, printable } from '../../main/common/text';

describe('decodeText', () => {
  const text = 'Müller «\r\nline two\r';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('reads %s', (_name, bytes) => {
    expect(decodeText(bytes)).toBe('Müller «\nline two\n');
  });
});

describe('printable', () => {
  it('spells out escapes, line ends and direction overrides, and keeps accents', () => {
    expect(printable('É\x1b[2J\n\x9b\u202e')).toBe('É\\u001b[2J\\u000a\\u009b\\u202e');
  });

  it('leaves the value of JSON unchanged', () => {
    const value = { name: '\\\x9b\u202e\u2028' };
    expect(JSON.parse(printable(JSON.stringify(value)))).toEqual(value);
  });
});
