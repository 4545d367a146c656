import * as z from 'zod/mini';
import {
  TRUST_KINDS,
  type CountrySummary,
  type ImportProgress,
  type ImportReport,
  type NewRoot,
  type TrustChange,
  type TrustDetail,
  type TrustExport,
  type TrustListing,
} from '../trust';
import { request } from './contract';
import { pickedFile } from './files';

const fingerprint = z.string().check(z.regex(/^[0-9a-f]{64}$/));
const change = z.object({ action: z.enum(['remove', 'distrust', 'restore']), id: fingerprint });

export interface TrustPage {
  /** Of the whole store, whatever the filter. */
  countries: CountrySummary[];
  /** The first of the `matches`. */
  rows: TrustListing[];
  matches: number;
}

/** After `roots`, the import waits for the request `confirm`. */
export type ImportEvent = ImportProgress | { roots: NewRoot[] };

export const trustContract = {
  browse: request(
    z.object({
      country: z.optional(z.string()),
      kind: z.optional(z.enum(TRUST_KINDS)),
      search: z.optional(z.string()),
      attention: z.optional(z.boolean()),
    }),
  ).gives<TrustPage>(),
  show: request(z.object({ id: fingerprint })).gives<TrustDetail>(),
  import: request(z.object({ files: z.array(pickedFile) })).gives<ImportReport, ImportEvent>(),
  confirm: request(z.object({ fingerprints: z.array(fingerprint) })).gives(),
  preview: request(change).gives<TrustChange>(),
  change: request(change).gives<TrustChange>(),
  /** Null if the user chose no file. */
  export: request(z.undefined()).gives<TrustExport | null>(),
};
export type TrustContract = typeof trustContract;
