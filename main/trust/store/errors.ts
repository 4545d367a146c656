import { VidimusError } from '../../common/errors';

export function newerFormat(what: string, version: number): VidimusError {
  return new VidimusError(
    'newer-format',
    `${what} has format version ${version}, which only a newer Vidimus can read.`,
    'Update Vidimus. The file was left as it is.',
  );
}

export function damagedStore(path: string): VidimusError {
  return new VidimusError(
    'trust-store-damaged',
    `The trust store ${path} is damaged.`,
    'Restore it from a backup, or move it aside and import your lists or an export again.',
  );
}
