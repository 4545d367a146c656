<script setup lang="ts">
import logo from '../../resources/icons/icon.svg';
import { SCREEN_TITLES } from '../../shared/screens';
import { language } from './i18n';
import { t } from './messages';
import { SCREEN_VIEWS } from './screens';
import { useShell } from './shell';

const shell = useShell();
</script>

<template>
  <nav :aria-label="t('screens')">
    <img class="logo" :src="logo" alt="Vidimus" />
    <button
      v-for="screen in shell.screens"
      :key="screen"
      :class="screen"
      :aria-current="screen === shell.screen ? 'page' : undefined"
      :title="SCREEN_TITLES[language][screen]"
      @click="shell.show(screen)"
    >
      <span class="pill"><component :is="SCREEN_VIEWS[screen].icon" aria-hidden="true" /></span>
      <span class="name">{{ SCREEN_TITLES[language][screen] }}</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  width: 5.5rem;
  padding: var(--space-3) var(--space-1) var(--space-2);
  overflow: hidden auto;
  background: var(--rail);
}
.logo {
  align-self: center;
  width: 2.25rem;
  margin-bottom: var(--space-3);
}
button {
  position: relative;
  display: grid;
  justify-items: center;
  gap: 0.1875rem;
  padding: 0.3125rem 0;
  border-radius: var(--radius-md);
  color: var(--rail-text);
  font-size: 0.6875rem;
  font-weight: 500;
  outline-color: var(--rail-accent);
  outline-offset: -2px;
}
.pill {
  display: grid;
  place-items: center;
  width: 3rem;
  height: 1.875rem;
  border-radius: 1rem;
}
svg {
  width: 1.1875rem;
  height: 1.1875rem;
  stroke-width: 1.75;
}
button:hover,
[aria-current] {
  color: var(--rail-text-active);
}
[aria-current] .pill {
  background: var(--rail-active);
  color: var(--rail-accent);
}
.settings {
  margin-top: auto;
}
@media (max-width: 860px), (max-height: 580px) {
  nav {
    gap: 0;
    width: 3.5rem;
  }
  .logo {
    width: 1.75rem;
    margin-bottom: var(--space-1);
  }
  button {
    padding: 0.125rem 0;
  }
  .pill {
    width: 2.5rem;
  }
  .name {
    display: none;
  }
}
</style>
