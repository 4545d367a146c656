<script setup lang="ts">
const LOBES = 9;
const STRANDS = 7;
const POINTS = 180;

/** One strand of a rosette as it is engraved on security paper. */
function strand(radius: number, depth: number, phase: number): string {
  const points = Array.from({ length: POINTS }, (_, index) => {
    const angle = (2 * Math.PI * index) / POINTS;
    const distance = radius + depth * Math.sin(LOBES * angle + phase);
    return [Math.cos(angle), Math.sin(angle)].map((unit) => (unit * distance).toFixed(1)).join();
  });
  return `M${points.join(' ')}Z`;
}

const path = Array.from({ length: STRANDS }, (_, index) => (2 * Math.PI * index) / STRANDS)
  .flatMap((phase) => [strand(166, 30, phase), strand(108, 24, phase), strand(62, 18, phase)])
  .join('');
</script>

<template>
  <svg viewBox="-200 -200 400 400" aria-hidden="true">
    <path :d="path" fill="none" stroke="currentColor" stroke-width="0.7" />
  </svg>
</template>
