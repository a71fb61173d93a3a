import { prop } from 'sconce';

export const tones = ['candle', 'warm', 'daylight'] as const;

export type Tone = (typeof tones)[number];

export const toneColors: Record<Tone, string> = {
  candle: '#ff9440',
  warm: '#ffcb7d',
  daylight: '#e4efff',
};

/** The props that describe a light. The lamp and the dimmer each hold their own values. */
export const lightProps = {
  level: prop.number({ default: 70 }),
  tone: prop.oneOf(tones, { default: 'warm' }),
  off: prop.boolean({ reflect: true }),
};
