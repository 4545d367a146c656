import { readFileSync, writeFileSync } from 'node:fs';
import { getCurves } from 'node:crypto';
import { join } from 'node:path';
import { app } from 'electron';
import { STANDARDIZED_PARAMETERS } from '../../main/crypto/domain-parameters';
import { groupOf } from '../../main/crypto/group';
import { PRINTED_REPLAYS } from './printed-replays';
import { REFERENCE_REPLAYS } from './reference-replays';
import { fingerprintOfCiphers, fingerprintOfGroup } from './runtime-fingerprints';

/** The main process of an Electron app that replays the worked examples and writes the outcome. */
async function main() {
  const { VECTORS, OUTCOME } = process.env;
  const replays = { ...PRINTED_REPLAYS };
  for (const [name, replay] of VECTORS ? Object.entries(REFERENCE_REPLAYS) : []) {
    replays[name] = () => replay(JSON.parse(readFileSync(join(VECTORS, `${name}.json`), 'utf8')));
  }
  const results = {};
  for (const [name, replay] of Object.entries(replays)) {
    results[name] = await replay().then(() => 'replayed', String);
  }
  const outcome = {
    process: process.type,
    hasBrainpool: getCurves().includes('brainpoolP256r1'),
    results,
    groups: STANDARDIZED_PARAMETERS.map((parameters) => fingerprintOfGroup(groupOf(parameters))),
    ciphers: fingerprintOfCiphers(),
  };
  writeFileSync(OUTCOME, JSON.stringify(outcome));
}

main().then(
  () => app.exit(0),
  (error) => {
    console.error(error);
    app.exit(1);
  },
);
