<script setup lang="ts">
import { Check } from '@lucide/vue';

defineProps<{ kind: 'key' | 'document'; title: string; done: boolean }>();
</script>

<template>
  <div class="step" :class="{ done }">
    <svg class="drawing" viewBox="0 0 160 100" aria-hidden="true">
      <template v-if="kind === 'key'">
        <rect class="paper" x="18" y="8" width="124" height="84" rx="7" />
        <rect x="29" y="19" width="30" height="38" rx="3" />
        <circle cx="44" cy="34" r="6.5" />
        <path d="M33 57a11 11 0 0 1 22 0M70 24h46M70 37h60M70 50h34" />
        <rect class="focus" x="11" y="64" width="138" height="22" rx="5" />
        <path
          class="ink"
          d="M29 71.5h102M29 78.5h102"
          stroke-dasharray="3 3.6"
          stroke-linecap="butt"
          stroke-width="3"
        />
      </template>
      <template v-else>
        <rect class="focus" x="26" y="72" width="108" height="20" rx="6" />
        <path
          class="ink"
          d="M116 82h6M36 30a22 22 0 0 0 0 24M26 24a33 33 0 0 0 0 36M124 30a22 22 0 0 1 0 24M134 24a33 33 0 0 1 0 36"
        />
        <rect class="paper" x="51" y="6" width="58" height="74" rx="6" />
        <circle cx="80" cy="32" r="12" />
        <path d="M68 32h24M80 20c-7 7-7 17 0 24 7-7 7-17 0-24M69 63h7M84 63h7" />
        <rect x="69" y="56" width="22" height="14" rx="2" />
        <circle cx="80" cy="63" r="3.5" />
      </template>
    </svg>
    <div>
      <h3>{{ title }}</h3>
      <p class="state"><Check v-if="done" aria-hidden="true" /><slot /></p>
    </div>
  </div>
</template>

<style scoped>
.step {
  display: grid;
  justify-items: center;
  gap: var(--space-2);
  width: 15.5rem;
  padding: var(--space-4);
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-lg);
  background: var(--surface-sunken);
  text-align: center;
}
.done {
  border: 1px solid var(--accent);
  background: var(--accent-soft);
}
.drawing {
  width: 10rem;
  fill: none;
  stroke: var(--border-strong);
  stroke-linecap: round;
  stroke-width: 2;
}
.paper {
  fill: var(--surface);
  stroke: var(--text-muted);
}
.focus {
  fill: var(--accent-soft);
}
.focus,
.ink {
  stroke: var(--accent);
}
h3 {
  font-size: var(--text-lg);
}
.state {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  color: var(--text-muted);
}
.done .state {
  color: var(--accent);
  font-weight: 600;
}
@media (max-width: 860px) {
  .step {
    width: 14rem;
    padding: var(--space-2);
  }
  .drawing {
    display: none;
  }
}
</style>
