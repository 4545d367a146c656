import { VidimusError } from '../common/errors';
import type { Blueprint } from './blueprint';

export type Change = (blueprint: Blueprint) => void;

/** A list, because an object would put names like `6982` first. */
export type Variants = [name: string, change: Change][];

/** A specimen or a quirk. */
export interface Entry {
  id: string;
  description: string;
  /** The first is the one that the bare id means. */
  variants: Variants;
  /** Makes a variant of any status word, listed or not. */
  withStatus?: (sw: number) => Change;
}

export const only = (change: Change): Variants => [['', change]];

export const both =
  (...changes: Change[]): Change =>
  (blueprint) =>
    changes.forEach((change) => change(blueprint));

/** The fields of an entry whose variants are status words, and perhaps more. */
export function byStatus(seen: string[], withStatus: (sw: number) => Change, more: Variants = []) {
  const variants: Variants = seen.map((sw) => [sw, withStatus(parseInt(sw, 16))]);
  return { variants: [...variants, ...more], withStatus };
}

export function variantNames({ variants }: Entry): string[] {
  return variants.map(([name]) => name).filter(Boolean);
}

/** Looks up `id` or `id:variant` in any letter case. Throws `unknown-specimen` or `unknown-quirk`. */
export function lookUp<T extends Entry>(kind: 'specimen' | 'quirk', table: T[], text: string) {
  const [id, ...rest] = text
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-')
    .split(':');
  const wanted = rest.join(':');
  const entry = table.find((candidate) => candidate.id === id);
  if (!entry) {
    const listing = kind === 'quirk' ? 'quirks' : 'list';
    const remedy = `\`vidimus specimen ${listing}\` shows them all.`;
    throw new VidimusError(`unknown-${kind}`, `There is no ${kind} "${text}".`, remedy);
  }
  const listed = entry.variants.find(([name]) => !wanted || name.toLowerCase() === wanted);
  const isStatus = /^6[2-9a-f][0-9a-f]{2}$/.test(wanted);
  const change = listed?.[1] ?? (isStatus ? entry.withStatus?.(parseInt(wanted, 16)) : undefined);
  if (!change) {
    const names = variantNames(entry).join(', ');
    throw new VidimusError(
      `unknown-${kind}`,
      `The ${kind} ${entry.id} has no variant "${wanted}".`,
      names ? `Choose one of: ${names}.` : 'Give its name alone.',
    );
  }
  return { entry, change, name: wanted ? `${entry.id}:${listed?.[0] ?? wanted}` : entry.id };
}
