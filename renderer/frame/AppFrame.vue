<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import NavigationRail from './NavigationRail.vue';
import { notice } from './notices';
import { SCREEN_VIEWS } from './screens';
import { useShell } from './shell';
import StatusBar from './StatusBar.vue';

const ShortcutsDialog = defineAsyncComponent(() => import('./ShortcutsDialog.vue'));
const shell = useShell();
</script>

<template>
  <div class="frame">
    <NavigationRail class="rail" />
    <main>
      <KeepAlive>
        <component :is="SCREEN_VIEWS[shell.screen].view" :key="shell.screen" />
      </KeepAlive>
    </main>
    <StatusBar />
    <div class="notices" role="status">
      <p v-if="notice" class="notice">{{ notice }}</p>
    </div>
    <ShortcutsDialog v-if="shell.showsShortcuts" v-model="shell.showsShortcuts" />
  </div>
</template>

<style scoped>
.frame {
  display: grid;
  grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
}
.rail {
  grid-row: span 2;
}
main {
  position: relative;
  overflow: auto;
}
.notices {
  position: fixed;
  inset: auto 0 var(--space-1);
  z-index: 20;
  display: grid;
  justify-items: center;
  pointer-events: none;
}
.notice {
  max-width: min(44rem, 90%);
  padding: 0.375rem var(--space-4);
  border-radius: var(--radius-md);
  background: var(--text);
  color: var(--surface);
  box-shadow: var(--shadow-lg);
  overflow-wrap: anywhere;
}
</style>
