// Prints a page as Angular's server renders it. The compiler links the directives as they load.
import '@angular/compiler';
import { Component } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { SconceField } from 'sconce/elements/angular';
import { XCard, XRating } from 'trial-elements/angular';

const Page = Component({
  selector: 'app-page',
  imports: [ReactiveFormsModule, SconceField, XCard, XRating],
  template: `
    <x-card heading="Notes">
      <form><sconce-field label="Owner" [formControl]="owner" /></form>
      <x-rating maxStars="7" [(value)]="stars" />
    </x-card>`,
})(
  class {
    owner = new FormControl('Wick');
    stars = 2;
  },
);

const providers = [provideServerRendering()];
console.log(
  await renderApplication((context) => bootstrapApplication(Page, { providers }, context), {
    document: '<app-page></app-page>',
  }),
);
