import { html, nothing, resource, view, when } from 'sconce';
import { submission } from 'sconce/live';
import { paths } from '../paths.js';
import { field, formProblem } from '../ui/field.js';
import type { FullArticle } from './reading.server.js';
import { joinTags } from './tag-text.js';
import { createArticle, deleteArticle, getOwnArticle, updateArticle } from './writing.server.js';

export const ArticleForm = view((article?: FullArticle) => {
  const form = article ? submission(updateArticle) : submission(createArticle);
  // Without script, a refusal loads the article again, but the typed text is still of the old version.
  const version = (): string | undefined =>
    form.typed.get().version ?? article?.updatedAt.toISOString();
  return html`
    <form class="reading panel" ${form}>
      <h1>${article ? 'Edit article' : 'New article'}</h1>
      ${article ? html`<input type="hidden" name="slug" value=${article.slug} /><input type="hidden" name="version" value=${version} />` : nothing}
      ${field(form, { name: 'title', label: 'Title', value: () => article?.title, required: true })}
      ${field(form, { name: 'description', label: 'Summary', value: () => article?.description, required: true, hint: 'One sentence, for lists and search engines.' })}
      ${field(form, { name: 'body', label: 'Text', value: () => article?.body, required: true, rows: 14, hint: 'In Markdown. HTML is shown as you type it.' })}
      ${field(form, { name: 'tagList', label: 'Tags', value: () => joinTags(article?.tagList ?? []), hint: 'With commas between them. Put a tag that has a comma in double quotes.' })}
      ${formProblem(form)}
      <button class="primary" aria-busy=${form.pending}>${article ? 'Save article' : 'Publish article'}</button>
    </form>
  `;
});

export const DeletionForm = view(({ slug, title }: FullArticle) => {
  const form = submission(deleteArticle);
  return html`
    <form class="narrow panel" ${form}>
      <h1>Delete this article?</h1>
      <p>“${title}” and its comments will be gone for good.</p>
      <input type="hidden" name="slug" value=${slug} />
      ${formProblem(form)}
      <div class="actions">
        <a class="button" href=${paths.article(slug)}>Keep it</a>
        <button class="danger" aria-busy=${form.pending}>Delete it</button>
      </div>
    </form>
  `;
});

/** It loads the article once and does not watch it, so that the form never changes under its user. */
export const OwnArticle = view((slug: string, form: (article: FullArticle) => unknown) => {
  const article = resource(() => getOwnArticle({ slug }), { key: `own article ${slug}` });
  return when(article, () => form(article.get()!));
});
