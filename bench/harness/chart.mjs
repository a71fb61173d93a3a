import { meanRatio } from './report.mjs';

const LABEL_WIDTH = 110;
const BAR_WIDTH = 440;
const ROW_HEIGHT = 28;

/** An SVG bar chart of each contender's geometric mean against `peer`, for light and dark pages. */
export function drawChart({ title, results, peer }) {
  const bars = Object.keys(Object.values(results)[0])
    .map((name) => ({ name, value: meanRatio(results, name, peer) }))
    .sort((a, b) => a.value - b.value);
  const rows = bars.map(({ name, value }, index) => {
    const top = 44 + index * ROW_HEIGHT;
    const width = Math.round((value / bars.at(-1).value) * BAR_WIDTH);
    const fill = name.startsWith('Sconce') ? '#d97a1c' : '#9a958e';
    return `<text x="${LABEL_WIDTH - 8}" y="${top + 14}" text-anchor="end">${name}</text>
<rect x="${LABEL_WIDTH}" y="${top}" width="${width}" height="19" rx="3" fill="${fill}"/>
<text x="${LABEL_WIDTH + width + 8}" y="${top + 14}">${value.toFixed(2)}</text>`;
  });
  const size = `width="610" height="${52 + bars.length * ROW_HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" font-family="system-ui, sans-serif" font-size="14">
<title>${title}</title>
<style>.page { fill: #fff } text { fill: #292521 } @media (prefers-color-scheme: dark) { .page { fill: #1c1917 } text { fill: #eee9e2 } }</style>
<rect class="page" ${size} rx="8"/>
<text x="16" y="26" font-weight="600">${title} (less is better)</text>
${rows.join('\n')}
</svg>
`;
}
