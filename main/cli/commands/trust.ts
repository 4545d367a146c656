import { Option, type Command } from 'commander';
import { TRUST_KINDS, totalOf, type NewRoot, type TrustKind } from '../../../shared/trust';
import { VidimusError } from '../../common/errors';
import { writeAtomic } from '../../common/files';
import { dataFolder } from '../../common/home';
import { describeEntry } from '../../trust/describe';
import { importTrust } from '../../trust/import/import-trust';
import { KNOWN_FORMS } from '../../trust/import/recognise';
import { filterListings, listEntries } from '../../trust/listing';
import { changeTrust, exportTrust, findEntry, plainFingerprint } from '../../trust/manage';
import { readEntries, storePath } from '../../trust/store/read';
import { collect, parseTime, type JsonOption } from '../options';
import { EXIT_USAGE, printJson, printNote, printProblem } from '../output';
import { confirm } from '../prompt';
import {
  printChange,
  printDetail,
  printEmptyStore,
  printExport,
  printImport,
  printListings,
  printNewRoot,
  showProgress,
} from '../trust-text';

interface ImportFlags extends JsonOption {
  yes?: boolean;
  fingerprint?: string[];
}

interface ListFlags extends JsonOption {
  country?: string;
  kind?: TrustKind;
  attention?: boolean;
  at?: Date;
}

const CHANGES = {
  remove: 'remove an entry; a later import can bring it back',
  distrust: 'refuse a CSCA key from now on, and what rests on it alone, whatever list brings it',
  restore: 'trust a distrusted CSCA key again',
} as const;

export function register(program: Command): void {
  const trust = program.command('trust').description('manage the trust store');

  trust
    .command('import')
    .description('add certificates, CRLs and lists, recognised by their content')
    .argument('<file...>', 'files, folders or zips')
    .option('-y, --yes', 'confirm every new root of trust')
    .option(
      '--fingerprint <sha256>',
      'confirm the new root with this fingerprint (repeatable)',
      collect,
    )
    .action((files: string[], _flags, command: Command) =>
      runImport(files, command.optsWithGlobals()),
    );

  trust
    .command('list')
    .description('list what the store holds')
    .argument('[words...]', 'search in names, states, origins and fingerprints')
    .option('--country <code>', 'of one state, by its two letters')
    .addOption(new Option('--kind <kind>', 'of one kind').choices(TRUST_KINDS))
    .option('--attention', 'only stale CRLs, what expires soon, and what is distrusted')
    .option('--at <iso-time>', 'show validity at this time instead of now', parseTime)
    .action((words: string[], _flags, command: Command) =>
      runList(words, command.optsWithGlobals()),
    );

  trust
    .command('show')
    .description('show one entry with its origins and its chain')
    .argument('<id>', 'its id, or the start of it')
    .action((id: string, _flags, command: Command) => {
      const entries = readEntries(storePath(dataFolder()));
      answer(command, describeEntry(findEntry(entries, id), entries, new Date()), printDetail);
    });

  for (const action of Object.keys(CHANGES) as (keyof typeof CHANGES)[]) {
    trust
      .command(action)
      .description(CHANGES[action])
      .argument('<id>', 'its id, or the start of it')
      .action(async (id: string, _flags, command: Command) => {
        answer(command, await changeTrust(action, id), printChange);
      });
  }

  trust
    .command('export')
    .description('write the whole store to one file that another station imports')
    .argument('<file>')
    .action(async (file: string, _flags, command: Command) => {
      const { content, ...facts } = exportTrust();
      await writeAtomic(file, content);
      answer(command, { path: file, ...facts }, printExport);
    });
}

function answer<T>(command: Command, value: T, printText: (value: T) => void): void {
  (command.optsWithGlobals<JsonOption>().json ? printJson : printText)(value);
}

async function confirmRoots(roots: NewRoot[], flags: ImportFlags): Promise<string[]> {
  const named = (flags.fingerprint ?? []).map(plainFingerprint);
  const confirmed: string[] = [];
  for (const root of roots) {
    printNewRoot(root);
    const given = flags.yes === true || named.includes(root.fingerprint);
    if (given || (await confirm('Does the publisher state this fingerprint?'))) {
      confirmed.push(root.fingerprint);
    }
  }
  return confirmed;
}

async function runImport(files: string[], flags: ImportFlags): Promise<void> {
  const report = await importTrust(files, {
    confirm: (roots) => confirmRoots(roots, flags),
    onProgress: showProgress,
  });
  (flags.json ? printJson : printImport)(report);

  const waiting = report.unconfirmed.length;
  const unreadable = report.skipped.some(
    ({ code, source }) => code === 'unreadable-file' && files.includes(source),
  );
  const nothing = totalOf(report.added) + totalOf(report.known) === 0;
  if (waiting === 0 && !nothing && !unreadable) return;
  process.exitCode = EXIT_USAGE;
  if (waiting > 0) {
    printProblem({
      code: 'unconfirmed',
      message: `${waiting === 1 ? 'A new root of trust was' : `${waiting} new roots of trust were`} not confirmed.`,
      remedy:
        'Compare the fingerprint with the publisher’s, then repeat with --fingerprint or --yes.',
    });
  } else if (nothing) {
    const [first] = report.skipped;
    const remedy =
      first?.code === 'unrecognised'
        ? `Vidimus takes ${KNOWN_FORMS}.`
        : 'The trust store is unchanged.';
    printProblem({
      code: 'nothing-imported',
      message: `Nothing was imported. ${first?.reason ?? ''}`,
      remedy,
    });
  }
}

function runList(
  words: string[],
  { json, country, kind, attention, at = new Date() }: ListFlags,
): void {
  if (country !== undefined && !/^[a-z]{2}$/i.test(country.trim())) {
    throw new VidimusError(
      'usage',
      `"${country}" is not a state's two letters.`,
      'Give a code such as DE, or search by name.',
    );
  }
  const entries = readEntries(storePath(dataFolder()), { signers: !kind || kind === 'signer' });
  const filter = {
    country: country?.trim().toUpperCase(),
    kind,
    attention,
    search: words.join(' '),
  };
  const listings = filterListings(listEntries(entries, at), filter);
  // Programs expect four kinds, and get defect lists only by asking for them.
  if (json) printJson(listings.filter((it) => it.kind !== 'defects' || kind));
  else if (entries.length === 0 && !kind) printEmptyStore();
  else if (listings.length === 0) printNote('Nothing in the trust store matches.');
  else printListings(listings);
}
