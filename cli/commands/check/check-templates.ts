import type TypeScript from 'typescript';
import type { Project } from '../../project/describe/project.js';
import { suggest } from '../../terminal/suggest.js';
import { checkAttribute } from './check-attribute.js';
import { checkListener } from './check-listener.js';
import { checkNesting, type Namespace } from './check-nesting.js';
import { checkProperty } from './check-property.js';
import { givenBy, isModifier, takesArguments } from './hole-types.js';
import type { KnownElement } from './known-element.js';
import { KnownElements } from './known-elements.js';
import { type Markup, readTags, type Tag } from './read-tags.js';
import { type Report, type Reporter, spanOf } from './report.js';
import { withoutSilenced } from './silence.js';

/** One start tag of a known element, and what is needed to check it. */
export interface Place {
  readonly project: Project;
  readonly elements: KnownElements;
  readonly element: KnownElement;
  readonly tag: Tag;
  readonly report: Reporter;
}

/** Checks the `html` and `svg` templates of one program. */
export class TemplateChecker {
  #project: Project;
  #known: KnownElements | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  check(file: TypeScript.SourceFile): Report[] {
    const project = this.#project;
    const reports: Report[] = [];
    const templates: Markup[] = [];
    const report: Reporter = ({ start, end }, rule, message, severity = 'error') =>
      void reports.push({ start, end, rule, message, severity });
    project.walk(file, (node) => {
      const kind = project.ts.isTaggedTemplateExpression(node)
        ? project.sconceName(node.tag)
        : undefined;
      if (kind === 'html' || kind === 'svg') {
        const markup = readTags(project.ts, node as TypeScript.TaggedTemplateExpression, report);
        templates.push(markup);
        checkNesting(markup.tags, kind, report, (tag, namespace) =>
          this.#checkTag(tag, namespace, report),
        );
        markup.children.forEach((hole) => this.#checkChild(hole, report));
      }
    });
    return withoutSilenced(file.text, reports, templates);
  }

  #checkTag(tag: Tag, namespace: Namespace, report: Reporter): void {
    const project = this.#project;
    const elements = (this.#known ??= new KnownElements(project));
    const element = elements.get(tag.name, namespace);
    if (element === undefined) {
      const hint =
        namespace === 'html' && elements.get(tag.name, 'svg')
          ? ' Outside <svg>, it needs an svg`…` template.'
          : suggest(tag.name, elements.tags(namespace)) ||
            (tag.name.includes('-')
              ? ' Define or import it, or add it to HTMLElementTagNameMap.'
              : '');
      return report(
        tag,
        'unknown-element',
        `There is no ${namespace === 'svg' ? 'SVG ' : ''}element <${tag.name}>.${hint}`,
      );
    }
    const place = { project, elements, element, tag, report };
    for (const attribute of tag.attributes) {
      const check = { '.': checkProperty, '@': checkListener }[attribute.name[0]] ?? checkAttribute;
      check(place, attribute);
    }
    tag.modifiers.forEach((hole) => this.#checkModifier(hole, report));
    this.#checkRequired(place);
  }

  #checkRequired({ element, tag, report }: Place): void {
    const project = this.#project;
    const setsNoProp = (hole: TypeScript.Expression): boolean =>
      project.ts.isCallExpression(hole) &&
      /^(classes|styles|on)$/.test(project.sconceName(hole.expression) ?? '');
    for (const { name, attribute } of element.required ?? []) {
      const isGiven = tag.attributes.some(
        (each) =>
          each.name === `.${name}` || each.name.replace(/^\?/, '').toLowerCase() === attribute,
      );
      if (!isGiven && tag.modifiers.every(setsNoProp)) {
        report(
          tag,
          'missing-prop',
          `<${tag.name}> needs its prop "${name}": write ${attribute ?? `.${name}`}=.`,
        );
      }
    }
  }

  #checkModifier(hole: TypeScript.Expression, report: Reporter): void {
    const project = this.#project;
    const { ts, checker } = project;
    const isWrong = (type: TypeScript.Type): boolean =>
      Boolean(type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number)) ||
      (type.isLiteral() && Boolean(type.value)) ||
      takesArguments(project, type);
    const wrong = givenBy(project, hole, 'functions').find(({ type }) => isWrong(type));
    if (wrong !== undefined) {
      const advice = takesArguments(project, wrong.type)
        ? 'To get the element, wrap it in use().'
        : 'For attributes from data, use attributes().';
      report(
        spanOf(hole),
        'wrong-type',
        `A hole on an element takes a modifier, not ${checker.typeToString(wrong.type)}. ${advice}`,
      );
    }
  }

  #checkChild(hole: TypeScript.Expression, report: Reporter): void {
    const project = this.#project;
    const types = givenBy(project, hole, 'functions').map(({ type }) => type);
    if (types.some(isModifier)) {
      report(spanOf(hole), 'wrong-type', 'A modifier goes inside a start tag, not between tags.');
    } else if (types.some((type) => takesArguments(project, type))) {
      report(
        spanOf(hole),
        'wrong-type',
        'A function between tags is called with no arguments, but this one needs some.',
      );
    }
  }
}
