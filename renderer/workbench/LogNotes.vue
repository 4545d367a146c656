<script setup lang="ts">
import UiBanner from '../ui/UiBanner.vue';
import { useBench } from './store';

const bench = useBench();
</script>

<template>
  <UiBanner v-if="bench.result?.notes.length" tone="warning" data-testid="log-notes">
    <p v-for="(note, i) in bench.result.notes" :key="i" lang="en" :data-note="note.id">
      {{ note.text }}
    </p>
  </UiBanner>
</template>
