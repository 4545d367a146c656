import type { Result } from './report';

/** A simulated document, as much of it as one can tell without opening the chip. */
export interface SpecimenInfo {
  name: string;
  description: string;
  /** True for a forgery or a copy. */
  forgery: boolean;
  /** Other forms of the same forgery, chosen as `name:variant`. The bare name means the first. */
  variants: string[];
  /** The printed MRZ, its lines joined by `\n`. */
  mrz: string;
  can: string;
  /** Only an ID card has these. They are test values and no secret. */
  pin?: string;
  puk?: string;
  /** The result of an inspection by its PIN or else its MRZ, with the specimens' CSCA trusted. */
  expected: Result;
}

/** A way in which real chips, files or PKIs depart from the standards, or use a rare part of them. */
export interface QuirkInfo {
  id: string;
  group: 'apdu' | 'access' | 'authentication' | 'lds' | 'pki';
  description: string;
  /** Other forms of the same fault, chosen as `id:variant`. The bare id means the first. */
  variants: string[];
  /** A specimen on which it shows. */
  specimen: string;
}
