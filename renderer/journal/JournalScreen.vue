<script setup lang="ts">
import UiScreen from '../ui/UiScreen.vue';
</script>

<template>
  <UiScreen name="journal" />
</template>
