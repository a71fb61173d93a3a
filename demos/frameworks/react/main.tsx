import { Activity, type ReactNode, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type {} from 'sconce/types/react';
import { LAMPS, loadBadge, refit } from '../shared/lamps.js';
import type {} from '../types/react.js';

function App(): ReactNode {
  const [lamps, setLamps] = useState(LAMPS);
  const [owner, setOwner] = useState('Wick');
  const [isLit, setLit] = useState(false);
  const [hasNotes, setNotes] = useState(false);
  const [isShown, setShown] = useState(true);
  const [heard, setHeard] = useState<string[]>([]);
  const hear = ({ type, detail }: CustomEvent<number>): void =>
    setHeard((all) => [...all, `${type} ${detail}`]);
  const { watts, tags } = lamps[0];

  return (
    <>
      <sconce-field
        label="Owner"
        value={owner}
        onInput={(event) => setOwner(event.currentTarget.value)}
      />
      <sconce-switch checked={isLit} onInput={(event) => setLit(event.currentTarget.checked)}>
        Lit
      </sconce-switch>
      <output id="state">
        {owner}, {String(isLit)}
      </output>
      <div className="row">
        <button onClick={() => (setOwner('Nobody'), setLit(false))}>Clear</button>
        <button onClick={() => setLamps(lamps.map(refit))}>Refit</button>
        <button onClick={() => setLamps(lamps.toReversed())}>Reverse</button>
        <button onClick={() => setNotes(!hasNotes)}>Notes</button>
        <button onClick={() => setShown(!isShown)}>Put away</button>
        <button onClick={loadBadge}>Load</button>
      </div>
      <Activity mode={isShown ? 'visible' : 'hidden'}>
        {lamps.map((lamp) => (
          <lamp-card
            key={lamp.name}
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
            {hasNotes && <i>Of {owner}</i>}
          </lamp-card>
        ))}
      </Activity>
      <late-badge
        label="First"
        maxWatts={watts}
        ref={(badge) => void (badge && (badge.tags = tags))}
      />
      <output id="heard">{heard.join(', ')}</output>
    </>
  );
}

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
