import '@angular/compiler';
import {
  Component,
  CUSTOM_ELEMENTS_SCHEMA,
  signal,
  type ViewRef,
  ViewChild,
  ViewContainerRef,
} from '@angular/core';
import { NgTemplateOutlet } from '@angular/common';
import { FormControl, FormsModule, ReactiveFormsModule, Validators } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { LAMPS, loadBadge, refit } from '../shared/lamps.js';
import { SwitchAccessor } from './switch-accessor.js';

@Component({
  selector: '#app',
  imports: [FormsModule, ReactiveFormsModule, NgTemplateOutlet, SwitchAccessor],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <sconce-field label="Owner" ngDefaultControl [(ngModel)]="owner"></sconce-field>
    <sconce-field label="Room" ngDefaultControl [formControl]="room"></sconce-field>
    <sconce-switch [(ngModel)]="isLit">Lit</sconce-switch>
    <output id="state">{{ owner() }}, {{ isLit() }}</output>
    <output id="room">{{ room.value }}, {{ room.status }}, {{ room.touched }}</output>
    <div class="row">
      <button (click)="owner.set('Nobody'); isLit.set(false); room.reset(); room.disable()">Clear</button>
      <button (click)="lamps.set(lamps().map(refit))">Refit</button>
      <button (click)="lamps.set(lamps().toReversed())">Reverse</button>
      <button (click)="hasNotes.set(!hasNotes())">Notes</button>
      <button (click)="putAway()">Put away</button>
      <button (click)="loadBadge()">Load</button>
    </div>
    <ng-container #place [ngTemplateOutlet]="list" />
    <ng-template #list>
      @for (lamp of lamps(); track lamp.name) {
        <lamp-card [name]="lamp.name" [maxWatts]="lamp.watts" [lit]="isLit()" [tags]="lamp.tags" [maker]="lamp.maker"
          (lowercase)="hear($event)" (kebab-case)="hear($event)" (camelCase)="hear($event)" (CAPScase)="hear($event)" (PascalCase)="hear($event)">
          @if (hasNotes()) { <i>Of {{ owner() }}</i> }
        </lamp-card>
      }
    </ng-template>
    <late-badge label="First" [maxWatts]="lamps()[0].watts" [tags]="lamps()[0].tags"></late-badge>
    <output id="heard">{{ heard().join(', ') }}</output>
  `,
})
class App {
  @ViewChild('place', { read: ViewContainerRef }) place!: ViewContainerRef;
  lamps = signal(LAMPS);
  owner = signal('Wick');
  room = new FormControl('Hall', Validators.required);
  isLit = signal(false);
  hasNotes = signal(false);
  heard = signal<string[]>([]);
  refit = refit;
  loadBadge = loadBadge;
  kept: ViewRef | null = null;

  hear(event: Event): void {
    this.heard.update((all) => [...all, `${event.type} ${(event as CustomEvent<number>).detail}`]);
  }

  /** As a route reuse strategy does. */
  putAway(): void {
    this.kept = this.kept ? (this.place.insert(this.kept), null) : this.place.detach();
  }
}

void bootstrapApplication(App);
