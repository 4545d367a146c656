import type { WorkbenchContract } from '../../shared/ipc/workbench';
import { connect } from '../frame/ipc';

export const api = connect<WorkbenchContract>('workbench');
