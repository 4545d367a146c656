import type { Command } from 'commander';

type LoadCommand = () => Promise<{ register: (program: Command) => void }>;

/** In the order of the help text. */
export const COMMANDS = new Map<string, LoadCommand>([
  ['readers', () => import('./commands/readers')],
  ['inspect', () => import('./commands/inspect')],
  ['verify', () => import('./commands/verify')],
  ['trust', () => import('./commands/trust')],
  ['terminal', () => import('./commands/terminal')],
  ['pin', () => import('./commands/pin')],
  ['trace', () => import('./commands/trace')],
  ['decode', () => import('./commands/decode')],
  ['specimen', () => import('./commands/specimen')],
]);
