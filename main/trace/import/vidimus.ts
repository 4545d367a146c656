import { VidimusError } from '../../common/errors';
import { jsonObjects } from './json-objects';
import { hexOf, linesOf } from './scan';
import type { TextFormat } from './transcript';

/** The version of the text and JSON exports. */
export const EXPORT_VERSION = 1;

/** In a text or pcapng export, tells the reader and the importer why the data is zeros. */
export const REDACTED_NOTICE = 'Redacted: personal data, keys and cryptograms are zeros';

function checkVersion(version: string | undefined): void {
  if (Number(version) > EXPORT_VERSION) {
    throw new VidimusError(
      'newer-format',
      `The trace is in format ${Number(version)}, which a newer Vidimus wrote.`,
      'Update Vidimus to open it.',
    );
  }
}

export const vidimusJson: TextFormat = {
  name: 'Vidimus JSON',
  marker: /"exchanges"\s?:/,
  read(text, transcript) {
    checkVersion(/"format"\s?:\s?(\d+)/.exec(text)?.[1]);
    transcript.redacted = /"redacted"\s?:\s?true/.test(text);
    for (const [{ fields, children }, name] of jsonObjects(text)) {
      if (name === 'plain' || !fields.has('command')) continue;
      const start = Number(fields.get('startMs'));
      const command = hexOf(fields.get('command') ?? '');
      if (fields.get('afterReset') === 'true') transcript.reset();
      transcript.command(command, start);
      const end = start + Number(fields.get('durationMs'));
      transcript.response(hexOf(fields.get('response') ?? ''), end);

      const inner = (part: string) => hexOf(children.get('plain')?.fields.get(part) ?? '');
      const plain = { command: inner('command'), response: inner('response') };
      if (plain.command !== command) transcript.plain(plain);
    }
  },
};

const HEADING = /^#\d+ +at ([\d.]+) ms, took ([\d.]+) ms/;
const BYTES = /^(wire|plain) +([<>])(.*)/;

export const vidimusText: TextFormat = {
  name: 'Vidimus text',
  marker: /wire +> /,
  read(text, transcript) {
    checkVersion(/Vidimus trace, format (\d+)/.exec(text)?.[1]);
    transcript.redacted = text.includes(REDACTED_NOTICE);
    let [start, duration] = [NaN, NaN];
    let command = '';
    for (const line of linesOf(text)) {
      const heading = HEADING.exec(line);
      if (heading) [start, duration] = [Number(heading[1]), Number(heading[2])];
      if (line === '(card reset)') transcript.reset();
      const [, form, direction, bytes = ''] = BYTES.exec(line) ?? [];
      if (form === 'wire' && direction === '>') transcript.command(hexOf(bytes), start);
      else if (form === 'wire') transcript.response(hexOf(bytes), start + duration);
      else if (direction === '>') command = hexOf(bytes);
      else if (direction) transcript.plain({ command, response: hexOf(bytes) });
    }
  },
};
