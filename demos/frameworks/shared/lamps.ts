// What all the apps have in common.
import 'sconce/elements/field';
import 'sconce/elements/switch';
import './lamp-card.js';

export interface Lamp {
  name: string;
  watts: number;
  tags: string[];
  maker: { town: string };
}

export const LAMPS: Lamp[] = [
  { name: 'Hall', watts: 40, tags: ['brass'], maker: { town: 'Lima' } },
  { name: 'Porch', watts: 60, tags: ['iron'], maker: { town: 'Oslo' } },
];

export const refit = (lamp: Lamp): Lamp => ({
  ...lamp,
  watts: lamp.watts + 5,
  tags: [...lamp.tags, 'new'],
  maker: { town: 'Pune' },
});

export const loadBadge = (): Promise<unknown> => import('./late-badge.js');
