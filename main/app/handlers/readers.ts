import { readersContract } from '../../../shared/ipc/readers';
import { untilAborted } from '../dispatch';
import { handle } from '../engine/handle';
import { readers } from '../engine/readers';

export default handle(readersContract, {
  watch(_input, { progress, signal }) {
    progress(readers.state);
    return untilAborted(signal).finally(readers.onChange(progress));
  },
});
