import type TypeScript from 'typescript';
import { findDefinitions, type TagDefinition } from '../../project/describe/definitions.js';
import type { Project } from '../../project/describe/project.js';
import { suggest } from '../../terminal/suggest.js';
import { checkAttribute } from './check-attribute.js';
import { checkListener } from './check-listener.js';
import { findNativeClashes } from './check-native-names.js';
import { checkNesting, type Namespace } from './check-nesting.js';
import { checkProperty } from './check-property.js';
import { mayHideNative } from './hiding-members.js';
import { givenBy, isModifier, takesArguments } from './hole-types.js';
import type { KnownElement } from './known-element.js';
import { KnownElements } from './known-elements.js';
import { staticProblem, storeProblem } from './misplaced-values.js';
import { type Attribute, type Markup, readTags, type Tag } from './read-tags.js';
import { type Report, type Reporter, spanOf } from './report.js';
import { withoutSilenced } from './silence.js';

/** One start tag of a known element, and what is needed to check it. */
export interface Place {
  readonly project: Project;
  readonly elements: KnownElements;
  readonly element: KnownElement;
  readonly tag: Tag;
  readonly namespace: Namespace;
  readonly report: Reporter;
}

/** Sconce's template tags, and the namespace in which each starts. */
const TEMPLATE_TAGS = new Map<string, Namespace>([
  ['html', 'html'],
  ['svg', 'svg'],
  ['mathml', 'math'],
]);

/** Checks the templates of one program, and the names of its components' members. */
export class TemplateChecker {
  #project: Project;
  // Each is made on first use, since an editor asks again after every edit.
  #found: TagDefinition[] | undefined;
  #known: KnownElements | undefined;
  #clashes: Map<TypeScript.Node, string> | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  get #definitions(): TagDefinition[] {
    return (this.#found ??= findDefinitions(this.#project));
  }

  get #elements(): KnownElements {
    return (this.#known ??= new KnownElements(this.#project, this.#definitions));
  }

  check(file: TypeScript.SourceFile): Report[] {
    const project = this.#project;
    const reports: Report[] = [];
    const templates: Markup[] = [];
    const report: Reporter = ({ start, end }, rule, message, severity = 'error') =>
      void reports.push({ start, end, rule, message, severity });
    project.walk(file, (node) => {
      if (mayHideNative(project, node)) {
        this.#checkName(node, report);
      }
      if (project.ts.isTaggedTemplateExpression(node)) {
        const kind = project.sconceName(node.tag) ?? '';
        if (TEMPLATE_TAGS.has(kind)) {
          templates.push(this.#checkTemplate(node, kind, report));
        }
      }
    });
    return withoutSilenced(project.ts, file, reports, templates);
  }

  #checkName(name: TypeScript.Node, report: Reporter): void {
    this.#clashes ??= findNativeClashes(this.#project, this.#definitions);
    const clash = this.#clashes.get(name);
    if (clash !== undefined) {
      report(spanOf(name), 'native-name', clash, 'warning');
    }
  }

