import { type App, createApp } from 'sconce/server';
import view from './app.js';

export default function journal(template: string): App {
  return createApp({ view, template });
}
