import { readdirSync, readFileSync } from 'node:fs';

/** A process may end while it is being looked at. */
function attempt<T>(read: () => T) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const procFile = (pid: number | string, name: string) =>
  attempt(() => readFileSync(`/proc/${pid}/${name}`, 'utf8')) ?? '';

export const isRunning = (pid: number) => /^State:\s+[^Z]/m.test(procFile(pid, 'status'));

export function describeProcess(pid: number) {
  const status = procFile(pid, 'status');
  const field = (name: string) => Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(status)?.[1]);
  return {
    pid,
    command: procFile(pid, 'cmdline').replaceAll('\0', ' '),
    environment: procFile(pid, 'environ').split('\0'),
    /** Without the pages of mapped files, which the kernel takes back when it likes. */
    megabytes: field('RssAnon') / 1024,
    threads: field('Threads'),
    handles: attempt(() => readdirSync(`/proc/${pid}/fd`).length) ?? 0,
  };
}

/** The running children of a process, their children, and so on. */
export function descendants(pid: number) {
  // The kernel's own list of children skips some while others are ending.
  const all = readdirSync('/proc').flatMap((name) => {
    const [, state, parent] =
      (/^\d/.test(name) && /.*\) (\S) (\d+)/s.exec(procFile(name, 'stat'))) || [];
    return state && state !== 'Z' ? [{ pid: Number(name), parent: Number(parent) }] : [];
  });
  const below = (root: number): number[] =>
    all
      .filter(({ parent }) => parent === root)
      .flatMap((child) => [child.pid, ...below(child.pid)]);
  return below(pid).map(describeProcess);
}
