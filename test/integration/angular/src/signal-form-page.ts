import { JsonPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { form, FormField, required } from '@angular/forms/signals';
import { SconceField, SconceSwitch } from 'sconce/elements/angular';
import { XRating } from 'trial-elements/angular';

@Component({
  selector: 'app-page',
  imports: [FormField, JsonPipe, SconceField, SconceSwitch, XRating],
  template: `
    <x-rating [formField]="order.stars" />
    <sconce-field id="owner" label="Owner" [formField]="order.owner" />
    <sconce-field label="Price" type="number" [formField]="order.price" />
    <sconce-switch [formField]="order.isLit">Lit</sconce-switch>
    <output id="state">{{ model() | json }}</output>
  `,
})
export class SignalFormPage {
  model = signal({ stars: 2, owner: 'Wick', price: '', isLit: false });
  order = form(this.model, (path) => required(path.owner));
}
