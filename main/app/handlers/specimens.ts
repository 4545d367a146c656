import { specimensContract } from '../../../shared/ipc/specimens';
import { listSpecimens } from '../../simulator/specimens';
import { handle } from '../engine/handle';

export default handle(specimensContract, {
  list: (_input, { hideSimulator }) => (hideSimulator ? [] : listSpecimens()),
});
