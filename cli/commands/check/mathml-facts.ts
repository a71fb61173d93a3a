// The elements of MathML Core, and the presentation elements and attributes of MathML 3, which some
// browsers and typesetting libraries still draw. TypeScript's DOM types have no MathML attributes.

const GLOBAL =
  'displaystyle scriptlevel mathbackground mathcolor mathsize mathvariant href xref intent arg';
const INDENT =
  'indentalign indentalignfirst indentalignlast indentshift indentshiftfirst indentshiftlast indenttarget';
const CELL = 'rowalign columnalign groupalign';
const ANNOTATION = 'encoding definitionurl cd name src';

const OWN: Record<string, string> = {
  a: 'target download ping rel hreflang type referrerpolicy',
  annotation: ANNOTATION,
  'annotation-xml': ANNOTATION,
  maction: 'actiontype selection',
  maligngroup: 'groupalign',
  malignmark: 'edge',
  math: 'display alttext altimg altimg-width altimg-height altimg-valign cdgroup maxwidth overflow mode macros',
  menclose: 'notation',
  merror: '',
  mfenced: 'open close separators',
  mfrac: 'linethickness numalign denomalign bevelled',
  mglyph: 'src alt width height valign',
  mi: '',
  mlabeledtr: CELL,
  mlongdiv: 'longdivstyle position shift align stackalign charalign charspacing',
  mmultiscripts: 'subscriptshift superscriptshift',
  mn: '',
  mo: `form fence separator lspace rspace stretchy symmetric maxsize minsize largeop movablelimits accent linebreak linebreakstyle linebreakmultchar lineleading ${INDENT}`,
  mover: 'accent align',
  mpadded: 'width height depth lspace voffset',
  mphantom: '',
  mprescripts: '',
  mroot: '',
  mrow: '',
  ms: 'lquote rquote',
  mscarries: 'position location crossout scriptsizemultiplier',
  mscarry: 'location crossout',
  msgroup: 'position shift',
  msline: 'position length leftoverhang rightoverhang mslinethickness',
  mspace: `width height depth linebreak ${INDENT}`,
  msqrt: '',
  msrow: 'position',
  mstack: 'align stackalign charalign charspacing',
  mstyle: 'scriptsizemultiplier scriptminsize infixlinebreakstyle decimalpoint',
  msub: 'subscriptshift',
  msubsup: 'subscriptshift superscriptshift',
  msup: 'superscriptshift',
  mtable: `align width rowspacing rowlines columnspacing columnlines columnwidth frame framespacing equalrows equalcolumns side minlabelspacing alignmentscope ${CELL}`,
  mtd: `rowspan columnspan ${CELL}`,
  mtext: '',
  mtr: CELL,
  munder: 'accentunder align',
  munderover: 'accent accentunder align',
  none: '',
  semantics: ANNOTATION,
};

export const MATHML_ELEMENTS = Object.keys(OWN);

/** Besides the global ones of HTML. Undefined for an element that is not in the list. */
export function mathmlAttributes(tag: string): string[] | undefined {
  if (!Object.hasOwn(OWN, tag)) {
    return undefined;
  }
  // These two set the defaults of all that is inside them.
  const own = tag === 'math' || tag === 'mstyle' ? Object.values(OWN) : [OWN[tag]];
  return [GLOBAL, ...own].join(' ').split(' ').filter(Boolean);
}
