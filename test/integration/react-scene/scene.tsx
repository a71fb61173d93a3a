'use client';

import { useEffect, useId, useRef, useState } from 'react';
import {
  SconceCombobox,
  SconceDialog,
  SconceField,
  SconceList,
  SconceMenu,
  SconceSwitch,
  SconceTab,
  SconceTabPanel,
  SconceTabs,
  SconceToast,
  SconceTooltip,
} from 'sconce/elements/react';
import type { XRating as RatingElement } from 'trial-elements';
import { XCard, XRating, XTable } from 'trial-elements/react';
import { Greeting, Language } from './greeting';

const LAMPS = [
  { id: 1, name: 'Hall' },
  { id: 2, name: 'Porch' },
];

export function Scene({ name }: { name: string }) {
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return (
    <section id={name} data-hydrated={isHydrated}>
      <Table />
      <Controls />
      <Cards />
      <Tabs />
      <Greetings />
      <Actions />
      <Popups />
    </section>
  );
}

function Table() {
  const [rows, setRows] = useState(LAMPS);
  const [isLoud, setLoud] = useState(true);
  const [chosen, setChosen] = useState('nothing');
  return (
    <>
      <XTable
        rows={rows}
        format={isLoud ? (row) => row.name.toUpperCase() : undefined}
        onRowSelect={(event) => setChosen(`${event.detail.name} of ${rows.length}`)}
      />
      <SconceList
        items={rows}
        row={(row: { name: string }) => `Lamp ${row.name}`}
        elementKey={(row: { name: string }) => row.name}
      />
      <p>Chose {chosen}</p>
      <button onClick={() => setRows([...rows, { id: 3, name: 'Attic' }])}>Add</button>
      <button onClick={() => setLoud(false)}>Quiet</button>
    </>
  );
}

function Controls() {
  const rating = useRef<RatingElement>(null);
  const [stars, setStars] = useState(2);
  const [code, setCode] = useState('AB');
  const [isLit, setLit] = useState(true);
  const [isLocked, setLocked] = useState(false);
  const [sent, setSent] = useState('');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        setSent(
          `${[...new FormData(event.currentTarget).values()]} of ${rating.current!.maxStars}`,
        );
      }}
    >
      <XRating
        ref={rating}
        name="stars"
        maxStars={7}
        value={stars}
        disabled={isLocked}
        onRatingChange={(event) => event.detail < 7 && setStars(event.detail)}
      />
      <SconceField
        label="Code"
        name="code"
        value={code}
        onChange={({ target }) => !/\d/.test(target.value) && setCode(target.value)}
      />
      <SconceField label="Note" name="note" defaultValue="first" />
      <SconceSwitch
        name="lit"
        checked={isLit}
        onInput={(event) => !isLocked && setLit(event.currentTarget.checked)}
      >
        Lit
      </SconceSwitch>
      <button type="button" onClick={() => setLocked(true)}>
        Lock
      </button>
      <button type="reset">Reset</button>
      <button>Send</button>
      <p>Sent {sent}</p>
    </form>
  );
}

function Cards() {
  const [clicks, setClicks] = useState(0);
  return (
    <XCard
      heading="<Lamps>"
      tone="loud"
      className="card"
      style={{ marginTop: 3 }}
      title={clicks === 0 ? 'Unread' : undefined}
      hidden={false}
      draggable={false}
      aria-busy={clicks === 0}
      onClick={() => setClicks(clicks + 1)}
    >
      <Labelled />
      <span slot="footer">Clicked {clicks}</span>
    </XCard>
  );
}

function Labelled() {
  const id = useId();
  const [found, setFound] = useState('');
  useEffect(() => setFound(document.getElementById(id) ? 'Has its id' : 'Lost its id'), [id]);
  return <span id={id}>{found}</span>;
}

function Tabs() {
  const [tab, setTab] = useState('b');
  return (
    <SconceTabs value={tab} onTabChange={(event) => setTab(event.detail)}>
      <SconceTab name="a">One</SconceTab>
      <SconceTab name="b">Two</SconceTab>
      <SconceTabPanel name="a">First panel, on {tab}</SconceTabPanel>
      <SconceTabPanel name="b">Second panel</SconceTabPanel>
    </SconceTabs>
  );
}

function Greetings() {
  const [round, setRound] = useState(0);
  const [ready, setReady] = useState('');
  return (
    <>
      <Language key={round} hello="Hello" style={{ marginTop: 3 }}>
        <Greeting
          names={['Ada', `No. ${round}`]}
          onGreetingReady={(event) => setReady(event.detail)}
        />
      </Language>
      <p>Ready for {ready}</p>
      <button onClick={() => setRound(round + 1)}>Again</button>
    </>
  );
}

function Actions() {
  const [action, setAction] = useState('');
  const [problem, setProblem] = useState('');
  const [tries, setTries] = useState(0);
  return (
    <>
      <button onClick={() => setAction('rename')}>Rename</button>
      <button onClick={() => setAction('delete')}>Delete</button>
      {action === 'rename' && (
        <form onInvalidCapture={() => setTries(tries + 1)}>
          <SconceField
            label="New name"
            required
            autoFocus
            onInvalid={() => setProblem('It needs a name')}
          />
          <button>Save</button>
          <p>{problem}</p>
          <p>Refused {tries}</p>
        </form>
      )}
      <SconceDialog heading="Delete it?" open={action === 'delete'} onClose={() => setAction('')}>
        <button>Yes</button>
        <button ref={(button) => button?.setAttribute('autofocus', '')}>Keep it</button>
      </SconceDialog>
    </>
  );
}

function Popups() {
  const [towns, setTowns] = useState<readonly string[]>(['Lima']);
  const [done, setDone] = useState('');
  return (
    <>
      <SconceCombobox
        label="Towns"
        multiple
        values={towns}
        onChange={({ target }) => !target.values.includes('Rome') && setTowns(target.values)}
      >
        <option>Lima</option>
        <option>Oslo</option>
        <option>Rome</option>
      </SconceCombobox>
      <SconceMenu label="Visit" onMenuSelect={(event) => setDone(event.detail)}>
        {towns.map((town) => (
          <button key={town} value={town}>
            Go to {town}
          </button>
        ))}
      </SconceMenu>
      <SconceTooltip>Plans a trip</SconceTooltip>
      <SconceToast open={done !== ''} duration={0} closeLabel="Dismiss" onClose={() => setDone('')}>
        Off to {done}
      </SconceToast>
    </>
  );
}
