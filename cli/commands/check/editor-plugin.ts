import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import { peerProblem } from '../../../server/peers/require-peer.js';
import { Project, type Ts } from '../../project/describe/project.js';
import { TemplateChecker } from './check-templates.js';

/** Editors want a number. The rule's name ends the message. */
const CODE = 950_001;

/** The language service plugin, which adds the reports of `sconce check` to TypeScript's own. */
export default function plugin({
  typescript: ts,
}: {
  typescript: Ts;
}): TypeScript.server.PluginModule {
  const checkers = new WeakMap<TypeScript.Program, TemplateChecker>();

  function reportsOf(
    program: TypeScript.Program | undefined,
    name: string,
  ): TypeScript.Diagnostic[] {
    const file = program?.getSourceFile(name);
    if (program === undefined || file === undefined) {
      return [];
    }
    const problem = peerProblem('typescript', "Sconce's editor plugin", ts.version, dirname(name));
    if (problem !== undefined) {
      const messageText = `${problem}\nThen have your editor use the project's TypeScript.`;
      const category = ts.DiagnosticCategory.Warning;
      return [{ file, start: 0, length: 0, messageText, category, code: CODE, source: 'sconce' }];
    }
    const checker = checkers.get(program) ?? new TemplateChecker(new Project(ts, program));
    checkers.set(program, checker);
    return checker.check(file).map(({ start, end, rule, message, severity }) => ({
      file,
      start,
      length: end - start,
      messageText: `${message} [${rule}]`,
      category: ts.DiagnosticCategory[severity === 'error' ? 'Error' : 'Warning'],
      code: CODE,
      source: 'sconce',
    }));
  }

  return {
    create: ({ languageService: service }) => ({
      ...service,
      getSemanticDiagnostics: (name) => [
        ...service.getSemanticDiagnostics(name),
        ...reportsOf(service.getProgram(), name),
      ],
    }),
  };
}
