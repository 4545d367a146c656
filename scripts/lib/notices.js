import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './project.js';

const HEADING = `Vidimus contains the software that is listed here, each under its own licence.
The desktop packages also carry Electron (LICENSE.electron.txt, LICENSES.chromium.html) and Node.js
(resources/node/LICENSE).
`;

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license = 'see below', author } = readJson(join(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (name === '@cornerstonejs/codec-openjpeg') {
    texts.push(readFileSync(join(import.meta.dirname, 'openjpeg-licence.txt'), 'utf8').trim());
  }
  const credit = author ? `By ${author.name ?? author}. ` : '';
  const body =
    texts.join('\n\n') || `${credit}The package names its licence and holds no copy of it.`;
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${body}\n`;
}

/**
 * The licences of the npm packages that the files belong to.
 * @param {string[]} files
 */
export function thirdPartyNotices(files) {
  const folders = files.flatMap(
    (file) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  const notices = new Set([...new Set(folders)].map(noticeOf));
  return [HEADING, ...[...notices].sort()].join('\n');
}
