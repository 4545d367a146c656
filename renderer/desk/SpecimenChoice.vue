<script setup lang="ts">
import { BookCheck, Copy, ImageOff, Landmark } from '@lucide/vue';
import { t } from './messages';
import { useDesk } from './store';

const SPECIMENS = [
  { name: 'cam-passport', icon: BookCheck },
  { name: 'altered-portrait', icon: ImageOff },
  { name: 'cloned-chip', icon: Copy },
  { name: 'unknown-issuer', icon: Landmark },
] as const;

const desk = useDesk();
</script>

<template>
  <section class="stack tight">
    <div class="row heading">
      <h2>{{ t('specimens') }}</h2>
      <p class="muted small">{{ t('specimensLead') }}</p>
    </div>
    <div class="specimens">
      <button
        v-for="{ name, icon } in SPECIMENS"
        :key="name"
        class="sheet"
        @click="desk.readSpecimen(name)"
      >
        <span class="halo"><component :is="icon" aria-hidden="true" /></span>
        <span>
          <span class="name">{{ t(name) }}</span>
          <span class="muted small">{{ t(`${name}.detail`) }}</span>
        </span>
      </button>
    </div>
  </section>
</template>

<style scoped>
.heading {
  align-items: baseline;
}
.specimens {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
  gap: var(--space-3);
}
button {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  padding: 0.625rem var(--space-3);
  text-align: start;
}
button:hover {
  border-color: var(--accent);
}
.halo {
  display: grid;
  flex: none;
  place-items: center;
  width: 2.25rem;
  height: 2.25rem;
  border-radius: var(--radius-md);
  background: var(--accent-soft);
  color: var(--accent);
}
svg {
  width: 1.125rem;
  height: 1.125rem;
}
.name {
  display: block;
  font-weight: 600;
  line-height: 1.2;
}
</style>
