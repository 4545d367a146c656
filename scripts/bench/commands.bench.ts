import type { Evidence } from '../../main/inspection/evidence';
import { inspect } from '../../main/station/inspect';
import { TrustView } from '../../main/trust/trust-view';
import type { Choices } from '../../shared/inspection';
import { ratio, type Row } from './row';

const MOST_OVER_FLOOR = 1.1;
const MOST_EXTENDED = 30;

/** What a short response carries in the clear, and under secure messaging with AES. */
const PAYLOAD = { plain: 256, secured: 223 };

/** MSE:Set AT and four steps of PACE, and selecting the application. */
const OPENING = 6;

/** The protocols' steps, and each file's size over the largest payload, rounded up. */
function floorOf({ files, proofs }: Evidence): number {
  const steps = OPENING + (proofs.ca ? 2 : 0) + (proofs.aa ? 1 : 0);
  return Object.entries(files).reduce((sum, [name, bytes]) => {
    const payload = name === 'EF.CardAccess' ? PAYLOAD.plain : PAYLOAD.secured;
    return sum + Math.ceil((bytes?.length ?? 0) / payload);
  }, steps);
}

async function read(specimen: string, choices: Choices): Promise<Evidence> {
  const request = { source: { specimen }, options: { choices }, trust: new TrustView() };
  const { evidence, report } = await inspect(request);
  if (report.result !== 'successful') throw new Error(`${specimen}: ${report.headline}`);
  return evidence;
}

export async function measure(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const specimen of ['pace-passport', 'cam-passport']) {
    const short = await read(specimen, { apduLength: 'short' });
    const [sent, floor] = [short.trace.length, floorOf(short)];
    const extended = (await read(specimen, {})).trace.length;
    rows.push(
      {
        measure: `Commands for \`${specimen}\`, short APDUs`,
        result: `${sent} against a floor of ${floor}: ${ratio(sent, floor)}`,
        target: `at most ${MOST_OVER_FLOOR}x`,
        met: sent <= floor * MOST_OVER_FLOOR,
      },
      {
        measure: `Commands for \`${specimen}\`, extended length`,
        result: String(extended),
        target: `at most ${MOST_EXTENDED}`,
        met: extended <= MOST_EXTENDED,
      },
    );
  }
  return rows;
}
