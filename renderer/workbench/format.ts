import type { Severity } from '../../shared/trace';
import { locale } from '../frame/i18n';
import type { Tone } from '../ui/types';

export const SEVERITY_TONES: Record<Severity, Tone> = {
  ok: 'neutral',
  warning: 'warning',
  error: 'danger',
};

export function formatMs(ms: number): string {
  const digits = ms < 100 ? 1 : 0;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return `${ms.toLocaleString(locale(), options)} ms`;
}

export const spacedHex = (hex: string): string => hex.replace(/..(?!$)/g, '$& ');
