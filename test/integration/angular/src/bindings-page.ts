import { Component, signal, viewChild } from '@angular/core';
import {
  SconceDialog,
  SconceField,
  SconceTab,
  SconceTabPanel,
  SconceTabs,
} from 'sconce/elements/angular';
import type { Row } from 'trial-elements';
import { XCard, XRating, XTable } from 'trial-elements/angular';
import { BareBadge, TripNote } from '../types/wrappers/angular';

@Component({
  selector: 'app-page',
  imports: [
    BareBadge,
    SconceDialog,
    SconceField,
    SconceTab,
    SconceTabPanel,
    SconceTabs,
    TripNote,
    XCard,
    XRating,
    XTable,
  ],
  template: `
    <x-table [rows]="rows()" [format]="shout" (row-select)="hear($event.detail.name)" />

    <x-rating id="kebab" max-stars="7" value="2" disabled />
    <x-rating id="camel" maxStars="3" disabled="false" />
    <x-rating id="bound" [max-stars]="count()" [value]="'1'" [disabled]="false" />
    <trip-note fullText="Go" startDay="2030-01-02" stops='["Oslo"]' seatCount="4" is-paid element="tin" [write]="'ink'"
      (noteRead)="hear('read ' + $event.detail)" />
    <bare-badge [level]="count()" />

    @if (isShown()) {
      <x-rating id="events" #rating (rating-change)="hear('kebab ' + $event.detail)" (ratingChange)="hear('camel ' + $event.detail)"
        (change)="hear('change ' + stars)" [(value)]="stars" (click)="hear('click ' + $event.button)" />
      <button (click)="hear('most ' + rating.maxStars.toFixed(1))">Ask</button>
    }

    <x-card heading="Notes" tone="loud">
      <p>Body</p>
      @if (count() > 4) {
        <small slot="footer">Footer</small>
      }
    </x-card>

    <sconce-field label="Name" [(value)]="name" />
    <sconce-dialog heading="Sure?" [(open)]="isOpen" (close)="hear('close')" />
    <sconce-tabs [(value)]="tab">
      <sconce-tab name="one">One</sconce-tab>
      <sconce-tab name="two">Two</sconce-tab>
      <sconce-tab-panel name="one">First</sconce-tab-panel>
      <sconce-tab-panel name="two">Second</sconce-tab-panel>
    </sconce-tabs>
    <output id="state">{{ stars }}, {{ name() }}, {{ isOpen() }}, {{ tab() }}</output>
  `,
})
export class BindingsPage {
  table = viewChild.required(XTable);
  rows = signal<Row[]>([{ id: 1, name: 'Hall' }]);
  count = signal(4);
  isShown = signal(true);
  stars = 1;
  name = signal('Wick');
  isOpen = signal(false);
  tab = signal<string | undefined>('one');
  heard: string[] = [];
  shout = (row: Row) => row.name.toUpperCase();

  hear(what: string) {
    this.heard.push(what);
  }
}
