import { define, event, html, prop } from 'sconce';
import { FormControl } from 'sconce/forms';

/** A number of stars, as a form control. */
export class XRating extends FormControl({
  props: {
    value: prop.number({ default: 0 }),
    /** How many stars there are to choose from. */
    maxStars: prop.number({ default: 5 }),
  },
  events: { 'rating-change': event<number>() },
}) {
  #choose(stars: number) {
    this.value = stars;
    this.notifyChange();
    this.emit('rating-change', stars);
  }

  render() {
    const choices = Array.from({ length: this.maxStars }, (_, index) => index + 1);
    return html`${choices.map(
      (stars) =>
        html`<button ?disabled=${() => this.isDisabled} @click=${() => this.#choose(stars)}>${stars}</button>`,
    )} <output>${this.$.value} of ${this.$.maxStars}</output>`;
  }
}
define('x-rating', XRating);
