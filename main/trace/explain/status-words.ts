import type { Severity } from '../../../shared/trace';

/** ISO/IEC 7816-4, 5.6, with the meanings that Doc 9303-11 and TR-03110-3 give them. */
const MEANINGS: Readonly<Record<string, string>> = {
  '9000': 'Success',
  '6200': 'Warning, with no reason given',
  '6281': 'Part of the returned data may be corrupted',
  '6282': 'End of file reached before Le bytes were read',
  '6283': 'The file or password is deactivated',
  '6284': 'The file control information is not in the standard format',
  '6285': 'The file is in its termination state',
  '6300': 'Authentication or verification failed',
  '6340': 'The comparison failed',
  '63C0': 'The password is blocked: no tries left',
  '63C1': 'The password is suspended: one try left',
  '63CF': 'Authentication failed',
  '6400': 'Execution error, memory unchanged',
  '6500': 'Execution error, memory changed',
  '6581': 'Memory failure',
  '6600': 'Security-related error',
  '6700': 'Wrong length',
  '6800': 'A function of the class byte is not supported',
  '6881': 'Logical channels are not supported',
  '6882': 'Secure messaging is not supported',
  '6883': 'The last command of the chain was expected',
  '6884': 'Command chaining is not supported',
  '6900': 'Command not allowed',
  '6981': 'The command does not suit the structure of the file',
  '6982': 'Security status not satisfied',
  '6983': 'The authentication method is blocked',
  '6984': 'The reference data is not usable',
  '6985': 'Conditions of use not satisfied',
  '6986': 'Command not allowed: no file is selected',
  '6987': 'Expected secure messaging data objects are missing',
  '6988': 'Secure messaging data objects are incorrect',
  '6999': 'The application could not be selected',
  '6A00': 'Wrong parameters',
  '6A80': 'Incorrect parameters in the data field',
  '6A81': 'Function not supported',
  '6A82': 'File or application not found',
  '6A83': 'Record not found',
  '6A84': 'Not enough space in the file',
  '6A85': 'Lc does not fit the TLV structure',
  '6A86': 'Incorrect parameters P1-P2',
  '6A87': 'Lc does not fit P1-P2',
  '6A88': 'Referenced data or key not found',
  '6B00': 'Wrong parameters P1-P2: the offset is outside the file',
  '6D00': 'Instruction not supported',
  '6E00': 'Class not supported',
  '6F00': 'Error, with no precise diagnosis',
};

/** The meaning of four hex digits, if the standards give them one. */
export function definedMeaning(status: string): string | undefined {
  const count = parseInt(status.slice(2), 16);
  if (status.startsWith('61')) return `${count || '256 or more'} more bytes wait for GET RESPONSE`;
  if (status.startsWith('6C')) return `Wrong Le: ask for ${count || 256} bytes`;
  const tries = /^63C[2-9A-E]$/.test(status) ? `${count % 16} tries left` : undefined;
  return MEANINGS[status] ?? tries;
}

/** Whether hex ends as a response must (ISO/IEC 7816-3, 10.3.3). */
export function endsInStatusWord(response: string): boolean {
  return /^(?:6[1-9A-F]|9.)..$/.test(response.slice(-4));
}

/** `status` is four hex digits, or empty if no answer came. */
export function explainStatus(status: string): { meaning: string; severity: Severity } {
  if (status === '') return { meaning: 'No answer', severity: 'error' };
  const meaning = definedMeaning(status) ?? 'A status word that ISO/IEC 7816-4 does not define';
  // Reading a file to its end is how most terminals learn its size.
  if (/^(?:9000|6282|61)/.test(status)) return { meaning, severity: 'ok' };
  return { meaning, severity: status.startsWith('62') ? 'warning' : 'error' };
}
