import type {
  ProtocolName,
  ProtocolValue,
  ValueName,
  WalkStep,
  WalkThrough,
} from '../../../shared/trace';
import { toHex } from '../../common/bytes';
import { findSuite, PACE_SUITES } from '../../crypto/suites';
import { oidName } from '../../lds/oids';
import { type Call, protocolOf, succeeded, valueOf } from '../calls';
import { explainStatus } from '../explain/status-words';
import {
  ACTIVE_AUTHENTICATION,
  BAC,
  CHIP_AUTHENTICATION,
  type Line,
  pace,
  type Script,
  type Shown,
  TERMINAL_AUTHENTICATION,
} from './script';

const TITLES: Record<ProtocolName, string> = {
  BAC: 'Basic Access Control',
  PACE: 'PACE',
  CA: 'Chip Authentication',
  TA: 'Terminal Authentication',
  AA: 'Active Authentication',
};

const SCRIPTS = {
  BAC,
  CA: CHIP_AUTHENTICATION,
  TA: TERMINAL_AUTHENTICATION,
  AA: ACTIVE_AUTHENTICATION,
};

/** A log may hold thousands of runs, and a faulty terminal may repeat one command for ever. */
const MAX_RUNS = 20;
const MAX_CALLS = 40;

interface Run {
  protocol: ProtocolName;
  calls: Call[];
}

/** Each run of a protocol in a trace. What the wire does not show comes from `values`, if any. */
export function walkThrough(calls: readonly Call[], values: readonly ProtocolValue[] = []) {
  return runsOf(calls).map((run): WalkThrough => {
    const { protocol } = run;
    const oid = protocolOf(run.calls.findLast(({ kind }) => kind.endsWith('-setup')));
    const script: Script =
      protocol === 'PACE' ? pace(findSuite(PACE_SUITES, oid)?.mapping) : SCRIPTS[protocol];
    const recorded = (name: ValueName) => recordedValue(run, values, name);
    const steps = run.calls.flatMap((call) => stepsOf(call, script[call.kind] ?? [], recorded));
    return { protocol, title: [TITLES[protocol], oidName(oid)].filter(Boolean).join(': '), steps };
  });
}

function runsOf(calls: readonly Call[]): Run[] {
  const runs: Run[] = [];
  let open: Run | undefined;
  for (const call of calls) {
    if (call.partial) continue;
    const family = call.kind.split('-')[0]?.toUpperCase();
    const protocol = (Object.keys(TITLES) as ProtocolName[]).find((name) => name === family);
    const begins =
      /^(?:pace-setup|bac-challenge)$/.test(call.kind) && open?.calls.at(-1)?.kind !== call.kind;
    if (!protocol) open = undefined;
    else if (open?.protocol === protocol && !begins) {
      if (open.calls.length < MAX_CALLS) open.calls.push(call);
    } else if (runs.length === MAX_RUNS) break;
    else runs.push((open = { protocol, calls: [call] }));
  }
  return runs;
}

/** These are worked out before the first command of their run, and the rest after it. */
const EARLY = /^(?:key-seed|access-|password-key|mapping-private-key)/;

function recordedValue(
  { protocol, calls }: Run,
  values: readonly ProtocolValue[],
  name: ValueName,
) {
  const first = calls[0]?.exchange.index ?? 0;
  const end = (calls.at(-1)?.exchange.index ?? 0) + (EARLY.test(name) ? 0 : 1);
  const from = protocol === 'PACE' && !EARLY.test(name) ? first + 1 : first;
  return values.findLast(
    (value) =>
      value.protocol === protocol &&
      value.name === name &&
      value.afterExchanges >= from &&
      value.afterExchanges <= end,
  );
}

function stepsOf(
  call: Call,
  lines: Line[],
  recorded: (name: ValueName) => ProtocolValue | undefined,
): WalkStep[] {
  const { index } = call.exchange;
  const goesOn = succeeded(call) || (call.kind === 'pace-setup' && call.status.startsWith('63C'));
  const steps: WalkStep[] = [];
  for (const [lane, text, ...shown] of lines) {
    if (lane === 'to-terminal' && !goesOn) {
      const refusal = `${call.status} ${explainStatus(call.status).meaning}`.trim();
      return [...steps, { lane, text: refusal, exchange: index, failed: true, values: [] }];
    }
    const data = lane === 'to-chip' ? call.command.data : call.answer;
    const values = shown.flatMap(([label, source]: Shown): WalkStep['values'] => {
      if (typeof source === 'string' && source !== 'data') {
        const { value, withheld } = recorded(source) ?? {};
        return [{ label, ...(value !== undefined && { value }), ...(withheld && { withheld }) }];
      }
      const bytes = source === 'data' ? data : valueOf(data, source);
      return bytes?.length ? [{ label, value: toHex(bytes) }] : [];
    });
    steps.push({ lane, text, ...(lane.startsWith('to-') && { exchange: index }), values });
  }
  return steps;
}
