import type { ApduPair } from '../../../shared/trace';
import { type JsonObject, jsonObjects } from './json-objects';
import { hexOf, linesOf, timeOfDay } from './scan';
import type { TextFormat } from './transcript';

function pairOf({ fields }: JsonObject): ApduPair {
  const hex = (name: string): string =>
    Buffer.from(fields.get(name) ?? '', 'base64')
      .toString('hex')
      .toUpperCase();
  return { command: hex('tx'), response: hex('rx') };
}

export const gmrtd: TextFormat = {
  name: 'gmrtd',
  marker: /"tx"\s?:/,
  read(text, transcript) {
    for (const [entry, name] of jsonObjects(text)) {
      if (name === 'child' || !entry.fields.has('tx')) continue;
      const child = entry.children.get('child');
      const wire = pairOf(child ?? entry);
      const start = Date.parse(entry.fields.get('startTime') ?? '');
      transcript.command(wire.command, start);
      transcript.response(wire.response, start + Number(entry.fields.get('durMs') ?? 0));
      if (child) transcript.plain(pairOf(entry));
    }
  },
};

const field = (line: string, pattern: RegExp): string => hexOf(pattern.exec(line)?.[1] ?? '');

export const gmrtdDebug: TextFormat = {
  name: 'gmrtd debug',
  marker: /cApdu/,
  read(text, transcript) {
    for (const line of linesOf(text)) {
      if (!line.includes('Transceive')) continue;
      const command = field(line, /cApdu"?\s?[:=]\s?"?(\w*)/);
      const response = field(line, /rApdu"?\s?[:=]\s?"?(\w*)/);
      // A command may be logged once alone, and again with its response.
      if (command && command !== transcript.pending?.command) {
        transcript.command(command, timeOfDay(line));
      }
      if (response) transcript.response(response, timeOfDay(line));
    }
  },
};
