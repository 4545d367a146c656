<script setup lang="ts">
import { KeyRound } from '@lucide/vue';
import { onScopeDispose } from 'vue';
import { useShell } from '../frame/shell';
import { expiryText, useCredentials } from './store';

const HOUR_MS = 3_600_000;

const shell = useShell();
const credentials = useCredentials();

// A station may run for weeks, and the first look can wait until the window is usable.
requestIdleCallback(() => void credentials.refresh());
const timer = setInterval(() => void credentials.refresh(), HOUR_MS);
onScopeDispose(() => clearInterval(timer));
</script>

<template>
  <button
    v-if="credentials.needingRenewal[0]"
    type="button"
    class="notice"
    @click="shell.show('credentials')"
  >
    <KeyRound aria-hidden="true" />
    <span class="truncate">{{ expiryText(credentials.needingRenewal[0]) }}</span>
  </button>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  min-width: 0;
  padding: 0;
  border: 0;
  background: none;
  color: var(--warning);
  font: inherit;
  cursor: pointer;
}
svg {
  flex: none;
  width: 1em;
  height: 1em;
}
</style>
