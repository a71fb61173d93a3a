<script>
  import '../elements';

  let { children } = $props();
</script>

{@render children()}
