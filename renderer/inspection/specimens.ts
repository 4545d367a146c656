import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { SpecimensContract } from '../../shared/ipc/specimens';
import type { SpecimenInfo } from '../../shared/specimens';
import { connect } from '../frame/ipc';

const api = connect<SpecimensContract>('specimens');

/** The simulator's documents. There are none where the policy hides the simulator. */
export const useSpecimens = defineStore('specimens', () => {
  const list = shallowRef<SpecimenInfo[]>([]);
  void api.list().then((specimens) => (list.value = specimens));
  return { list };
});
