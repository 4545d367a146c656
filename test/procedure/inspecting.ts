import { createHash } from 'node:crypto';
import { ScalarMultiplier } from '@noble/curves/abstract/curve.js';
import { parseKeyInput } from '../../shared/mrz-input';
import { toHex } from '../../main/common/bytes';
import { judge } from '../../main/inspection/judge/judge';
import { readChip, type ReadOptions } from '../../main/inspection/procedure/read-chip';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { loadSpecimen, type SpecimenOptions } from '../../main/simulator/specimens';
import { credentialFrom } from '../../main/trust/credentials/credential';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';

// Both sides draw seeded randomness, so a thousand reads repeat the same few multiplications.
const products = new Map();
const { mulCT } = ScalarMultiplier.prototype;
ScalarMultiplier.prototype.mulCT = function (point, scalar, ...rest) {
  if (rest.length > 0) return mulCT.call(this, point, scalar, ...rest);
  const known = products.get(this) ?? products.set(this, new Map()).get(this);
  const key = `${point.X} ${point.Y} ${point.Z} ${scalar}`;
  return known.get(key) ?? known.set(key, mulCT.call(this, point, scalar)).get(key);
};

export const NOW = new Date();

export function seededRandom(seed: string) {
  let count = 0;
  return (length: number) =>
    new Uint8Array(
      createHash('shake256', { outputLength: length }).update(`${seed} ${count++}`).digest(),
    );
}

export function credential(type: 'IS' | 'AT', grant = {}, changes = {}) {
  const { certificates, links, ...keys } = specimenCredentials(type, NOW, grant);
  return credentialFrom({ ...keys, certificates: [...certificates, ...links], ...changes });
}

export const holding = (...credentials) => ({ terminal: async () => ({ credentials }) });

let usual;
const usualTerminal = () => (usual ??= holding(credential('IS'), credential('AT')));

const views = new Map();

export function mrzPassword(mrz: string) {
  const input = parseKeyInput(mrz);
  if (input.kind !== 'mrz') throw new Error(`Not an MRZ: ${mrz}`);
  return { type: 'mrz' as const, ...input.key };
}

/** A specimen, and a way to read and judge it as the station does, with seeded randomness. */
export function specimen(name: string, options: SpecimenOptions = {}) {
  let chipRandom = seededRandom('chip');
  const random = (length: number) => chipRandom(length);
  const document = loadSpecimen(name, { now: NOW, random, ...options });
  const { mrz, pin } = document.info;
  const { csca, earlier, crl } = document.trust;
  const files = [csca, ...earlier, crl].map((bytes) => ({ name: 'specimen', bytes }));
  const key = toHex(csca);
  if (!views.has(key)) views.set(key, withTrustFiles(new TrustView(), files));
  const trust = views.get(key);

  const open = () => {
    chipRandom = seededRandom('chip');
    return document.open();
  };

  async function inspect(readOptions: ReadOptions = {}, link = open()) {
    const evidence = await readChip(link, {
      password: pin ? { type: 'pin', digits: pin } : mrzPassword(mrz),
      origin: 'simulator',
      random: seededRandom('terminal'),
      now: NOW,
      ...usualTerminal(),
      ...readOptions,
    });
    const report = judge(evidence, { trust, at: NOW });
    return {
      evidence,
      report,
      check: (id: string) => report.checks.find((check) => check.id === id),
      tolerated: report.tolerances.map(({ id }) => id),
      /** The commands as the chip saw them inside secure messaging. */
      commands: evidence.trace.map(({ plain, command }) => plain?.command ?? command),
    };
  }
  return { ...document, open, inspect };
}

/** The names of the files that differ from the chip's own. */
export function changedFiles(evidence, original): string[] {
  return Object.entries(evidence.files)
    .filter(([name, bytes]) => !original[name] || !toHex(original[name]).startsWith(toHex(bytes)))
    .map(([name]) => name);
}

/** `id:variant` for each variant, or the bare id. */
export const formsOf = (id: string, variants: string[]) =>
  variants.length > 0 ? variants.map((variant) => `${id}:${variant}`) : [id];
