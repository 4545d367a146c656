import { parseKeyInput } from '../../shared/mrz-input';

/** The password that a specimen's printed MRZ gives. */
export const mrzPassword = ({ info }) => ({ type: 'mrz' as const, ...parseKeyInput(info.mrz).key });
