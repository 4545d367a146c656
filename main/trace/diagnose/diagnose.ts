import type { Finding } from '../../../shared/trace';
import { orUndefined } from '../../lds/attempt';
import type { ChipFiles } from '../../lds/files';
import { infosOfKind } from '../../lds/security-infos';
import { type Call, succeeded } from '../calls';
import type { Verification } from '../decrypt/decrypt';
import { stepOf } from '../explain/explain';
import { explainStatus } from '../explain/status-words';
import { securityInfosIn } from '../security-infos/files';
import { CAUSES, type CauseId } from './causes';
import { fileRule } from './file-rules';
import {
  activeAuthenticationRule,
  bacRule,
  chipAuthenticationRule,
  paceRule,
  terminalAuthenticationRule,
} from './protocol-rules';
import { sessionRule } from './session-rules';
import { isBare, isRefusal, type Rule, type Situation, type Suspicion } from './situation';

/** By the first word of a call's kind. */
const RULES: Partial<Record<string, Rule>> = {
  select: fileRule,
  read: fileRule,
  bac: bacRule,
  pace: paceRule,
  ca: chipAuthenticationRule,
  ta: terminalAuthenticationRule,
  aa: activeAuthenticationRule,
};

/** After these a terminal has got past the fault once anything else works. */
const SKIPPABLE: CauseId[] = [
  'select-mf-refused',
  'no-application',
  'missing-rights',
  'file-missing',
  'read-past-end',
  'no-active-authentication',
  'malformed-command',
  'refused',
];

const MAX_FINDINGS = 100;

const family = ({ kind }: Call): string => kind.split('-')[0] ?? '';
const opensSession = (call: Call): boolean =>
  /^(?:bac|pace-4|ca-key)$/.test(call.kind) && succeeded(call) && !call.partial;

/** The finding to name: the first that the terminal did not get past, or else the first of all. */
export function firstFault(findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ recovered }) => !recovered) ?? findings[0];
}

/** What went wrong in a trace, in order. Refusals that every read meets are left out. */
export function diagnose(
  calls: readonly Call[],
  files: ChipFiles,
  verifications: ReadonlyMap<number, Verification> = new Map(),
): Finding[] {
  const suspected = new Map<Call, Suspicion>();
  /** By aim, the index of the last call that achieved it. */
  const achieved = new Map<string, number>();
  for (const situation of situations(calls, files, verifications)) {
    const { call, previous } = situation;
    const suspicion = suspect(situation);
    if (suspicion && !suspected.has(suspicion.at ?? call))
      suspected.set(suspicion.at ?? call, suspicion);
    if (suspicion || !succeeded(call)) continue;
    achieved.set('anything', call.exchange.index);
    if (call.secured) achieved.set('session', call.exchange.index);
    if (call.secured && previous?.kind === 'ca-key') achieved.set('ca', call.exchange.index);
    if (/^(?:read|bac|pace-4|ta-signature|aa|select-application)$/.test(call.kind)) {
      achieved.set(aimOf(call), call.exchange.index);
    }
  }

  const findings: Finding[] = [];
  const bacRefused = [...suspected.values()].some(({ id }) => id === 'pace-only');
  const counts = { true: 0, false: 0 };
  for (const [call, { id, detail }] of suspected) {
    const later = (aim: string) => (achieved.get(aim) ?? -1) > call.exchange.index;
    if (isRoutine(call, id, later, bacRefused)) continue;
    const recovered = later(SKIPPABLE.includes(id) ? 'anything' : aimOf(call, id));
    if (counts[`${recovered}`]++ >= MAX_FINDINGS) continue;
    const [cause, remedy] = CAUSES[id];
    const { index, step } = call.exchange;
    const text = detail ? `${cause} ${detail}` : cause;
    findings.push({ id, index, step: step || stepOf(call), cause: text, remedy, recovered });
  }
  return findings.sort((a, b) => a.index - b.index);
}

