import type { Report } from '../../../shared/report';
import type { Evidence } from '../../inspection/evidence';

/** The read that the desk is showing. It is forgotten when the desk clears. */
export const desk: { lastRead?: { evidence: Evidence; report: Report } } = {};
