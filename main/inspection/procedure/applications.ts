import { fromHex } from '../../common/bytes';
import { accepted } from '../../eac/commands';
import { type Command, INS, MAX_SHORT_LE } from '../../iso7816/apdu';
import { deniesFile, isError } from '../../iso7816/status';
import { APPLICATION_IDS } from '../../lds/files';
import type { Session } from './session';

const NAMES = { emrtd: 'the eMRTD application', eid: 'the eID application' } as const;

export function selectByName(application: keyof typeof APPLICATION_IDS): Command {
  const data = fromHex(APPLICATION_IDS[application]);
  return { cla: 0, ins: INS.SELECT, p1: 0x04, p2: 0x0c, data };
}

/** False if the chip refuses. A restored session selects the application again. */
export async function selectApplication(
  session: Session,
  application: keyof typeof APPLICATION_IDS,
): Promise<boolean> {
  const step = `Select ${NAMES[application]}`;
  const usual = selectByName(application);
  for (const command of [usual, { ...usual, p2: 0x00, le: MAX_SHORT_LE }]) {
    session.begin(step);
    const { sw } = await session.ask(command);
    if (deniesFile(sw)) return false;
    if (isError(sw)) continue;
    if (command.le) session.tolerate('select-with-fci', 'The chip refused SELECT with P2 0C.');
    session.onRestore(async () => {
      session.begin(step);
      accepted(await session.channel.send(command), NAMES[application]);
    });
    return true;
  }
  return false;
}
