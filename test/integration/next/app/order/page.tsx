'use client';

import { useActionState, useState } from 'react';
import { SconceField } from 'sconce/elements/react';
import { order } from './actions';
import { SubmitButton } from './submit-button';

export default function OrderForm() {
  const [message, action] = useActionState(order, '');
  const [town, setTown] = useState('');
  return (
    <form action={action}>
      <SconceField label="Lamp" name="lamp" defaultValue="Hall" />
      <SconceField
        label="Town"
        name="town"
        required
        value={town}
        onChange={(event) => setTown(event.target.value)}
      />
      <SubmitButton />
      <output>{message}</output>
    </form>
  );
}
