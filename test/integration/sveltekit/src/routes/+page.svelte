<script>
  const lamps = ['Cellar', 'Garden'];
  const rows = [{ id: 1, name: 'Hall' }];
  let stars = $state(2);
  let owner = $state('Ada');
</script>

<x-card heading="Lamps & <more>">
  <click-counter count={3}></click-counter>
  <x-rating maxStars={7} value={stars} onrating-change={({ detail }) => (stars = detail)}></x-rating>
  <p slot="footer">Rated {stars}</p>
</x-card>
<sconce-tabs value="b">
  <sconce-tab name="a">One</sconce-tab>
  <sconce-tab name="b">Two</sconce-tab>
  <sconce-tab-panel name="a">First panel</sconce-tab-panel>
  <sconce-tab-panel name="b">Second panel</sconce-tab-panel>
</sconce-tabs>
<sconce-list Items={JSON.stringify(lamps)}></sconce-list>
<x-table {rows}></x-table>
<sconce-field label="Owner" value={owner} oninput={({ target }) => (owner = target.value)}></sconce-field>
<p>Owned by {owner}</p>
