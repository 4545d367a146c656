import { formatMessage, isMessageKey } from '../../../shared/messages/format';
import type { Check, Message, Report } from '../../../shared/report';
import type { Facts } from './facts';
import { gravest } from './finding';

type Verdict = Pick<
  Report,
  'result' | 'headline' | 'headlineMessage' | 'advice' | 'adviceMessage' | 'summary'
>;

/** Of several checks with the gravest result, the headline is about the one that says the most. */
const TELLING_FIRST = [
  'sod.signature',
  'card-security.signature',
  'signer.chain',
  'data.hashes',
  'chip.authenticity',
  'data.card-access',
  'data.com',
  'data.format',
  'mrz.match',
  'country',
  'document.expiry',
  'signer.revocation',
  'signer.validity',
];

const DATA = /signature$|^signer|^data|^country/;
/** Its data is vouched for by the proof of its chip. */
const ID_CARD_DATA = new RegExp(`${DATA.source}|^chip\\.authenticity`);

/** Any failed check fails the document. Otherwise any undetermined one leaves it undetermined. */
export function verdictOf(facts: Facts, checks: readonly Check[]): Verdict {
  const rank = ({ id }: Check) => TELLING_FIRST.indexOf(id) + 1 || Infinity;
  const ordered = [...checks].sort((a, b) => (rank(a) === rank(b) ? 0 : rank(a) - rank(b)));
  const decisive = gravest(ordered);
  const result = decisive?.result ?? 'undetermined';
  const { problem } = facts.evidence;

  const say = (kind: 'headline' | 'advice'): Message => {
    if (problem) {
      const key = `${kind}.${facts.hasChip ? 'aborted' : 'unreadable'}`;
      return { key, values: { cause: problem.message, remedy: problem.remedy } };
    }
    if (!decisive || result === 'successful') return { key: `${kind}.${goodCase(facts, checks)}` };
    const keys = [decisive.message.key, `${result}.${decisive.id}`].map((it) => `${kind}.${it}`);
    return { ...decisive.message, key: keys.find(isMessageKey) ?? `${kind}.${result}` };
  };
  const [headlineMessage, adviceMessage] = [say('headline'), say('advice')];
  const line = (ids: RegExp, key?: string) =>
    summarize(
      ordered.filter(({ id }) => ids.test(id)),
      key,
    );
  return {
    result,
    headline: formatMessage(headlineMessage),
    headlineMessage,
    advice: formatMessage(adviceMessage),
    adviceMessage,
    summary: {
      data: line(facts.isIdCard ? ID_CARD_DATA : DATA, dataCase(facts, checks)),
      chip: line(/^chip\.authenticity/),
      document: line(/^mrz|^document/, 'document.expiry'),
    },
  };
}

function goodCase({ hasChip, isLive, isIdCard }: Facts, checks: readonly Check[]): string {
  const chip = checks.find(({ id }) => id === 'chip.authenticity');
  if (isLive && chip?.result === 'successful') return isIdCard ? 'id-card' : 'genuine';
  if (!hasChip) return 'dump';
  return chip?.message.key === 'chip.recorded' ? 'recorded' : 'no-proof';
}

function dataCase({ isIdCard }: Facts, checks: readonly Check[]): string {
  if (checks.some(({ message }) => message.key === 'revocation.waived')) return 'summary.waived';
  return isIdCard ? 'summary.id-card' : 'summary.authentic';
}

/** `whenGood` is the check to quote, or the message to give, if all are successful. */
function summarize(checks: Check[], whenGood = ''): Report['summary']['data'] {
  const worst = gravest(checks);
  const result = worst?.result ?? 'undetermined';
  const good = isMessageKey(whenGood)
    ? { key: whenGood }
    : checks.find(({ id }) => id === whenGood)?.message;
  const said = worst?.message ?? { key: 'broke-off' };
  const plainer = `summary.${said.key}`;
  const message =
    (result === 'successful' && good) || (isMessageKey(plainer) ? { ...said, key: plainer } : said);
  return { result, reason: formatMessage(message), message };
}
