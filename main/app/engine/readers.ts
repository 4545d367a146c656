import { Readers } from '../../reader/readers';
import { onEngineStop } from './lifetime';

/** The one reader host that all screens share. */
export const readers = new Readers();
readers.start();
onEngineStop(() => readers.stop());
