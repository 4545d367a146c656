import type { Entry } from '../variants';
import { COPIES } from './copies';
import { FALSE_DATA } from './false-data';
import { FALSE_SIGNERS } from './false-signers';
import { HOSTILE_FILE } from './hostile-file';

export const FORGERIES: Entry[] = [...FALSE_DATA, ...FALSE_SIGNERS, ...COPIES, HOSTILE_FILE];
