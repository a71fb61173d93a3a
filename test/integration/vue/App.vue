<script setup>
import { ref } from 'vue';

const lamps = ['Cellar', 'Garden'];
const rows = [{ id: 1, name: 'Hall' }];
const stars = ref(2);
const owner = ref('Ada');
</script>

<template>
  <x-card heading="Lamps & <more>">
    <click-counter :count="3"></click-counter>
    <x-rating :max-stars="7" :value="stars" @rating-change="stars = $event.detail"></x-rating>
    <p slot="footer">Rated {{ stars }}</p>
  </x-card>
  <sconce-tabs value="b">
    <sconce-tab name="a">One</sconce-tab>
    <sconce-tab name="b">Two</sconce-tab>
    <sconce-tab-panel name="a">First panel</sconce-tab-panel>
    <sconce-tab-panel name="b">Second panel</sconce-tab-panel>
  </sconce-tabs>
  <sconce-list :items.attr="JSON.stringify(lamps)"></sconce-list>
  <x-table :rows="rows"></x-table>
  <sconce-field label="Owner" v-model="owner"></sconce-field>
  <p>Owned by {{ owner }}</p>
</template>
