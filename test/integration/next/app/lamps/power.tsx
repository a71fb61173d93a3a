'use client';

import { Component, html, prop } from 'sconce';
import { wrap } from 'sconce/react';

class PowerBadge extends Component({
  props: { watts: prop.number({ default: 40 }) },
}) {
  render() {
    return html`<b>${this.$.watts} W</b>`;
  }
}

const Badge = wrap('power-badge', PowerBadge);

export function Power() {
  return <Badge watts={60} />;
}
