<script setup>
import { ref } from 'vue';

const k = ref(7);
const radius = ref();
</script>

<template>
  <label>Circles <input v-model="k" type="number" min="1" /></label>
  <p>
    Radius: <output>{{ radius?.toFixed(6) }}</output>
  </p>
  <circle-packing domain="disk" :k="k" @cheeger-result="radius = $event.detail.value" />
</template>
