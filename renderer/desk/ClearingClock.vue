<script setup lang="ts">
import { computed, onScopeDispose, ref } from 'vue';
import { t } from './messages';

const { at } = defineProps<{ at: number }>();
const SHOWN_SECONDS = 15;

const now = ref(Date.now());
const ticker = setInterval(() => (now.value = Date.now()), 500);
onScopeDispose(() => clearInterval(ticker));

const seconds = computed(() => Math.max(0, Math.round((at - now.value) / 1000)));
</script>

<template>
  <span v-if="seconds <= SHOWN_SECONDS" class="muted small numeric" role="timer">
    {{ t('clearsIn', { seconds }) }}
  </span>
</template>
