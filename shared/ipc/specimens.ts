import * as z from 'zod/mini';
import type { SpecimenInfo } from '../specimens';
import { request } from './contract';

export const specimensContract = { list: request(z.undefined()).gives<SpecimenInfo[]>() };
export type SpecimensContract = typeof specimensContract;
