import { JsonPipe } from '@angular/common';
import { Component, CUSTOM_ELEMENTS_SCHEMA, Directive } from '@angular/core';
import {
  CheckboxControlValueAccessor,
  DefaultValueAccessor,
  FormControl,
  FormsModule,
  NG_VALUE_ACCESSOR,
  ReactiveFormsModule,
} from '@angular/forms';
import { SconceField, SconceSwitch } from 'sconce/elements/angular';
import { XRating } from 'trial-elements/angular';
import 'trial-elements/click-counter';

@Directive({
  selector: 'sconce-switch',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: SwitchAccessor, multi: true }],
})
export class SwitchAccessor extends CheckboxControlValueAccessor {}

@Directive({
  selector: '[shouted]',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: ShoutedAccessor, multi: true }],
})
export class ShoutedAccessor extends DefaultValueAccessor {
  override registerOnChange(onChange: (text: string) => object) {
    super.registerOnChange((text: string) => onChange(text.toUpperCase()));
  }
}

/** The directives, beside all that an app needs without them. */
@Component({
  selector: 'app-page',
  imports: [
    FormsModule,
    JsonPipe,
    ReactiveFormsModule,
    ShoutedAccessor,
    SwitchAccessor,
    SconceField,
    SconceSwitch,
    XRating,
  ],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <x-rating ngDefaultControl [formControl]="stars" />
    <sconce-switch [(ngModel)]="isLit">Lit</sconce-switch>
    <sconce-field label="Code" shouted [(ngModel)]="code" />
    <click-counter [count]="8" />
    <output id="state">{{ [stars.value, isLit, code] | json }}</output>
  `,
})
export class SchemaPage {
  stars = new FormControl(2);
  isLit = false;
  code = '';
}
