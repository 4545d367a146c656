<script setup lang="ts">
import { computed, ref } from 'vue';
import type { QuirkInfo } from '../../shared/specimens';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiField from '../ui/UiField.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import { useSetup } from './setup';

const open = defineModel<boolean>({ required: true });
const setup = useSetup();
const query = ref('');

const GROUPS: QuirkInfo['group'][] = ['apdu', 'access', 'authentication', 'lds', 'pki'];

const groups = computed(() => {
  const words = query.value.trim().toLowerCase();
  const found = setup.catalogue.quirks.filter(({ id, description }) =>
    `${id} ${description}`.toLowerCase().includes(words),
  );
  return GROUPS.map((name) => ({
    name,
    quirks: found.filter(({ group }) => group === name),
  })).filter(({ quirks }) => quirks.length > 0);
});

const chosenForm = ({ id }: QuirkInfo) => setup.quirks.find((form) => form.split(':')[0] === id);
const formsOf = ({ id, variants }: QuirkInfo) =>
  variants.map((variant) => ({ value: `${id}:${variant}`, label: variant }));

/** Without a form, switches the quirk off. */
function choose(quirk: QuirkInfo, form?: string): void {
  const others = setup.quirks.filter((other) => other !== chosenForm(quirk));
  setup.quirks = form ? [...others, form] : others;
}

function toggle(quirk: QuirkInfo, isOn: boolean): void {
  choose(quirk, isOn ? (formsOf(quirk)[0]?.value ?? quirk.id) : undefined);
}
</script>

<template>
  <UiDialog v-model="open" :title="t('quirksTitle')" wide>
    <div class="stack">
      <UiField
        v-model="query"
        type="search"
        :label="t('searchQuirks')"
        hide-label
        :placeholder="t('searchQuirks')"
      />
      <section v-for="{ name, quirks } in groups" :key="name" class="stack tight">
        <h3 class="eyebrow">{{ t(`quirks.${name}`) }}</h3>
        <div v-for="quirk in quirks" :key="quirk.id" class="quirk">
          <UiCheckbox
            class="grow"
            :model-value="!!chosenForm(quirk)"
            :label="quirk.id"
            :hint="`${quirk.description} ${t('showsOn', { specimen: quirk.specimen })}`"
            @update:model-value="toggle(quirk, $event)"
          />
          <UiSelect
            v-if="chosenForm(quirk) && quirk.variants.length > 1"
            class="variant"
            :model-value="chosenForm(quirk) ?? ''"
            :label="t('variantOf', { id: quirk.id })"
            hide-label
            :options="formsOf(quirk)"
            @update:model-value="choose(quirk, $event)"
          />
        </div>
      </section>
      <p v-if="groups.length === 0" class="muted">{{ t('noMatch') }}</p>
    </div>
    <template #actions>
      <UiButton :disabled="setup.quirks.length === 0" @click="setup.quirks = []">
        {{ t('noQuirks') }}
      </UiButton>
      <UiButton variant="primary" @click="open = false">{{ t('done') }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.quirk {
  display: flex;
  align-items: flex-start;
  gap: var(--space-4);
}
.variant {
  flex: 0 0 11rem;
}
</style>
