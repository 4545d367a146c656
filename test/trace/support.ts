import { mrzInformation } from '../../shared/mrz';
import { fromHex } from '../../main/common/bytes';
import { readInSession } from '../../main/inspection/procedure/read-chip';
import { analyseLog } from '../../main/trace/analysis';
import { importLog } from '../../main/trace/import/log';
import { credential, holding, mrzPassword, seededRandom, specimen } from '../procedure/inspecting';

export const bytesOf = (log: string | Uint8Array) =>
  typeof log === 'string' ? new TextEncoder().encode(log) : log;

export const pairsOf = (exchanges) =>
  exchanges.map(({ command, response }) => ({ command, response }));

export const informationOf = (mrz: string) => mrzInformation(mrzPassword(mrz));

/** A trace as an eavesdropper has it: the wire bytes, and when they passed. */
export function overheard(exchanges, secrets: { mrz?: string; keys?: string[] } = {}) {
  const wire = exchanges.map(({ plain, ...exchange }) => ({ ...exchange, step: '' }));
  const log = {
    format: 'test',
    exchanges: wire,
    keys: [],
    cutOff: false,
    redacted: false,
    damaged: 0,
  };
  return analyseLog(log, secretsOf(secrets));
}

export const imported = (log: string | Uint8Array, secrets = {}) =>
  analyseLog(importLog(bytesOf(log)), secretsOf(secrets));

function secretsOf({ mrz, keys = [], ...rest }) {
  return { mrzInformation: mrz && informationOf(mrz), keys: keys.map(fromHex), ...rest };
}

/** The product's own read of a specimen, with its secrets recorded. */
export async function readOf(name: string, options = {}, specimenOptions = {}) {
  const document = specimen(name, specimenOptions);
  const { mrz, pin } = document.info;
  const session = await readInSession(document.open(), {
    password: pin ? { type: 'pin', digits: pin } : mrzPassword(mrz),
    random: seededRandom('terminal'),
    recordSecrets: true,
    terminal: () => holding(credential('IS'), credential('AT')).terminal(),
    ...options,
  });
  const { values } = session.recorder;
  const named = (...names: string[]) =>
    values.filter(({ name, value }) => names.includes(name) && value).map(({ value }) => value);
  return { ...document.info, session, values, named, ...session.evidence };
}
