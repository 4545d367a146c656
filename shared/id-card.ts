/**
 * BSI TR-03110-2, 2.2.3. A `suspended` PIN has one try left and needs the CAN first, a `blocked`
 * one needs the PUK, and only the issuer can activate a `deactivated` one.
 */
export interface PinState {
  state: 'ready' | 'suspended' | 'blocked' | 'deactivated';
  triesLeft: number;
}
