import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { VidimusError } from '../common/errors';
import { decodeText, printable } from '../common/text';

let pipedLines: Promise<string[]> | undefined;

/** The lines of piped standard input that no question has taken yet. */
export function remainingLines(): Promise<string[]> {
  return (pipedLines ??= buffer(process.stdin).then((bytes) =>
    bytes.length === 0 ? [] : decodeText(bytes).replace(/\n$/, '').split('\n'),
  ));
}

/** Asks at the terminal. When standard input is a pipe or a file, takes its next line. Ctrl+C throws. */
async function ask(question: string, echo: boolean): Promise<string | undefined> {
  if (!process.stdin.isTTY) return (await remainingLines()).shift();
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const output = echo ? process.stderr : silence;
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const prompt = `${printable(question)} `;
  if (!echo) process.stderr.write(prompt);
  const answer = await new Promise<string | undefined | null>((resolve) => {
    lines.once('close', () => resolve(undefined));
    lines.once('SIGINT', () => resolve(null));
    lines.question(prompt, resolve);
  });
  lines.close();
  if (!echo || typeof answer !== 'string') process.stderr.write('\n');
  if (answer !== null) return answer;
  throw new VidimusError('usage', 'The question was cancelled.', 'Run the command again.');
}

/** Asks for a PIN or passphrase, which must never be an argument. Throws `secret-missing`. */
export async function askSecret(name: string): Promise<string> {
  const secret = await ask(`${name}:`, false);
  if (secret) return secret;
  throw new VidimusError(
    'secret-missing',
    `Nothing was entered for "${name}".`,
    'Type it at the prompt, or send it as a line on standard input.',
  );
}

/** A person types it twice, since it does not show and cannot be recovered. */
export async function askNewPassphrase(name: string): Promise<string> {
  const passphrase = await askSecret(name);
  if (!process.stdin.isTTY || passphrase === (await askSecret('The same again'))) return passphrase;
  throw new VidimusError('usage', 'The two passphrases differ.', 'Run the command again.');
}

/** False unless a person at a terminal says yes: piped input cannot have seen the question. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  return /^y(es)?$/i.test((await ask(`${question} [y/N]`, true))?.trim() ?? '');
}
