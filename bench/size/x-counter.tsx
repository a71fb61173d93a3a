import { Component, h, Prop } from '@stencil/core';

@Component({ tag: 'x-counter', shadow: true, styles: ':host { display: inline-block }' })
export class Counter {
  @Prop({ mutable: true }) count = 0;

  render(): unknown {
    return <button onClick={() => this.count++}>{this.count}</button>;
  }
}
