<script>
  import { onMount } from 'svelte';
  import '../elements';

  let { children } = $props();
  onMount(() => void import('sconce/hydrate'));
</script>

{@render children()}
