import { join } from 'node:path';
import type { Command } from 'commander';
import { LIMITS } from '../../../shared/limits';
import { readBounded, writeAtomic } from '../../common/files';
import { decodeAny } from '../../inspection/decode';
import { openSaved } from '../../inspection/dump/documents';
import { isSavedInspection } from '../../inspection/saved/saved-inspection';
import { imageFiles } from '../../lds/file-images';
import type { ChipFiles } from '../../lds/files';
import { decodeFiles } from '../../lds/tree/decode';
import type { JsonOption } from '../options';
import { printJson, printNote, printTree } from '../output';
import { askSecret } from '../prompt';

interface Options extends JsonOption {
  images?: string;
}

export function register(program: Command): void {
  const command = program
    .command('decode')
    .description('show a chip file, certificate, CRL or list as a tree, without verifying it')
    .argument('<file>', 'in binary, hex, base64 or PEM; or a saved inspection, for all its files')
    .option('--images <folder>', 'also write the images in it to this folder, as they are stored')
    .action((path: string) => run(path, command.optsWithGlobals<Options>()));
}

async function run(path: string, options: Options): Promise<void> {
  const bytes = await readBounded(path, LIMITS.trustFileBytes);
  const passphrase = () => askSecret(`Passphrase for ${path}`);
  const saved = isSavedInspection(bytes) && (await openSaved(path, bytes, { passphrase }));
  const { nodes, files } = saved
    ? { ...saved, nodes: decodeFiles(saved.files) }
    : decodeAny(path, bytes);

  if (options.json) printJson(nodes.length === 1 ? nodes[0] : { label: path, children: nodes });
  else printTree(nodes);
  if (options.images !== undefined) await writeImages(files, options.images);
}

async function writeImages(files: ChipFiles, folder: string): Promise<void> {
  const images = imageFiles(files);
  for (const [name, bytes] of images) {
    await writeAtomic(join(folder, name), bytes);
    printNote(`Wrote ${join(folder, name)}.`);
  }
  if (images.size === 0) printNote('It holds no image.');
}
