import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT, run } from '../lib/project.js';

const HOME = 'opt/vidimus';

const DEPENDS = [
  ...['pcscd', 'libpcsclite1', 'libstdc++6', 'libnss3', 'libgbm1', 'libxss1'],
  ...['libgtk-3-0 | libgtk-3-0t64', 'libasound2t64 | libasound2'],
];

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=Vidimus
GenericName=Passport inspection
GenericName[de]=Passprüfung
Comment=Check whether an electronic passport or ID card is genuine
Comment[de]=Elektronische Pässe und Ausweise auf Echtheit prüfen
Exec=/${HOME}/vidimus-app %F
Icon=vidimus
StartupWMClass=Vidimus
Categories=System;Security;
MimeType=application/x-vidimus;
`;

const MIME_TYPE = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-vidimus">
    <comment>Saved inspection</comment>
    <comment xml:lang="de">Gespeicherte Prüfung</comment>
    <icon name="vidimus"/>
    <glob pattern="*.vidimus"/>
  </mime-type>
</mime-info>
`;

/**
 * Makes a .deb of the unpacked app, which it moves. There are no maintainer scripts: dpkg's triggers
 * refresh the menus, the icons and the file types.
 * @param {object} plan
 * @param {string} plan.app
 * @param {string} plan.file
 * @param {{ version: string, description: string, author: string }} plan.manifest
 * @param {string} plan.remark for the end of the description
 * @param {boolean} plan.compress
 */
export function makeDeb({ app, file, manifest, remark, compress }) {
  const root = `${app}-deb`;
  const place = (/** @type {string} */ path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  const link = (/** @type {string} */ name, /** @type {string} */ path) =>
    symlinkSync(relative(dirname(path), join(HOME, name)), place(path));

  renameSync(app, place(HOME));
  link('vidimus', 'usr/bin/vidimus');
  link('vidimus-app', 'usr/bin/vidimus-app');
  link('THIRD-PARTY-NOTICES.txt', 'usr/share/doc/vidimus/THIRD-PARTY-NOTICES.txt');
  cpSync(join(ROOT, 'LICENSE'), place('usr/share/doc/vidimus/copyright'));
  writeFileSync(place('usr/share/applications/vidimus.desktop'), DESKTOP_ENTRY);
  writeFileSync(place('usr/share/mime/packages/vidimus.xml'), MIME_TYPE);
  for (const icon of readdirSync(join(ROOT, 'resources/icons'))) {
    const size = /^(\d+x\d+)\.png$/.exec(icon)?.[1];
    const name = size
      ? `${size}/apps/vidimus.png`
      : icon === 'icon.svg' && 'scalable/apps/vidimus.svg';
    if (name) cpSync(join(ROOT, 'resources/icons', icon), place(`usr/share/icons/hicolor/${name}`));
  }

  const control = {
    Package: 'vidimus',
    Version: manifest.version,
    Architecture: debianArchitecture(),
    Maintainer: manifest.author,
    'Installed-Size': parseInt(run('du', ['-sk', root], { stdio: 'pipe' })),
    Depends: DEPENDS.join(', '),
    Recommends: 'libccid',
    Section: 'utils',
    Priority: 'optional',
    Description: `${manifest.description}\n ${remark}`,
  };
  const fields = Object.entries(control).map(([name, value]) => `${name}: ${value}\n`);
  writeFileSync(place('DEBIAN/control'), fields.join(''));

  run('chmod', ['-R', 'u+w,go=u-w', root]);
  // Chromium's sandbox falls back on this helper where user namespaces are not allowed.
  chmodSync(join(root, HOME, 'chrome-sandbox'), 0o4755);
  const compression = compress ? '-Zgzip' : '-Znone';
  run('dpkg-deb', ['--root-owner-group', compression, '--build', root, file], { stdio: 'pipe' });
}

export function debianArchitecture() {
  return run('dpkg', ['--print-architecture'], { stdio: 'pipe' }).trim();
}
