// The engine as a library. Everything here is a promise to its users: see docs/library.md.
export { VidimusError } from './common/errors';
export { verifyPaths, type Verified, type VerifyOptions } from './inspection/batch/verify';
export type { Evidence } from './inspection/evidence';
export { judge, type JudgeOptions } from './inspection/judge/judge';
export { encodeInspection } from './inspection/saved/saved-inspection';
export type { CardLink } from './iso7816/card-link';
export { Readers } from './reader/readers';
export { inspect, type Inspection, type InspectionRequest } from './station/inspect';
export { loadTrust } from './trust/load-trust';
export type { TrustView } from './trust/trust-view';
export type { Choices, InspectionOptions, Password, Source } from '../shared/inspection';
export { parseKeyInput, type KeyInput } from '../shared/mrz-input';
export type { Problem } from '../shared/problem';
export type { ReaderInfo, ReadersState } from '../shared/readers';
export type { Report, Result } from '../shared/report';
