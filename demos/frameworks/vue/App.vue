<script setup lang="ts">
import { ref } from 'vue';
import { LAMPS, loadBadge, refit } from '../shared/lamps.js';
import LampList from './LampList.vue';

const lamps = ref([...LAMPS]);
const owner = ref('Wick');
const isLit = ref(false);
const hasNotes = ref(false);
const isShown = ref(true);
const heard = ref<string[]>([]);
const hear = ({ type, detail }: CustomEvent<number>) => heard.value.push(`${type} ${detail}`);
</script>

<template>
  <sconce-field label="Owner" v-model="owner"></sconce-field>
  <sconce-switch type="checkbox" v-model="isLit">Lit</sconce-switch>
  <output id="state">{{ owner }}, {{ isLit }}</output>
  <div class="row">
    <button @click="((owner = 'Nobody'), (isLit = false))">Clear</button>
    <button @click="lamps = lamps.map(refit)">Refit</button>
    <button @click="lamps.reverse()">Reverse</button>
    <button @click="hasNotes = !hasNotes">Notes</button>
    <button @click="isShown = !isShown">Put away</button>
    <button @click="loadBadge">Load</button>
  </div>
  <KeepAlive>
    <LampList v-if="isShown" :lamps :is-lit :hear :note="hasNotes ? `Of ${owner}` : undefined" />
  </KeepAlive>
  <late-badge label="First" :maxWatts="lamps[0].watts" :tags.prop="lamps[0].tags"></late-badge>
  <output id="heard">{{ heard.join(', ') }}</output>
</template>
