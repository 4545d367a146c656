import { t } from './messages';

const NAMED = [
  'age-verification',
  'place-verification',
  'restricted-identification',
  'privileged-terminal',
  'can-allowed',
  'pin-management',
  'install-certificate',
  'install-qualified-certificate',
  'pseudonymous-signature',
  'signature',
  'qualified-signature',
] as const;

/** Such as `DG1–DG5, DG8`. */
function groups(rights: string[], verb: string): string {
  const numbers = rights.flatMap((it) => (it.startsWith(verb) ? Number(/\d+$/.exec(it)) : []));
  const runs: number[][] = [];
  for (const number of numbers.sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  return runs
    .map((run) => run.map((number) => `DG${number}`))
    .map((run) => (run.length > 2 ? [run[0], run.at(-1)].join('–') : run.join(', ')))
    .join(', ');
}

export function rightsInWords(rights: string[]): string {
  const [read, write] = [groups(rights, 'read-dg'), groups(rights, 'write-dg')];
  const words = [
    read && t('readGroups', { groups: read }),
    write && t('writeGroups', { groups: write }),
    ...NAMED.filter((right) => rights.includes(right)).map((right) => t(`right.${right}`)),
  ];
  return words.filter(Boolean).join(' · ') || t('noRights');
}
