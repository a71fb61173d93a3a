import { Component, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { SconceCombobox, SconceMenu, SconceToast, SconceTooltip } from 'sconce/elements/angular';

@Component({
  selector: 'app-page',
  imports: [ReactiveFormsModule, SconceCombobox, SconceMenu, SconceToast, SconceTooltip],
  template: `
    <sconce-combobox label="Towns" [formControl]="towns" [multiple]="true">
      @for (town of ['Lima', 'Oslo', 'Rome']; track town) {
        <option [value]="town">{{ town }}</option>
      }
    </sconce-combobox>
    <sconce-menu label="Visit" (menuSelect)="done.set($event.detail); isShown.set(true)">
      @for (town of towns.value; track town) {
        <button [value]="town">Go to {{ town }}</button>
      }
    </sconce-menu>
    <sconce-tooltip>Plans a trip</sconce-tooltip>
    <sconce-toast [(open)]="isShown" duration="0">Off to {{ done() }}</sconce-toast>
    <output id="state">{{ towns.value }} {{ isShown() }}</output>
  `,
})
export class PopupsPage {
  towns = new FormControl<string[]>(['Lima', 'Rome']);
  done = signal('');
  isShown = signal(false);
}
