'use server';

export async function order(_previous: string, data: FormData) {
  return `Ordered ${data.get('lamp')} for ${data.get('town')}`;
}
