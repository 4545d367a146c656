import type { Command } from 'commander';
import { LIMITS } from '../../../shared/limits';
import type { QuirkInfo, SpecimenInfo } from '../../../shared/specimens';
import { fromBase64, fromHex } from '../../common/bytes';
import { readBounded } from '../../common/files';
import { decodeText } from '../../common/text';
import type { Specimen } from '../../simulator/specimens';
import { VPCD_PORT, serveCard } from '../../simulator/vpcd';
import { collect, integerBetween, type JsonOption } from '../options';
import { print, printJson, printNote, printTable } from '../output';

const CV_CERTIFICATE_START = 0x7f;

interface DocumentOptions extends JsonOption {
  quirk?: string[];
  cvca?: string;
}

export function register(program: Command): void {
  const specimen = program.command('specimen').description('work with the simulated documents');
  const withQuirks = (command: Command) =>
    command
      .argument('<name>', 'a specimen, or specimen:variant')
      .option('--quirk <id>', 'a quirk, or quirk:variant (repeatable)', collect);

  specimen.command('list').description('list the specimens').action(list);
  specimen.command('quirks').description('list the quirks').action(quirks);
  withQuirks(specimen.command('serve'))
    .description('lay a specimen on the virtual reader until interrupted')
    .option('--port <n>', 'the port of the virtual reader', integerBetween(1, 65535), VPCD_PORT)
    .option('--cvca <file>', 'a CVCA certificate for the chip to trust in place of the test one')
    .action(serve);
  withQuirks(specimen.command('export'))
    .description("write a specimen's files, its CSCA and CRL, and any test credentials")
    .argument('<dir>', 'the folder to write to')
    .action(exportTo);
}

async function load(name: string, { quirk, cvca }: DocumentOptions): Promise<Specimen> {
  const { loadSpecimen } = await import('../../simulator/specimens');
  return loadSpecimen(name, {
    quirks: quirk,
    cvca: cvca === undefined ? undefined : await readDer(cvca),
  });
}

/** Binary, or as people pass certificates around: hex, base64 or PEM. */
async function readDer(path: string): Promise<Uint8Array> {
  const bytes = await readBounded(path, LIMITS.chipFileBytes);
  if (bytes[0] === CV_CERTIFICATE_START) return bytes;
  const { findEncoded } = await import('../../trust/import/text-forms');
  const [first] = findEncoded(decodeText(bytes));
  return first ? (first.encoding === 'hex' ? fromHex : fromBase64)(first.digits) : bytes;
}

async function list(_: unknown, command: Command): Promise<void> {
  const specimens = (await import('../../simulator/specimens')).listSpecimens();
  if (command.optsWithGlobals<JsonOption>().json) printJson(specimens);
  else printSpecimens(specimens);
}

function printSpecimens(specimens: SpecimenInfo[]): void {
  for (const info of specimens) {
    const { name, description, expected, variants } = info;
    print({ text: name, colour: 'bold' }, ` (${expected})`);
    print('  ', description);
    if (variants.length > 0) print('  Variants: ', variants.join(', '));
    printPasswords(info, '  ');
    print();
  }
  print('All holders are fictional.');
}

function printPasswords({ mrz, can, pin, puk }: SpecimenInfo, indent = ''): void {
  for (const line of mrz.split('\n')) print(indent, line);
  print(indent, `CAN ${can}`, pin ? `, test PIN ${pin}` : '', puk ? `, test PUK ${puk}` : '');
}

async function quirks(_: unknown, command: Command): Promise<void> {
  const all = (await import('../../simulator/quirks/catalogue')).listQuirks();
  if (command.optsWithGlobals<JsonOption>().json) printJson(all);
  else printQuirks(all);
}

function printQuirks(all: QuirkInfo[]): void {
  printTable(
    all.flatMap(({ id, description, variants, specimen }) => [
      [{ text: id, colour: 'bold' }, description],
      [
        '',
        {
          text: `On ${specimen}${variants.length > 0 ? ': ' : ''}${variants.join(', ')}`,
          colour: 'dim',
        },
      ],
    ]),
  );
}

async function serve(name: string, _: unknown, command: Command): Promise<void> {
  const options = command.optsWithGlobals<DocumentOptions & { port: number }>();
  const specimen = await load(name, options);
  const card = await serveCard(specimen.open(), { port: options.port });
  const lift = () => void card.close();
  process.once('SIGINT', lift).once('SIGTERM', lift);

  const { info } = specimen;
  if (options.json) printJson({ ...info, port: options.port });
  else printPasswords(info);
  printNote(`${info.name} lies on the virtual reader at port ${options.port}. Ctrl+C lifts it.`);
  await card.closed;
  process.off('SIGINT', lift).off('SIGTERM', lift);
  printNote('The specimen has left the reader.');
}

async function exportTo(name: string, folder: string, _: unknown, command: Command): Promise<void> {
  const options = command.optsWithGlobals<DocumentOptions>();
  const specimen = await load(name, options);
  const { exportSpecimen } = await import('../../simulator/export');
  const paths = await exportSpecimen(specimen, folder);
  if (options.json) printJson({ ...specimen.info, files: paths });
  else for (const path of paths) print(path);
}
