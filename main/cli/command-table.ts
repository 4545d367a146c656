import type { Command } from 'commander';

type LoadCommand = () => Promise<{ register: (program: Command) => void }>;

/** In the order of the help text. */
export const COMMANDS = new Map<string, LoadCommand>([]);
