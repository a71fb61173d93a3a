import { Component, h, Host, Prop } from '@stencil/core';

@Component({
  tag: 'bench-item',
  shadow: true,
  styles: ':host { display: block } span { color: teal }',
})
export class Item {
  @Prop() label: string;
  @Prop({ mutable: true }) count = 0;

  private add = (): void => {
    this.count++;
  };

  render(): unknown {
    return (
      <Host>
        <span>{this.label}</span>
        <button onClick={this.add}>{this.count}</button>
      </Host>
    );
  }
}
