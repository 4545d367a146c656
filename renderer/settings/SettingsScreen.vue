<script setup lang="ts">
import { Keyboard } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import type { Settings } from '../../shared/settings';
import { t as frameWords } from '../frame/messages';
import { useReaders } from '../frame/readers';
import { useShell } from '../frame/shell';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiFacts from '../ui/UiFacts.vue';
import UiField from '../ui/UiField.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiScreen from '../ui/UiScreen.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import SettingRow from './SettingRow.vue';

const shell = useShell();
const readers = useReaders();
const task = useTask();

/** What the controls show. It returns to the settings in force if a change is refused. */
const shown = reactive({ ...shell.settings });
const asksToShorten = ref(false);

async function save(name: keyof Settings): Promise<void> {
  const saved = await task.run(() =>
    shell.changeSettings({ [name]: shown[name] }).then(() => true),
  );
  if (!saved && task.problem) Object.assign(shown, shell.settings);
}

/** Binds a control to a setting. */
function bind<Name extends keyof Settings>(name: Name, onChange: () => unknown = () => save(name)) {
  return {
    modelValue: shown[name],
    'onUpdate:modelValue'(value: Settings[Name]) {
      Object.assign(shown, { [name]: value });
      onChange();
    },
  };
}

function changeRetention(): void {
  asksToShorten.value = shown.journalRetentionDays < shell.settings.journalRetentionDays;
  if (!asksToShorten.value) void save('journalRetentionDays');
}

function answerShortening(agrees: boolean): void {
  asksToShorten.value = false;
  if (agrees) void save('journalRetentionDays');
  else shown.journalRetentionDays = shell.settings.journalRetentionDays;
}

/** A policy or a file may set a value that is not among the usual ones. */
function steps(usual: number[], current: number, label: (value: number) => string) {
  return [...new Set([...usual, current])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: label(value) }));
}
const days = (count: number) => t('days', { count });
const duration = (count: number) =>
  count % 60 === 0 ? t('minutes', { count: count / 60 }) : t('seconds', { count });

const options = computed(() => {
  const names = readers.state.readers.map(({ name }) => name);
  const { reader, clearAfterSeconds, journalRetentionDays } = shell.settings;
  const isUnplugged = reader !== '' && !names.includes(reader);
  return {
    readers: [
      { value: '', label: t('anyReader') },
      ...names.map((name) => ({ value: name, label: name })),
      ...(isUnplugged ? [{ value: reader, label: t('unplugged', { name: reader }) }] : []),
    ],
    revocation: (['require', 'waive'] as const).map((value) => ({ value, label: t(value) })),
    clearing: steps([15, 30, 60, 120, 300, 900], clearAfterSeconds, duration),
    retention: steps([1, 7, 30, 90, 365, 730], journalRetentionDays, days),
    themes: (['system', 'light', 'dark'] as const).map((value) => ({ value, label: t(value) })),
    languages: [
      { value: 'system', label: t('system') },
      { value: 'en', label: 'English' },
      { value: 'de', label: 'Deutsch' },
    ] as const,
  };
});

const about = computed(() => [
  { label: t('version'), value: `Vidimus ${shell.state.version}` },
  { label: t('runtime'), value: `Electron ${shell.state.electronVersion}` },
  { label: t('dataFolder'), value: shell.state.dataFolder, mono: true },
]);
</script>

<template>
  <UiScreen name="settings" :lead="t('lead')">
    <template #actions>
      <UiButton :icon="Keyboard" shortcut="F1" @click="shell.showsShortcuts = true">
        {{ t('shortcuts') }}
      </UiButton>
    </template>
    <ProblemBanner :problem="task.problem ?? shell.state.problem" />
    <div class="groups">
      <UiPanel :title="t('station')" flush>
        <SettingRow v-slot="row" name="stationName">
          <UiField
            v-model="shown.stationName"
            v-bind="row"
            class="input"
            maxlength="60"
            hide-label
            @change="save('stationName')"
          />
        </SettingRow>
        <SettingRow v-slot="row" name="reader">
          <UiSelect
            v-bind="{ ...row, ...bind('reader') }"
            class="input"
            :options="options.readers"
            hide-label
          />
        </SettingRow>
        <SettingRow v-slot="row" name="revocation">
          <UiSelect
            v-bind="{ ...row, ...bind('revocation') }"
            class="input"
            :options="options.revocation"
            hide-label
          />
        </SettingRow>
      </UiPanel>

      <UiPanel :title="t('privacy')" flush>
        <SettingRow v-slot="row" name="clearAfterSeconds">
          <UiSelect
            v-bind="{ ...row, ...bind('clearAfterSeconds') }"
            class="input"
            :options="options.clearing"
            hide-label
          />
        </SettingRow>
        <SettingRow v-slot="row" name="journalRetentionDays">
          <UiSelect
            v-bind="{ ...row, ...bind('journalRetentionDays', changeRetention) }"
            class="input"
            :options="options.retention"
            hide-label
          />
        </SettingRow>
        <SettingRow v-slot="row" name="journalPersonalData">
          <UiCheckbox v-bind="{ ...row, ...bind('journalPersonalData') }" toggle hide-label />
        </SettingRow>
      </UiPanel>

      <UiPanel :title="t('display')" flush>
        <SettingRow v-slot="row" name="language">
          <UiSegmented
            v-bind="{ ...row, ...bind('language') }"
            class="input"
            :options="options.languages"
          />
        </SettingRow>
        <SettingRow v-slot="row" name="theme">
          <UiSegmented
            v-bind="{ ...row, ...bind('theme') }"
            class="input"
            :options="options.themes"
          />
        </SettingRow>
        <SettingRow v-slot="row" name="sound">
          <UiCheckbox v-bind="{ ...row, ...bind('sound') }" toggle hide-label />
        </SettingRow>
      </UiPanel>

      <UiPanel :title="t('about')">
        <UiFacts :facts="about" />
        <UiBanner v-if="shell.state.fallbackRuntime" class="small" tone="warning">
          {{ frameWords('fallbackDetail') }}
        </UiBanner>
      </UiPanel>
    </div>

    <UiDialog
      :model-value="asksToShorten"
      :title="t('shorten')"
      @update:model-value="answerShortening(false)"
    >
      <p>{{ t('shortenDetail', { period: days(shown.journalRetentionDays) }) }}</p>
      <template #actions>
        <UiButton @click="answerShortening(false)">{{ t('cancel') }}</UiButton>
        <UiButton variant="danger" @click="answerShortening(true)">{{ t('shortenNow') }}</UiButton>
      </template>
    </UiDialog>
  </UiScreen>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(28rem, 40%)), 1fr));
  gap: var(--space-4);
}
.input {
  width: 15rem;
}
</style>
