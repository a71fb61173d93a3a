<!-- Never run: each tag must be a type error. -->
<template>
  <!-- @vue-expect-error -->
  <lamp-card name="Hall" :max-watts="'40'"></lamp-card>
  <!-- @vue-expect-error -->
  <lamp-card></lamp-card>
  <!-- @vue-expect-error -->
  <lamp-card name="Hall" :tags="[1]"></lamp-card>
  <!-- @vue-expect-error -->
  <lamp-card name="Hall" @kebab-case="(event: CustomEvent<string>) => event"></lamp-card>
  <!-- @vue-expect-error -->
  <sconce-field type="colour"></sconce-field>
</template>
