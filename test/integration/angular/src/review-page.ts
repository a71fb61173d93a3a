import { Component, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { SconceField, SconceSwitch } from 'sconce/elements/angular';
import { XRating } from 'trial-elements/angular';

@Component({
  selector: 'app-page',
  imports: [ReactiveFormsModule, SconceField, SconceSwitch, XRating],
  template: `
    <form [formGroup]="review">
      <sconce-field label="Email" type="email" formControlName="email" required />
      <x-rating [maxStars]="7" formControlName="stars" (rating-change)="latest.set($event.detail)" />
      <sconce-switch formControlName="isPublic">Show my review</sconce-switch>
    </form>
    <p>{{ review.status }}, {{ latest() }} stars</p>
  `,
})
export class ReviewPage {
  latest = signal(0);
  review = new FormGroup({
    email: new FormControl(''),
    stars: new FormControl(3),
    isPublic: new FormControl(false),
  });
}
