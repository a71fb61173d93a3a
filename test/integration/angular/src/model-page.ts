import { JsonPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { SconceField, SconceSwitch } from 'sconce/elements/angular';
import { XRating } from 'trial-elements/angular';

@Component({
  selector: 'app-page',
  imports: [FormsModule, JsonPipe, SconceField, SconceSwitch, XRating],
  template: `
    <form #form="ngForm">
      <x-rating name="stars" [(ngModel)]="stars" [disabled]="isLocked()" />
      <sconce-field label="Owner" [name]="'owner'" [(ngModel)]="owner" required minlength="3" />
      <sconce-switch name="agrees" [(ngModel)]="agrees" required>Agree</sconce-switch>
      <button type="reset">Reset</button>
    </form>
    <output id="state">{{ form.status }} {{ [stars(), owner, agrees] | json }}</output>
  `,
})
export class ModelPage {
  stars = signal<number | null>(2);
  owner = 'Wick';
  agrees = false;
  isLocked = signal(false);
}
