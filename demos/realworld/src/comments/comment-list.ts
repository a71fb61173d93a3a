import { each, html, type TemplateResult, view, when } from 'sconce';
import { submission, watch } from 'sconce/live';
import { href } from 'sconce/router';
import { me, signInPath } from '../accounts/me.js';
import { byline } from '../ui/byline.js';
import { field, formProblem } from '../ui/field.js';
import { addComment, deleteComment, listComments, type ShownComment } from './comments.server.js';

const CommentForm = view((slug: string) => {
  const form = submission(addComment);
  return html`
    <form class="panel" ${form}>
      <input type="hidden" name="slug" value=${slug} />
      ${field(form, { name: 'body', label: 'Your comment', rows: 3, required: true })}
      ${formProblem(form)}
      <button class="primary" aria-busy=${form.pending}>Post comment</button>
    </form>
  `;
});

/** The button is about to go, and the keyboard's place in the page would go with it. */
function focusHeading({ target }: Event): void {
  (target as Element).closest('section')!.querySelector('h2')!.focus({ preventScroll: true });
}

const DeleteButton = view((slug: string, id: number) => {
  const form = submission(deleteComment);
  return html`
    <form class="toggle" ${form} @submit=${focusHeading}>
      <input type="hidden" name="slug" value=${slug} />
      <input type="hidden" name="id" value=${id} />
      <button class="danger" aria-busy=${form.pending}>Delete <span class="unseen">comment</span></button>
      ${formProblem(form)}
    </form>
  `;
});

export const CommentList = view((slug: string) => {
  const comments = watch(listComments, { slug });
  const row = ({ id, author, createdAt, body }: ShownComment): TemplateResult => html`
    <li class="comment">
      <div class="spread">
        ${byline(author, createdAt)}
        ${when(
          () => author.username === me.get()?.name,
          () => DeleteButton(slug, id),
        )}
      </div>
      <p class="comment-body">${body}</p>
    </li>
  `;
  return html`
    <section class="comments">
      <h2 tabindex="-1">Comments <span class="muted">${() => comments.get()?.length}</span></h2>
      ${when(
        me,
        () => CommentForm(slug),
        () => html`<p><a href=${() => href(signInPath())}>Sign in to comment</a>.</p>`,
      )}
      <ol aria-live="polite">
        ${each(
          () => comments.get() ?? [],
          ({ id }) => id,
          row,
        )}
      </ol>
    </section>
  `;
});
