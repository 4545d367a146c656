<script setup lang="ts">
import type { TrustChange } from '../../shared/trust';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { t } from './messages';
import { useTrust } from './store';

defineProps<{ change: TrustChange }>();
const trust = useTrust();
</script>

<template>
  <UiDialog
    :model-value="true"
    :title="t(`${change.action}.title`)"
    @update:model-value="trust.proposal = undefined"
  >
    <div class="stack">
      <p class="subject">
        <bdi>{{ change.subject }}</bdi>
      </p>
      <p>{{ t(`${change.action}.text`) }}</p>
      <p v-if="change.sameKey > 0">
        {{
          t(change.action === 'remove' ? 'sameKey.stays' : 'sameKey.covered', {
            count: change.sameKey,
          })
        }}
      </p>
      <UiBanner
        v-if="change.dependants > 0"
        :tone="change.action === 'restore' ? 'info' : 'warning'"
      >
        {{
          t(change.action === 'restore' ? 'dependants.back' : 'dependants.lost', {
            count: change.dependants,
          })
        }}
      </UiBanner>
    </div>
    <template #actions>
      <UiButton @click="trust.proposal = undefined">{{ t('cancel') }}</UiButton>
      <UiButton
        :variant="change.action === 'restore' ? 'primary' : 'danger'"
        :busy="trust.changing.busy"
        @click="trust.carryOut(change)"
      >
        {{ t(change.action) }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.subject {
  font-weight: 600;
  overflow-wrap: anywhere;
}
</style>
