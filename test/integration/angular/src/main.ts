import { provideZoneChangeDetection, type Type } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { BindingsPage } from './bindings-page';
import { ModelPage } from './model-page';
import { PopupsPage } from './popups-page';
import { ReactivePage } from './reactive-page';
import { ReviewPage } from './review-page';
import { SchemaPage } from './schema-page';
import { SignalFormPage } from './signal-form-page';

const pages: Record<string, Type<unknown>> = {
  bindings: BindingsPage,
  model: ModelPage,
  popups: PopupsPage,
  reactive: ReactivePage,
  review: ReviewPage,
  schema: SchemaPage,
  'signal-form': SignalFormPage,
};

async function start(query: URLSearchParams) {
  const hasZone = query.has('zone');
  if (hasZone) await import('./zone');
  const providers = hasZone ? [provideZoneChangeDetection()] : [];
  const app = await bootstrapApplication(pages[query.get('page')!], { providers });
  // The tests read and change the page's state through this.
  Object.assign(window, { app: app.components[0].instance });
}

void start(new URLSearchParams(location.search));
