import { Check, createLucideIcon, Minus, Unplug, X } from '@lucide/vue';
import type { Component } from 'vue';
import type { Report, Result } from '../../shared/report';
import type { Tone } from '../ui/types';
import { t } from './messages';

const Exclamation = createLucideIcon('exclamation', [
  ['path', { d: 'M12 4v10M12 20h.01', key: 'mark' }],
]);

/** Every result has a shape as well as a colour. */
export const RESULT_STYLES: Record<Result, { tone: Tone; icon: Component }> = {
  successful: { tone: 'success', icon: Check },
  failed: { tone: 'danger', icon: X },
  undetermined: { tone: 'warning', icon: Exclamation },
  'not-supported': { tone: 'neutral', icon: Minus },
  aborted: { tone: 'neutral', icon: Unplug },
};

/** The result of a whole document, in an officer's word. */
export const verdictWord = (result: Result) => t(`verdict.${result}`);

export type Standing = 'verified' | 'unverified' | 'altered' | 'rejected';

/**
 * How far what is shown from these files can be believed. Authentic data of a failed document, such
 * as a copy, is `rejected`: nothing on a red screen may look like a pass.
 */
export function standingOf(report: Report | null | undefined, ...files: string[]): Standing {
  if (!report) return 'unverified';
  const states = report.files.filter(({ name }) => files.includes(name)).map(({ state }) => state);
  if (states.includes('failed')) return 'altered';
  if (report.result === 'failed') return 'rejected';
  const isProven = report.summary.data.result === 'successful' && report.result !== 'aborted';
  return isProven && !states.includes('unverified') ? 'verified' : 'unverified';
}
