/** Imports point down this list. Folders in one row may import each other's files, not in a cycle. */
const LAYERS = [
  'app',
  'cli',
  'station',
  'inspection',
  'eac',
  'trust',
  'trace',
  'reader',
  'simulator',
  'lds|pki',
  'iso7816|crypto',
  'common',
];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const inMain = (folders) => ({ path: `^main/(${folders})/` });

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, above) =>
      rule(`${layer}-imports-down`, inMain(layer), inMain(LAYERS.slice(0, above + 1).join('|'))),
    ),
    rule(
      'engine-without-simulator',
      inMain('inspection|eac|trust|trace|reader'),
      inMain('simulator'),
    ),
    rule('electron-in-app-only', { pathNot: '^main/app/' }, { path: 'node_modules/electron/' }),
    rule('renderer-without-main', { path: '^renderer/' }, { path: '^main/' }),
    rule('main-without-renderer', { path: '^main/' }, { path: '^renderer/' }),
    rule('shared-stands-alone', { path: '^shared/' }, { path: '^(main|renderer)/' }),
    rule('no-node-in-the-window', { path: '^(renderer|shared)/' }, { dependencyTypes: ['core'] }),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
