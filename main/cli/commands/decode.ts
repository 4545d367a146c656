import { join } from 'node:path';
import type { Command } from 'commander';
import { LIMITS } from '../../../shared/limits';
import { readBounded, writeAtomic } from '../../common/files';
import { decodeAny, decodeFiles } from '../../inspection/decode';
import { openSaved } from '../../inspection/dump/documents';
import { isSavedInspection } from '../../inspection/saved/saved-inspection';
import { orUndefined } from '../../lds/attempt';
import { imagesIn } from '../../lds/file-images';
import type { ChipFiles, FileName } from '../../lds/files';
import { extensionOf } from '../../lds/images/image';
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
  let count = 0;
  for (const [name, bytes] of Object.entries(files)) {
    const images = (bytes && orUndefined(() => imagesIn(name as FileName, bytes))) ?? [];
    for (const [i, image] of images.entries()) {
      const path = join(folder, `${name}-${i + 1}.${extensionOf(image)}`);
      await writeAtomic(path, image.bytes);
      printNote(`Wrote ${path}.`);
      count++;
    }
  }
  if (count === 0) printNote('It holds no image.');
}
