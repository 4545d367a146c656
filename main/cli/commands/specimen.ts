import { join } from 'node:path';
import type { Command } from 'commander';
import { LIMITS } from '../../../shared/limits';
import { readBounded, writeAtomic } from '../../common/files';
import type { Specimen } from '../../simulator/specimens';
import { VPCD_PORT, serveCard } from '../../simulator/vpcd';
import { collect, integerBetween, type JsonOption } from '../options';
import { print, printJson, printNote, printTable } from '../output';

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
  const certificate =
    cvca === undefined ? undefined : await readBounded(cvca, LIMITS.chipFileBytes);
  return loadSpecimen(name, { quirks: quirk, cvca: certificate });
}

async function list(_: unknown, command: Command): Promise<void> {
  const specimens = (await import('../../simulator/specimens')).listSpecimens();
  if (command.optsWithGlobals<JsonOption>().json) return printJson(specimens);
  for (const { name, description, expected, variants, mrz, can, pin, puk } of specimens) {
    print({ text: name, colour: 'bold' }, ` (${expected})`);
    print('  ', description);
    if (variants.length > 0) print('  Variants: ', variants.join(', '));
    for (const line of mrz.split('\n')) print('  ', line);
    print(`  CAN ${can}`, pin ? `, test PIN ${pin}` : '', puk ? `, test PUK ${puk}` : '');
    print();
  }
  print('All holders are fictional.');
}

async function quirks(_: unknown, command: Command): Promise<void> {
  const all = (await import('../../simulator/quirks/catalogue')).listQuirks();
  if (command.optsWithGlobals<JsonOption>().json) return printJson(all);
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
  else for (const line of [...info.mrz.split('\n'), `CAN ${info.can}`]) print(line);
  printNote(`${info.name} lies on the virtual reader at port ${options.port}. Ctrl+C lifts it.`);
  await card.closed;
  process.off('SIGINT', lift).off('SIGTERM', lift);
  printNote('The specimen has left the reader.');
}

async function exportTo(name: string, folder: string, _: unknown, command: Command): Promise<void> {
  const options = command.optsWithGlobals<DocumentOptions>();
  const specimen = await load(name, options);
  const { exportedFiles } = await import('../../simulator/export');
  const paths: string[] = [];
  for (const [file, content] of exportedFiles(specimen)) {
    paths.push(join(folder, file));
    await writeAtomic(join(folder, file), content);
  }
  if (options.json) printJson({ ...specimen.info, files: paths });
  else for (const path of paths) print(path);
}
