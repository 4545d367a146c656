import type { Command } from 'commander';
import type { CredentialListing, CredentialStatus } from '../../../shared/credentials';
import { VidimusError } from '../../common/errors';
import { writeAtomic } from '../../common/files';
import { readCredentialFiles } from '../../trust/credentials/credential-files';
import { importCredential } from '../../trust/credentials/import';
import { removeCredential } from '../../trust/credentials/keyring';
import { expiryWarnings, listCredentials, listingOf } from '../../trust/credentials/listing';
import { createRequest, REQUEST_CHOICES, requestOf } from '../../trust/credentials/request';
import { findCredential, type StoredCredential } from '../../trust/credentials/store';
import { storeView } from '../../trust/load-trust';
import type { JsonOption } from '../options';
import { print, printJson, printNote, printTable, type Colour, type Span } from '../output';
import { askNewPassphrase, askSecret, confirm } from '../prompt';

interface ImportFlags extends JsonOption {
  module?: string;
  token?: string;
  keyLabel?: string;
}

interface RequestFlags extends JsonOption {
  out: string;
  holder?: string;
  authority?: string;
  algorithm?: string;
  key?: string;
  renew?: string;
}

const STATUS_COLOURS: Record<CredentialStatus, Colour> = {
  valid: 'green',
  requested: 'dim',
  expiring: 'yellow',
  'not-yet-valid': 'yellow',
  expired: 'red',
  unreadable: 'red',
};

export function register(program: Command): void {
  const terminal = program
    .command('terminal')
    .description("manage this terminal's certificates and keys for Extended Access Control")
    .addHelpText('after', '\nPassphrases are asked for, or read from standard input, one a line.');

  terminal
    .command('list')
    .description('show the credentials and when they expire')
    .action((_, command: Command) => list(command.optsWithGlobals()));

  terminal
    .command('import')
    .description('store a terminal certificate with its key, which is encrypted')
    .argument('<file...>', 'its CV certificate and, in any order, the chain, key and sector key')
    .option('--module <library>', 'the PKCS#11 library of the token that holds the key')
    .option('--token <label>', 'the token, if there are several')
    .option('--key-label <label>', 'the key on the token, if there are several')
    .action((paths: string[], _, command: Command) =>
      importFiles(paths, command.optsWithGlobals()),
    );

  terminal
    .command('request')
    .description('create a key and its certificate request')
    .requiredOption('--out <file>', 'where to write the request')
    .option('--holder <reference>', 'the holder reference, such as UTDESK00001')
    .option('--authority <reference>', 'the Document Verifier that is to sign')
    .option('--algorithm <name>', "such as id-TA-ECDSA-SHA-256 (default: the authority's)")
    .option('--key <curve-or-bits>', [...REQUEST_CHOICES.curves, 'or an RSA size'].join(', '))
    .option('--renew <credential>', 'follow on from this one, whose key countersigns')
    .action((_, command: Command) => request(command.optsWithGlobals()));

  terminal
    .command('export-request')
    .description('write the request of a key that still waits for its certificate')
    .argument('<credential>', 'its id or holder reference')
    .argument('<file>')
    .action(async (name: string, file: string, _, command: Command) =>
      writeRequest(await findCredential(name, {}), file, command.optsWithGlobals()),
    );

  terminal
    .command('remove')
    .description('delete a credential and its stored key for good')
    .argument('<credential>', 'its id or holder reference')
    .option('--yes', 'do not ask')
    .action((name: string, _, command: Command) => remove(name, command.optsWithGlobals()));
}

async function list({ json }: JsonOption): Promise<void> {
  const pool = storeView().cvCertificates();
  const listings = await listCredentials({ pool });
  if (json) printJson(listings);
  else if (listings.length > 0) printListings(listings);
  else print('There are no terminal credentials. "vidimus terminal import" adds one.');
  for (const warning of await expiryWarnings({ pool })) printNote(warning);
}

async function importFiles(paths: string[], flags: ImportFlags): Promise<void> {
  const { module, token, keyLabel: label } = flags;
  if (module === undefined && (token ?? label) !== undefined) {
    throw new VidimusError('usage', 'Wrong usage: a token needs --module.', 'Name its library.');
  }
  const pool = storeView().cvCertificates();
  const stored = await importCredential(await readCredentialFiles(paths), {
    token: module === undefined ? undefined : { module, token, label },
    secret: (which) =>
      which === 'new-passphrase'
        ? newPassphrase()
        : askSecret(which === 'key-file' ? 'Passphrase of the key file' : 'PIN of the token'),
  });
  const listing = listingOf(stored, { pool });
  if (flags.json) printJson(listing);
  else printListings([listing]);
}

async function request({ out, json, ...fields }: RequestFlags): Promise<void> {
  const pool = storeView().cvCertificates();
  const stored = await createRequest({ ...fields, pool, askSecret, newPassphrase });
  await writeRequest(stored, out, { json }).catch((error: unknown) => {
    printNote(
      `The key is stored. "vidimus terminal export-request ${stored.id} FILE" tries again.`,
    );
    throw error;
  });
}

async function writeRequest(stored: StoredCredential, file: string, { json }: JsonOption) {
  await writeAtomic(file, requestOf(stored));
  if (json) printJson(listingOf(stored, {}));
  else print(`The request of ${stored.holder.chr} is in ${file}.`);
  printNote('Send it to your Document Verifier, and import the certificate that comes back.');
}

async function remove(name: string, { yes, json }: JsonOption & { yes?: boolean }): Promise<void> {
  if (!yes && !(await confirm(`Delete ${name} and its stored key for good?`))) {
    throw new VidimusError('not-confirmed', 'Nothing was removed.', 'Answer yes, or give --yes.');
  }
  const id = await removeCredential(name);
  if (json) printJson({ removed: id });
  else print(`Removed ${name}.`);
}

function newPassphrase(): Promise<string> {
  return askNewPassphrase('New passphrase for the stored key');
}

function printListings(listings: CredentialListing[]): void {
  for (const { id, holder, status, key, certificate, fault } of listings) {
    const state = { text: status.replaceAll('-', ' '), colour: STATUS_COLOURS[status] };
    print({ text: holder, colour: 'bold' }, '  ', state);
    const place = key?.token === null ? 'encrypted file' : `token "${key?.token ?? ''}"`;
    const rows: Record<string, Span | undefined> = {
      Id: id,
      Key: key && `${key.description}, ${key.algorithm}, ${place}`,
      ...(certificate && {
        Valid: `${certificate.effective} to ${certificate.expires}`,
        Chain: certificate.chain.join(' > '),
        Rights: `${certificate.type}: ${certificate.rights.join(', ') || 'none'}`,
        Missing: certificate.missingIssuer && `the certificate ${certificate.missingIssuer}`,
        Broken: certificate.badSignature && `the signature on ${certificate.badSignature}`,
      }),
      Fault: fault,
    };
    printTable(
      Object.entries(rows).flatMap(([label, value]) => (value ? [[label, value]] : [])),
      '  ',
    );
  }
}
