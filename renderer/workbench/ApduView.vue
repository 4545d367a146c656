<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { shallowRef, watch } from 'vue';
import type { DecodedApdu } from '../../shared/trace';
import type { TreeNode } from '../../shared/tree';
import UiButton from '../ui/UiButton.vue';
import UiTree from '../ui/UiTree.vue';
import { copy } from './copy';
import HexView from './HexView.vue';
import { t } from './messages';

const { apdu } = defineProps<{ apdu: DecodedApdu }>();

const marked = shallowRef<TreeNode>();
watch(
  () => apdu,
  () => (marked.value = undefined),
);

function innermostAt(nodes: readonly TreeNode[], offset: number): TreeNode | undefined {
  const node = nodes.find(
    ({ span }) => span && offset >= span.offset && offset < span.offset + span.length,
  );
  return (node?.children && innermostAt(node.children, offset)) ?? node;
}
</script>

<template>
  <section class="apdu" :data-part="apdu.part">
    <header class="row">
      <h3 class="eyebrow">{{ t(apdu.part) }}</h3>
      <span class="grow muted small truncate">
        {{ apdu.hex ? t('bytes', { count: apdu.hex.length / 2 }) : t('noValidAnswer') }}
        <template v-if="marked"> · {{ marked.label }}</template>
      </span>
      <UiButton
        v-if="apdu.hex"
        variant="ghost"
        small
        :icon="Copy"
        :label="t(`copy.${apdu.part}`)"
        @click="copy(apdu.hex)"
      />
    </header>
    <template v-if="apdu.hex">
      <HexView
        :hex="apdu.hex"
        :label="t(`hex.${apdu.part}`)"
        :span="marked?.span"
        @pick="marked = innermostAt(apdu.tree, $event)"
      />
      <UiTree
        :label="t(`tree.${apdu.part}`)"
        :nodes="apdu.tree"
        :selected="marked"
        :open-depth="4"
        @select="marked = $event"
      />
    </template>
  </section>
</template>

<style scoped>
.apdu {
  flex: none;
}
header {
  flex-wrap: nowrap;
  min-height: var(--control-height-sm);
}
</style>
