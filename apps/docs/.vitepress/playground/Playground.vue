<script setup>
import { onUnmounted, ref, shallowRef } from 'vue';
import { examples } from './examples.js';

const [firstExample] = examples.values();
const text = ref(firstExample);
const worker = shallowRef();
/** The worker's last message, or `{ note }`. */
const shown = shallowRef({});

/** A solver does not pause, so only ending its worker stops it. */
function end(outcome) {
  worker.value?.terminate();
  worker.value = undefined;
  shown.value = outcome;
}

function run() {
  end({ note: 'Solving…' });
  worker.value = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.value.onmessage = ({ data }) => {
    if ('progress' in data) shown.value = { note: 'Solving…', ...data };
    else end(data);
  };
  worker.value.onerror = ({ message }) =>
    end({ error: message ?? 'The solver could not be loaded. Reload the page.' });
  worker.value.postMessage(text.value);
}

function choose(name) {
  end({});
  text.value = examples.get(name);
}

/** As an image, a figure can run no script. */
function imageOf(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

onUnmounted(() => end({}));
</script>

<template>
  <div class="controls">
    <label>
      Example
      <select @change="choose($event.target.value)">
        <option v-for="name in examples.keys()" :key="name">{{ name }}</option>
      </select>
    </label>
    <button class="main" :disabled="worker !== undefined" @click="run">Run</button>
    <button :disabled="worker === undefined" @click="end({ note: 'Cancelled.' })">Cancel</button>
    <span role="status">{{ shown.note ?? shown.result?.status }}</span>
    <progress v-if="shown.progress" :value="shown.progress" />
  </div>
  <textarea
    v-model="text"
    aria-label="Case"
    rows="15"
    wrap="off"
    spellcheck="false"
    @keydown.ctrl.enter="run"
  />
  <p v-if="shown.error" role="alert" class="danger custom-block">{{ shown.error }}</p>
  <template v-if="shown.result">
    <pre class="summary">{{ shown.result.summary }}</pre>
    <figure v-for="{ title, svg } in shown.result.figures" :key="title">
      <figcaption>{{ title }}</figcaption>
      <img :src="imageOf(svg)" :alt="title" />
    </figure>
  </template>
</template>

<style scoped>
.controls {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem;
  align-items: center;
  margin: 1rem 0;
}
button,
select,
textarea,
.summary {
  border: 1px solid var(--vp-c-divider);
  border-radius: 6px;
  padding: 0.3rem 0.9rem;
}
select {
  appearance: auto;
}
button.main {
  background: var(--vp-c-brand-1);
  color: white;
}
button:disabled {
  opacity: 0.4;
}
textarea,
.summary {
  width: 100%;
  overflow: auto;
  background: var(--vp-c-bg-soft);
  font: 13px/1.5 var(--vp-font-family-mono);
}
.summary {
  max-height: 24rem;
}
[role='alert'] {
  padding-bottom: 16px;
}
figure {
  margin: 1.5rem 0;
}
figcaption {
  font-weight: 600;
}
</style>
