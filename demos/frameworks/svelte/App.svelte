<script lang="ts">
  import { LAMPS, loadBadge, refit } from '../shared/lamps.js';

  let lamps = $state.raw(LAMPS);
  let owner = $state('Wick');
  let isLit = $state(false);
  let hasNotes = $state(false);
  let isShown = $state(true);
  let heard: string[] = $state([]);
  const hear = ({ type, detail }: CustomEvent<number>) => heard.push(`${type} ${detail}`);
</script>

<sconce-field label="Owner" value={owner} oninput={(event) => (owner = event.currentTarget.value)}
></sconce-field>
<sconce-switch checked={isLit} oninput={(event) => (isLit = event.currentTarget.checked)}>
  Lit
</sconce-switch>
<output id="state">{owner}, {isLit}</output>
<div class="row">
  <button onclick={() => ((owner = 'Nobody'), (isLit = false))}>Clear</button>
  <button onclick={() => (lamps = lamps.map(refit))}>Refit</button>
  <button onclick={() => (lamps = lamps.toReversed())}>Reverse</button>
  <button onclick={() => (hasNotes = !hasNotes)}>Notes</button>
  <button onclick={() => (isShown = !isShown)}>Put away</button>
  <button onclick={loadBadge}>Load</button>
</div>
<!-- Svelte has no keep-alive. -->
<div hidden={!isShown}>
  {#each lamps as lamp (lamp.name)}
    <lamp-card
      name={lamp.name}
      maxWatts={lamp.watts}
      lit={isLit}
      tags={lamp.tags}
      maker={lamp.maker}
      onlowercase={hear}
      onkebab-case={hear}
      oncamelCase={hear}
      onCAPScase={hear}
      onPascalCase={hear}
    >
      {#if hasNotes}<i>Of {owner}</i>{/if}
    </lamp-card>
  {/each}
</div>
<late-badge label="First" maxWatts={lamps[0].watts} tags={lamps[0].tags}></late-badge>
<output id="heard">{heard.join(', ')}</output>
