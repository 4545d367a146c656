<template>
  <kbd><slot /></kbd>
</template>

<style scoped>
kbd {
  display: inline-block;
  min-width: 1.25rem;
  padding: 0 0.3125rem;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-sm);
  font: 500 0.6875rem / 1.125rem var(--font-text);
  text-align: center;
  white-space: nowrap;
}
</style>
