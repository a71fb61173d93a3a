// All of this is made up.

export const PASSWORD = 'trim-the-wick';

export const BIOS = {
  lamplighter: 'Old lamps, new wicks, and the odd lighthouse.',
  inkwell: 'Binds books on a kitchen table.',
  seedtray: 'Grows more beans than one balcony should.',
  sparebolt: 'Takes things apart. Sometimes there are parts left over.',
};

export type Handle = keyof typeof BIOS;

interface Sample {
  by: Handle;
  title: string;
  description: string;
  tags: string[];
  body: string;
  likedBy?: Handle[];
  comments?: [Handle, string][];
}

export const FOLLOWS: [follower: Handle, followed: Handle][] = [
  ['lamplighter', 'inkwell'],
  ['lamplighter', 'seedtray'],
  ['inkwell', 'lamplighter'],
  ['sparebolt', 'lamplighter'],
];

/** The newest first. */
export const ARTICLES: Sample[] = [
  {
    by: 'lamplighter',
    title: 'How to trim a wick',
    description: 'A smoking lamp is nearly always asking for scissors, and not for better oil.',
    tags: ['light', 'repair'],
    body: `The lamp on my landing smoked for a whole winter, and I blamed the oil. It was the wick.

## Three cuts

Let the lamp go **cold**, and turn the wick up until clean cotton shows. Then:

1. Cut straight across, just below the char.
2. Take a crumb off each corner.
3. Turn it down again, and wait for the oil to climb.

> A flame takes the shape of its wick. Cut it crooked, and it will tell you so all evening.

## Reading the flame

| What you see | What to do |
| --- | --- |
| A horn at one side | Trim that corner |
| Soot on the glass | Turn the wick down |
| A low, red flame | Fill the lamp |`,
    likedBy: ['inkwell', 'seedtray', 'sparebolt'],
    comments: [
      ['sparebolt', 'I took the whole burner apart before I tried this. Twice.'],
      ['inkwell', 'The corners were what I had been missing. Thank you!'],
    ],
  },
  {
    by: 'inkwell',
    title: 'A notebook from one sheet and some thread',
    description: 'Three holes, one knot, and sixteen pages that lie flat.',
    tags: ['paper', 'beginners'],
    body: 'Fold a large sheet three times, and slit the edges. Prick three holes in the spine.\n\nSew *middle, top, bottom, middle*, and tie the two ends over the long stitch.',
    likedBy: ['lamplighter', 'seedtray'],
    comments: [['lamplighter', 'Mine is now a log of oil and wicks.']],
  },
  {
    by: 'sparebolt',
    title: 'The bicycle that clicked',
    description: 'It was not the pedals, the chain or the bearings. It was my shoelace.',
    tags: ['bicycles', 'repair'],
    body: 'Change one thing at a time, and write it down:\n\n```\nMonday     pedals greased   click\nTuesday    new chain        click\nWednesday  wore sandals     silence\n```',
    likedBy: ['lamplighter'],
  },
  {
    by: 'seedtray',
    title: 'Beans on a north-facing balcony',
    description: 'Four hours of light are enough, if you let them climb towards it.',
    tags: ['garden', 'light'],
    body: 'I ran strings from the pots to the brightest corner of the rail. The beans found it in nine days.',
    likedBy: ['inkwell'],
  },
  {
    by: 'lamplighter',
    title: 'Leave the brass a little dull',
    description: 'Polish takes off metal, and a hundred years of thumbprints with it.',
    tags: ['repair', 'tools'],
    body: 'Warm water, a drop of soap and a soft cloth. Then stop.',
  },
  {
    by: 'inkwell',
    title: 'Paper has a grain',
    description: 'Fold with it, and your covers will stop curling.',
    tags: ['paper'],
    body: 'Bend a sheet gently one way, and then the other. The easy way is the way of the spine.',
    likedBy: ['sparebolt'],
  },
  {
    by: 'sparebolt',
    title: 'An egg box for screws',
    description: 'One hollow for each step, and the way back is already written.',
    tags: ['tools', 'beginners'],
    body: 'Number the hollows from one to twelve. If you need a second box, take a photograph too.',
    likedBy: ['lamplighter', 'inkwell'],
  },
  {
    by: 'seedtray',
    title: 'Saving tomato seeds',
    description: 'A jar, three days, and a smell that you should warn people about.',
    tags: ['garden'],
    body: 'Let the pulp stand in water until the seeds sink. Rinse them, and dry them on a plate.',
  },
  {
    by: 'lamplighter',
    title: 'Three small lamps beat one big one',
    description: 'A room feels larger when its corners are lit.',
    tags: ['light', 'beginners'],
    body: 'Put one where you read, one where you work, and one where nothing happens at all.',
  },
  {
    by: 'inkwell',
    title: 'Paste from flour',
    description: 'It is cheap, it is strong, and water undoes your mistakes.',
    tags: ['paper', 'repair'],
    body: 'Stir one part of flour into five of water, over a low heat, until it turns glassy.',
  },
  {
    by: 'sparebolt',
    title: 'Patch the tube',
    description: 'The secret is to wait for the glue for longer than feels right.',
    tags: ['bicycles', 'repair'],
    body: 'Roughen, spread thinly, and go and make tea. Press the patch on when you are back.',
  },
  {
    by: 'seedtray',
    title: 'Label everything',
    description: 'In March you are sure that you will remember. In May it is all just leaves.',
    tags: ['garden', 'beginners'],
    body: 'Use a pencil. Ink fades in the sun, and graphite does not.',
  },
];
