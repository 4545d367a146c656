import { INS } from '../../iso7816/apdu';
import { readHeader } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import type { Call } from '../calls';
import { isLengthError, isRefusal, type Rule, type Situation } from './situation';

const NO_RESPONSE_DATA = 0x0c;
const LAST_SHORT_OFFSET = 0x7fff;
const BASIC_FILES = ['EF.COM', 'EF.SOD', 'DG1', 'DG2'];

/** Why SELECT or READ BINARY went wrong. */
export const fileRule: Rule = (situation) => {
  const { call, previous } = situation;
  const { kind, command, status } = call;
  if (kind === 'read' && overflowsOffset(call, previous)) return 'big-file';
  if (!isRefusal(call)) return undefined;

  const denied = status === '6982' || status === '6985';
  if (kind !== 'read') {
    const needlessLe = command.le !== undefined && command.p2 === NO_RESPONSE_DATA;
    if (needlessLe && status !== '6A82' && status !== '6982') return 'le-on-select';
    if (kind === 'select-mf') return 'select-mf-refused';
    if (kind === 'select-application' && !denied) return 'no-application';
  } else {
    if (call.extended && !denied && !/^(?:6A82|6B00|6C)/.test(status)) return 'no-extended-length';
    if (status === '6B00' || (isLengthError(call) && endsEarly(situation))) return 'read-past-end';
    if (isLengthError(call)) return 'le-too-large';
    if (call.byShortId && call.file?.name === 'EF.CardAccess') return 'cardaccess-no-sfi';
  }
  if (call.file?.name === 'EF.DIR' && !situation.opener) return 'ef-dir-early';
  if (denied) return whyDenied(situation);
  return status === '6A82' ? 'file-missing' : undefined;
};

function whyDenied({ call, opener }: Situation): ReturnType<Rule> {
  if (!opener && !call.secured) return 'access-required';
  const basic = BASIC_FILES.includes(call.file?.name ?? '');
  return basic && opener?.kind === 'pace-4' ? 'eid-not-icao' : 'missing-rights';
}

/** The command continues the previous read, if its P1 and P2 are taken for an offset. */
function overflowsOffset({ command }: Call, previous: Call | undefined): boolean {
  if (command.ins !== INS.READ_BINARY || previous?.kind !== 'read') return false;
  const { offset = 0, answer } = previous;
  const next = offset + (answer?.length ?? 0);
  return next > LAST_SHORT_OFFSET && command.p1 * 256 + command.p2 === next;
}

/** The header that the previous read brought shows that fewer bytes remain than Le asks for. */
function endsEarly({ call, previous, files }: Situation): boolean {
  const start =
    previous?.file === call.file && previous?.offset === 0 ? previous.answer : undefined;
  const bytes = (call.file && files[call.file.name]) ?? start;
  const header = bytes && orUndefined(() => readHeader(bytes));
  if (header?.valueLength === undefined || call.offset === undefined) return false;
  return call.offset + (call.command.le ?? 0) > header.headerLength + header.valueLength;
}
