import type { SpecimenInfo } from '../../shared/specimens';
import { systemRandom, type Random } from '../common/random';
import type { CardLink } from '../iso7816/card-link';
import type { ChipFiles } from '../lds/files';
import type { Blueprint } from './blueprint';
import { Chip } from './chip/chip';
import { blankBlueprint } from './documents/blank';
import { FORGERIES } from './documents/forgeries';
import { GENUINE } from './documents/genuine';
import { trustOf, type SpecimenTrust } from './issuing/authority';
import { issueDocument } from './issuing/document';
import { printMrz } from './issuing/mrz';
import { useCvca } from './issuing/terminal-pki';
import { QUIRKS } from './quirks/catalogue';
import { lookUp, variantNames, type Change } from './variants';

export interface SpecimenOptions {
  /** Each an `id` or `id:variant`. They apply in this order. */
  quirks?: readonly string[] | undefined;
  /** The document's dates are set around it. */
  now?: Date | undefined;
  /** The chip's randomness. */
  random?: Random | undefined;
  /** A CVCA certificate for the chip to trust in place of the test CVCA. */
  cvca?: Uint8Array | undefined;
  /** Changes the document after the quirks have. */
  customize?: Change | undefined;
}

export interface Specimen {
  info: SpecimenInfo;
  files: ChipFiles;
  /** What a station must trust to verify it. Only some quirks make it differ from `specimenTrust`. */
  trust: SpecimenTrust;
  /** A fresh chip. */
  open(): CardLink;
}

const SPECIMENS = [...GENUINE, ...FORGERIES];

function plan(wanted: string, { quirks = [], now = new Date() }: SpecimenOptions) {
  const { entry, change, name } = lookUp('specimen', SPECIMENS, wanted);
  const blueprint = blankBlueprint(entry.id, now);
  change(blueprint);
  for (const quirk of quirks.map((it) => lookUp('quirk', QUIRKS, it))) {
    if (!(quirk.entry.passportsOnly && blueprint.eid)) quirk.change(blueprint);
  }
  const describe = ({ document, eid, expected }: Blueprint, mrz: string[]): SpecimenInfo => ({
    name,
    description: entry.description,
    forgery: FORGERIES.includes(entry),
    variants: variantNames(entry),
    mrz: mrz.join('\n'),
    can: document.can,
    ...(eid && { pin: eid.pin, puk: eid.puk }),
    expected,
  });
  return { blueprint, describe };
}

/** Quick, since nothing is signed. */
export function listSpecimens(now = new Date()): SpecimenInfo[] {
  return SPECIMENS.map(({ id }) => {
    const { blueprint, describe } = plan(id, { now });
    return describe(blueprint, printMrz(blueprint).printed);
  });
}

/**
 * Issues a document. `name` may have a variant after a colon. Throws `unknown-specimen`,
 * `unknown-quirk`, or `unusable-cvca`.
 */
export function loadSpecimen(name: string, options: SpecimenOptions = {}): Specimen {
  const { blueprint, describe } = plan(name, options);
  if (options.cvca) useCvca(blueprint, options.cvca);
  options.customize?.(blueprint);
  const { mrz, profile } = issueDocument(blueprint);
  return {
    info: describe(blueprint, mrz),
    files: profile.files,
    trust: trustOf(blueprint.trusted ?? blueprint.authority),
    open() {
      const chip = new Chip(profile, options.random ?? systemRandom);
      return blueprint.hooks.wire.reduce<CardLink>((link, wrap) => wrap(link, chip.card), chip);
    },
  };
}

export function openSpecimen(name: string, options?: SpecimenOptions): CardLink {
  return loadSpecimen(name, options).open();
}
