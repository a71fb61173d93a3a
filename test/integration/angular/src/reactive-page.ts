import { JsonPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { SconceCombobox, SconceField, SconceSwitch } from 'sconce/elements/angular';
import { XRating } from 'trial-elements/angular';
import { LateDial, TagPicker } from '../types/wrappers/angular';

@Component({
  selector: 'app-page',
  imports: [
    JsonPipe,
    ReactiveFormsModule,
    LateDial,
    SconceCombobox,
    SconceField,
    SconceSwitch,
    TagPicker,
    XRating,
  ],
  template: `
    <form [formGroup]="form">
      <x-rating formControlName="stars" />
      <sconce-switch formControlName="isLit" [value]="'lit'" [required]="mustBeLit()">Lit</sconce-switch>
      <tag-picker formControlName="tags" />
      <sconce-field id="age" label="Age" type="number" formControlName="age" [min]="least()" />
      <sconce-field id="email" label="Email" type="email" formControlName="email" />
      <sconce-combobox label="Room" formControlName="room">
        <option value="hall">Hall</option>
        <option value="porch">Porch</option>
      </sconce-combobox>
      <button type="reset">Reset</button>
    </form>
    <output id="state">{{ form.status }} {{ form.value | json }}</output>

    <form [formGroup]="later">
      <sconce-field id="blur" label="On blur" type="email" formControlName="blur" />
      <sconce-field id="submit" label="On submit" formControlName="submit" />
      <sconce-field id="needed" label="Needed" formControlName="needed" required />
      <button>Send</button>
    </form>
    <late-dial [formControl]="dial" [stepSize]="5" />
    <output id="dial">{{ dial.status }} {{ dial.value }}</output>
  `,
})
export class ReactivePage {
  mustBeLit = signal(false);
  least = signal('0');
  form = new FormGroup({
    stars: new FormControl(2),
    isLit: new FormControl(false),
    tags: new FormControl(['first']),
    age: new FormControl(30),
    email: new FormControl('a@b.example', { nonNullable: true }),
    room: new FormControl('hall'),
  });
  later = new FormGroup({
    blur: new FormControl('', { updateOn: 'blur' }),
    submit: new FormControl('', { updateOn: 'submit' }),
    needed: new FormControl(''),
  });
  dial = new FormControl(5);
}
