import type { MessageKey } from '../../../shared/messages/format';
import type { Message, Result } from '../../../shared/report';

/** What a check found, and why. */
export interface Finding extends Message {
  result: Result;
  key: MessageKey;
}

const finding =
  (result: Result) =>
  (key: MessageKey, values?: Message['values']): Finding => ({
    result,
    key,
    ...(values && { values }),
  });

export const successful = finding('successful');
export const failed = finding('failed');
export const undetermined = finding('undetermined');
export const notSupported = finding('not-supported');
export const aborted = finding('aborted');

const GRAVEST_FIRST: Result[] = [
  'aborted',
  'failed',
  'undetermined',
  'successful',
  'not-supported',
];

/** The first of the gravest findings. One that is not supported yields to any other. */
export function gravest<T extends { result: Result }>(findings: readonly T[]): T | undefined {
  const rank = ({ result }: T) => GRAVEST_FIRST.indexOf(result);
  return [...findings].sort((a, b) => rank(a) - rank(b))[0];
}

export const isoDay = (time: Date) => time.toISOString().slice(0, 10);
