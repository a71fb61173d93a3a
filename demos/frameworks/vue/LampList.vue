<script setup lang="ts">
import type { Lamp } from '../shared/lamps.js';

defineProps<{ lamps: Lamp[]; isLit: boolean; note?: string; hear: (event: CustomEvent<number>) => void }>();
</script>

<template>
  <div>
    <lamp-card
      v-for="lamp in lamps"
      :key="lamp.name"
      :name="lamp.name"
      :max-watts="lamp.watts"
      :lit="isLit"
      :tags="lamp.tags"
      :maker="lamp.maker"
      @lowercase="hear"
      @kebab-case="hear"
      @camelCase="hear"
      @CAPScase="hear"
      @PascalCase="hear"
    >
      <i v-if="note">{{ note }}</i>
    </lamp-card>
  </div>
</template>