  #checkTemplate(
    node: TypeScript.TaggedTemplateExpression,
    kind: string,
    report: Reporter,
  ): Markup {
    const project = this.#project;
    const markup = readTags(project.ts, node, report);
    const values = new Set(
      markup.tags.flatMap(({ attributes }) => attributes.flatMap(({ holes }) => holes)),
    );
    for (const hole of markup.holes.filter((each) => !values.has(each))) {
      const problem = staticProblem(project, hole, kind);
      if (problem !== undefined) {
        report(spanOf(hole), ...problem, 'warning');
        if (markup.tagNames.includes(hole)) {
          // Its tag was read as text, so any other report would only mislead.
          return markup;
        }
      }
    }
    checkNesting(markup.tags, TEMPLATE_TAGS.get(kind)!, report, (tag, namespace) =>
      this.#checkTag(tag, namespace, kind, report),
    );
    markup.children.forEach((hole) => this.#checkChild(hole, report));
    return markup;
  }

  #checkTag(tag: Tag, namespace: Namespace, kind: string, report: Reporter): void {
    const [project, elements] = [this.#project, this.#elements];
    const element = elements.get(tag.name, namespace);
    if (element === undefined) {
      const language = { html: '', svg: 'SVG ', math: 'MathML ' }[namespace];
      return report(
        tag,
        'unknown-element',
        `There is no ${language}element <${tag.name}>.${this.#hintFor(tag.name, namespace)}`,
        namespace === 'math' ? 'warning' : 'error',
      );
    }
    const place = { project, elements, element, tag, namespace, report };
    tag.attributes.forEach((attribute) => this.#checkBinding(place, attribute, kind));
    tag.modifiers.forEach((hole) => this.#checkModifier(hole, report));
    this.#checkRequired(place);
  }

  #hintFor(name: string, namespace: Namespace): string {
    const elements = this.#elements;
    if (namespace === 'html' && elements.get(name, 'svg')) {
      return ' Outside <svg>, it needs an svg`…` template.';
    }
    if (namespace === 'html' && elements.get(name, 'math')) {
      return ' Outside <math>, it needs a mathml`…` template.';
    }
    if (namespace === 'math' && (name === 'svg' || elements.get(name, 'html'))) {
      return ' Put it inside <mtext>, or in an html`…` template outside <math>.';
    }
    const mayBeCustom = name.includes('-') && namespace !== 'math';
    return (
      suggest(name, elements.tags(namespace)) ||
      (mayBeCustom ? ' Define or import it, or add it to HTMLElementTagNameMap.' : '')
    );
  }

  #checkBinding(place: Place, attribute: Attribute, kind: string): void {
    const { project, report } = place;
    const check = { '.': checkProperty, '@': checkListener }[attribute.name[0]] ?? checkAttribute;
    const problem = attribute.holes
      .map(
        (hole) =>
          staticProblem(project, hole, kind) ??
          // A property or a listener may well take a store, and its type says so.
          (check === checkAttribute ? storeProblem(project, hole) : undefined),
      )
      .find(Boolean);
    if (problem === undefined) {
      return check(place, attribute);
    }
    // If its type is wrong too, that is one error, with the more helpful message.
    let isReported = false;
    const reword: Reporter = (span, rule, message, severity) => {
      isReported ||= rule === 'wrong-type';
      report(span, rule, rule === 'wrong-type' ? problem[1] : message, severity);
    };
    check({ ...place, report: reword }, attribute);
    if (!isReported) {
      report(attribute, ...problem, 'warning');
    }
  }

  #checkRequired({ element, tag, report }: Place): void {
    const project = this.#project;
    const calledIn = (node: TypeScript.Node | undefined): string =>
      (node && project.ts.isCallExpression(node) && project.sconceName(node.expression)) || '';
    // One transition often serves many tags, as a constant.
    const setsNoProp = (hole: TypeScript.Expression): boolean =>
      /^(classes|styles|on)$/.test(calledIn(hole)) ||
      calledIn(project.valueOf(hole)) === 'transition';
    for (const { name, attribute } of element.required ?? []) {
      // An element reads `maxStars` as well as `max-stars`.
      const spellings =
        attribute && /[A-Z]/.test(name) ? [attribute, name.toLowerCase()] : [attribute];
      const isGiven = tag.attributes.some(
        (each) =>
          each.name === `.${name}` ||
          spellings.includes(each.name.replace(/^\?/, '').toLowerCase()),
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
        `An expression that stands alone in a start tag must be a modifier, not ${checker.typeToString(wrong.type)}. ${advice}`,
      );
    }
  }

  #checkChild(hole: TypeScript.Expression, report: Reporter): void {
    const project = this.#project;
    const types = givenBy(project, hole, 'functions').map(({ type }) => type);
    const store = storeProblem(project, hole);
    if (types.some(isModifier)) {
      report(spanOf(hole), 'wrong-type', 'A modifier goes inside a start tag, not between tags.');
    } else if (types.some((type) => takesArguments(project, type))) {
      report(
        spanOf(hole),
        'wrong-type',
        store?.[1] ??
          'A function between tags is called with no arguments, but this one needs some.',
      );
    } else if (store !== undefined) {
      report(spanOf(hole), ...store, 'warning');
    }
  }
}