function suspect(situation: Situation): Suspicion | undefined {
  const { call, earlyDirectory } = situation;
  // A reader's own commands, the state of a PIN and the answer "no" to a question are no faults.
  const informs = call.kind === 'pace-setup' && /^63C[2-9]/.test(call.status);
  const saysNo = call.kind === 'question' && call.status.startsWith('63');
  if (call.kind === 'reader' || informs || saysNo) return undefined;

  const own = RULES[family(call)];
  const order = call.status === '' ? [own, sessionRule] : [sessionRule, own];
  const found = order[0]?.(situation) ?? order[1]?.(situation);
  const suspicion = typeof found === 'string' ? { id: found } : found;
  const unexplained = !suspicion || /^(?:no-application|pace-only|no-answer)$/.test(suspicion.id);
  if (earlyDirectory && unexplained && (isRefusal(call) || call.status === '')) {
    return { id: 'ef-dir-early', at: earlyDirectory };
  }
  if (suspicion || !isRefusal(call)) return suspicion;
  return {
    id: 'refused',
    detail: `It said ${call.status}: ${explainStatus(call.status).meaning}.`,
  };
}

/** What a call is for: its fault is behind the terminal once a later call achieves the same. */
function aimOf(call: Call, fault?: CauseId): string {
  if (fault === 'ca-keys-differ') return 'ca';
  if (fault === 'ef-dir-early' || fault === 'cardaccess-no-sfi') return 'access';
  if (fault === 'big-file') return 'nothing';
  if (call.kind === 'read' || call.kind === 'select-file') return call.file?.name ?? 'session';
  if (call.kind === 'select-application') return call.kind;
  if (family(call) === 'bac' || family(call) === 'pace') return 'access';
  return /^(?:ca|ta|aa)$/.test(family(call)) ? family(call) : 'anything';
}

/** Asking for an optional file, or trying a file to see whether access control is needed. */
function isRoutine(call: Call, id: CauseId, later: (aim: string) => boolean, bacRefused: boolean) {
  if (id === 'access-required') return later('access');
  // Most chips that refuse this way have no EF.CardAccess at all.
  if (id === 'cardaccess-no-sfi')
    return later('anything') && !later('EF.CardAccess') && !bacRefused;
  const { file, command, application } = call;
  const optional = /^EF\.(?:ATR\/INFO|DIR|CardAccess|CVCA|ChipSecurity)$/.test(file?.name ?? '');
  const unknown = call.kind === 'select-file' && !command.data;
  if (id === 'file-missing')
    return application === 'eid' || ((optional || unknown) && later('anything'));
  return optional && (id === 'missing-rights' || id === 'refused') && later('anything');
}

function* situations(
  calls: readonly Call[],
  files: ChipFiles,
  verifications: ReadonlyMap<number, Verification>,
): Generator<Situation> {
  const offers = infosOfKind(
    orUndefined(() => securityInfosIn(files, 'EF.CardAccess')) ?? [],
    'pace',
  );
  const withoutPace =
    !files['EF.CardAccess'] &&
    calls.some((it) => it.file?.name === 'EF.CardAccess' && !it.byShortId && it.status === '6A82');
  const chip = { files, offers, withoutPace };
  let previous: Call | undefined;
  let opener: Call | undefined;
  let bareError: Call | undefined;
  let earlyDirectory: Call | undefined;
  for (const call of calls) {
    if (call.exchange.afterReset) previous = opener = bareError = earlyDirectory = undefined;
    if (call.partial) continue;
    const verification = verifications.get(call.exchange.index) ?? {};
    yield { call, previous, verification, opener, bareError, earlyDirectory, ...chip };

    if (opensSession(call)) [opener, bareError, earlyDirectory] = [call, undefined, undefined];
    else if (call.secured)
      bareError = isBare(call) && isRefusal(call) ? (bareError ?? call) : undefined;
    if (!opener && !call.secured && call.file?.name === 'EF.DIR') earlyDirectory ??= call;
    previous = call;
  }
}
