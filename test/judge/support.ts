import { dumpEvidence } from '../../main/inspection/dump/evidence';
import { judge } from '../../main/inspection/judge/judge';
import { loadSpecimen, type SpecimenOptions } from '../../main/simulator/specimens';
import { inspect } from '../../main/station/inspect';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';

export const trusting = (...files: Uint8Array[]) =>
  withTrustFiles(
    new TrustView(),
    files.map((bytes, i) => ({ name: `file ${i}`, bytes })),
  );

/** The result of each check by its id, and the document's as `result`. */
export const results = (report) => ({
  result: report.result,
  ...Object.fromEntries(report.checks.map(({ id, result }) => [id, result])),
});

export const checkOf = (report, id: string) => report.checks.find((check) => check.id === id);

/** Reads a specimen through the whole procedure. `again` judges a changed copy of its evidence. */
export async function read(name: string, quirks: string[] = [], options = {}) {
  const specimen = loadSpecimen(name, { quirks });
  const trust = trustFor(specimen);
  const { evidence, report } = await inspect({
    source: { specimen: name, quirks },
    trust,
    options,
  });
  const again = (change = (copy) => void copy, circumstances = {}) => {
    const copy = structuredClone(evidence);
    change(copy);
    return judge(copy, { trust, at: new Date(), ...circumstances });
  };
  return { specimen, trust, evidence, report, again };
}

export const trustFor = ({ trust }) => trusting(...trust.earlier, trust.csca, trust.crl);

/** Judges a specimen's files as a dump, which needs no read. */
export function judgeFiles(name: string, options: SpecimenOptions = {}, circumstances = {}) {
  const specimen = loadSpecimen(name, options);
  const trust = trustFor(specimen);
  return judge(dumpEvidence(specimen.files), { trust, at: new Date(), ...circumstances });
}

export const flipped = (bytes: Uint8Array, index = bytes.length - 1) =>
  bytes.map((byte, i) => (i === index ? byte ^ 1 : byte));
