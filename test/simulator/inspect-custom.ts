import { parseKeyInput } from '../../shared/mrz-input';
import { judge } from '../../main/inspection/judge/judge';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { loadSpecimen } from '../../main/simulator/specimens';
import { credentialFrom } from '../../main/trust/credentials/credential';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';

const credentials = ['IS', 'AT'].map((type) => credentialFrom(specimenCredentials(type)));
/** No genuine read takes as many. A terminal that gets here would have gone on for hours. */
const MOST_COMMANDS = 30_000;

/** The report on a specimen that `customize` has changed. `faults` are the checks that did not pass. */
export async function inspectCustom(name: string, customize, choices = {}) {
  const { info, trust, open } = loadSpecimen(name, { customize });
  const link = open();
  let commands = 0;
  const counted = {
    transmit: (apdu) => {
      if (++commands > MOST_COMMANDS) throw new Error('The terminal does not stop.');
      return link.transmit(apdu);
    },
    reset: () => link.reset(),
    close: () => link.close(),
  };
  const evidence = await readChip(counted, {
    password: info.pin
      ? { type: 'pin', digits: info.pin }
      : { type: 'mrz', ...parseKeyInput(info.mrz).key },
    choices,
    terminal: async () => ({ credentials, certificates: [] }),
  });
  const anchors = [trust.csca, trust.crl].map((bytes) => ({ name, bytes }));
  const report = judge(evidence, {
    trust: withTrustFiles(new TrustView(), anchors),
    at: new Date(),
  });
  const faults = report.problem
    ? [report.problem.message]
    : report.checks
        .filter(({ result }) => result === 'failed' || result === 'undetermined')
        .map(({ id, reason }) => `${id}: ${reason}`);
  return { ...report, faults, resultOf: (id) => report.checks.find((it) => it.id === id).result };
}
