import { each, html, view } from 'sconce';
import { submission, watch } from 'sconce/live';
import { field, refusal, submitButton } from '../form-parts.js';
import { addNote, myNotes, Note } from '../notes.server.js';

export const Notes = view(() => {
  const notes = watch(myNotes);
  const adding = submission(addNote);
  // Deleting a note removes the focused button, so move the focus first.
  const deleting = submission(Note.delete, {
    onSuccess: () => document.getElementById('text')?.focus(),
  });
  return html`
    <section class="card">
      <h1>Your notes</h1>
      <form ${adding}>
        ${field(adding, { name: 'text', label: 'New note', autocomplete: 'off' })}
        ${refusal(adding)} ${submitButton(adding, 'Add')}
      </form>
      ${refusal(deleting)}
      <ul class="notes">
        ${each(
          () => notes.get() ?? [],
          (note) => note.id,
          (note) => html`
            <li>
              <span>${note.text}</span>
              <form ${deleting}>
                <input type="hidden" name="id" value=${note.id} />
                <button aria-label="Delete: ${note.text}">Delete</button>
              </form>
            </li>
          `,
        )}
      </ul>
      <p class="aside" ?hidden=${() => notes.get()?.length !== 0}>No notes yet. Only you can read them.</p>
    </section>
  `;
});
