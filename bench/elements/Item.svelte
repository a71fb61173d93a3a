<svelte:options customElement={{ props: { count: { type: 'Number' } } }} />

<script>
  let { label, count = $bindable(0) } = $props();
</script>

<span>{label}</span><button onclick={() => count++}>{count}</button>

<style>
  :host {
    display: block;
  }
  span {
    color: teal;
  }
</style>
