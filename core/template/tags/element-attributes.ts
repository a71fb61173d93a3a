// Written by scripts/generate-tags.mjs. Do not edit.

import type { MaybeLive } from '../../reactive/readonly-signal.js';
import type { ListenerAttributes } from '../tag-arguments.js';

type Attribute<Value = string | number | bigint | boolean> = MaybeLive<
  Value | false | null | undefined
>;

export interface GlobalAttributes extends ListenerAttributes {
  [name: `data-${string}`]: Attribute;
  accesskey?: Attribute;
  autocapitalize?: Attribute;
  autocorrect?: Attribute;
  autofocus?: Attribute;
  class?: Attribute;
  contenteditable?: Attribute;
  contextmenu?: Attribute;
  dir?: Attribute<'ltr' | 'rtl' | 'auto'>;
  draggable?: Attribute;
  dropzone?: Attribute;
  enterkeyhint?: Attribute<'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send'>;
  exportparts?: Attribute;
  hidden?: Attribute;
  id?: Attribute;
  inert?: Attribute;
  inputmode?: Attribute;
  is?: Attribute;
  itemid?: Attribute;
  itemprop?: Attribute;
  itemref?: Attribute;
  itemscope?: Attribute<boolean>;
  itemtype?: Attribute;
  lang?: Attribute;
  nonce?: Attribute;
  part?: Attribute;
  popover?: Attribute<'auto' | 'hint' | 'manual' | true>;
  role?: Attribute;
  slot?: Attribute;
  spellcheck?: Attribute;
  style?: Attribute;
  tabindex?: Attribute;
  title?: Attribute;
  translate?: Attribute;
  virtualkeyboardpolicy?: Attribute;
  'aria-activedescendant'?: Attribute;
  'aria-atomic'?: Attribute;
  'aria-autocomplete'?: Attribute;
  'aria-busy'?: Attribute;
  'aria-checked'?: Attribute;
  'aria-colcount'?: Attribute;
  'aria-colindex'?: Attribute;
  'aria-colspan'?: Attribute;
  'aria-controls'?: Attribute;
  'aria-current'?: Attribute;
  'aria-describedby'?: Attribute;
  'aria-disabled'?: Attribute;
  'aria-dropeffect'?: Attribute;
  'aria-errormessage'?: Attribute;
  'aria-expanded'?: Attribute;
  'aria-flowto'?: Attribute;
  'aria-grabbed'?: Attribute;
  'aria-haspopup'?: Attribute;
  'aria-hidden'?: Attribute;
  'aria-invalid'?: Attribute;
  'aria-label'?: Attribute;
  'aria-labelledby'?: Attribute;
  'aria-level'?: Attribute;
  'aria-live'?: Attribute;
  'aria-modal'?: Attribute;
  'aria-multiline'?: Attribute;
  'aria-multiselectable'?: Attribute;
  'aria-orientation'?: Attribute;
  'aria-owns'?: Attribute;
  'aria-placeholder'?: Attribute;
  'aria-posinset'?: Attribute;
  'aria-pressed'?: Attribute;
  'aria-readonly'?: Attribute;
  'aria-relevant'?: Attribute;
  'aria-required'?: Attribute;
  'aria-roledescription'?: Attribute;
  'aria-rowcount'?: Attribute;
  'aria-rowindex'?: Attribute;
  'aria-rowspan'?: Attribute;
  'aria-selected'?: Attribute;
  'aria-setsize'?: Attribute;
  'aria-sort'?: Attribute;
  'aria-valuemax'?: Attribute;
  'aria-valuemin'?: Attribute;
  'aria-valuenow'?: Attribute;
  'aria-valuetext'?: Attribute;
  'aria-details'?: Attribute;
  'aria-keyshortcuts'?: Attribute;
  writingsuggestions?: Attribute;
  'aria-braillelabel'?: Attribute;
  'aria-description'?: Attribute;
}

export interface ElementAttributes {
  html: GlobalAttributes & {
    manifest?: Attribute;
    version?: Attribute;
    xmlns?: Attribute;
  };
  head: GlobalAttributes & {
    profile?: Attribute;
  };
  title: GlobalAttributes;
  base: GlobalAttributes & {
    href?: Attribute;
    target?: Attribute;
  };
  link: GlobalAttributes & {
    href?: Attribute;
    crossorigin?: Attribute<'anonymous' | 'use-credentials' | true>;
    rel?: Attribute;
    media?: Attribute;
    hreflang?: Attribute;
    type?: Attribute;
    sizes?: Attribute;
    as?: Attribute;
    importance?: Attribute;
    integrity?: Attribute;
    referrerpolicy?: Attribute;
    blocking?: Attribute;
    disabled?: Attribute;
    fetchpriority?: Attribute;
    imagesizes?: Attribute;
    imagesrcset?: Attribute;
  };
  meta: GlobalAttributes & {
    name?: Attribute;
    'http-equiv'?: Attribute;
    content?: Attribute;
    charset?: Attribute;
    scheme?: Attribute;
    media?: Attribute;
    property?: Attribute;
  };
  style: GlobalAttributes & {
    media?: Attribute;
    type?: Attribute;
    scoped?: Attribute<boolean>;
  };
  body: GlobalAttributes & {
    alink?: Attribute;
    background?: Attribute;
    bgcolor?: Attribute;
    bottommargin?: Attribute;
    leftmargin?: Attribute;
    link?: Attribute;
    rightmargin?: Attribute;
    text?: Attribute;
    topmargin?: Attribute;
    vlink?: Attribute;
  };
  article: GlobalAttributes;
  section: GlobalAttributes;
  nav: GlobalAttributes;
  aside: GlobalAttributes;
  h1: GlobalAttributes;
  h2: GlobalAttributes;
  h3: GlobalAttributes;
  h4: GlobalAttributes;
  h5: GlobalAttributes;
  h6: GlobalAttributes;
  header: GlobalAttributes;
  footer: GlobalAttributes;
  address: GlobalAttributes;
  p: GlobalAttributes;
  hr: GlobalAttributes & {
    align?: Attribute;
    color?: Attribute;
    noshade?: Attribute;
    size?: Attribute;
    width?: Attribute;
  };
  pre: GlobalAttributes & {
    cols?: Attribute;
    width?: Attribute;
    wrap?: Attribute;
  };
  blockquote: GlobalAttributes & {
    cite?: Attribute;
  };
  ol: GlobalAttributes & {
    reversed?: Attribute<boolean>;
    start?: Attribute;
    type?: Attribute<'1' | 'a' | 'A' | 'i' | 'I'>;
    compact?: Attribute;
  };
  ul: GlobalAttributes & {
    compact?: Attribute;
  };
  li: GlobalAttributes & {
    value?: Attribute;
    type?: Attribute;
  };
  dl: GlobalAttributes;
  dt: GlobalAttributes;
  dd: GlobalAttributes & {
    nowrap?: Attribute;
  };
  figure: GlobalAttributes;
  figcaption: GlobalAttributes;
  main: GlobalAttributes;
  div: GlobalAttributes;
  a: GlobalAttributes & {
    href?: Attribute;
    target?: Attribute;
    download?: Attribute;
    ping?: Attribute;
    rel?: Attribute;
    hreflang?: Attribute;
    type?: Attribute;
    referrerpolicy?: Attribute;
  };
  em: GlobalAttributes;
  strong: GlobalAttributes;
  small: GlobalAttributes;
  s: GlobalAttributes;
  cite: GlobalAttributes;
  q: GlobalAttributes & {
    cite?: Attribute;
  };
  dfn: GlobalAttributes;
  abbr: GlobalAttributes;
  ruby: GlobalAttributes;
  rb: GlobalAttributes;
  rt: GlobalAttributes;
  rp: GlobalAttributes;
  time: GlobalAttributes & {
    datetime?: Attribute;
  };
  code: GlobalAttributes;
  var: GlobalAttributes;
  samp: GlobalAttributes;
  kbd: GlobalAttributes;
  sub: GlobalAttributes;
  sup: GlobalAttributes;
  i: GlobalAttributes;
  b: GlobalAttributes;
  u: GlobalAttributes;
  mark: GlobalAttributes;
  bdi: GlobalAttributes;
  bdo: GlobalAttributes;
  span: GlobalAttributes;
  br: GlobalAttributes & {
    clear?: Attribute;
  };
  wbr: GlobalAttributes;
  ins: GlobalAttributes & {
    cite?: Attribute;
    datetime?: Attribute;
  };
  del: GlobalAttributes & {
    cite?: Attribute;
    datetime?: Attribute;
  };
  picture: GlobalAttributes;
  img: GlobalAttributes & {
    alt?: Attribute;
    src?: Attribute;
    srcset?: Attribute;
    crossorigin?: Attribute<'anonymous' | 'use-credentials' | true>;
    usemap?: Attribute;
    ismap?: Attribute<boolean>;
    width?: Attribute;
    height?: Attribute;
    decoding?: Attribute<'sync' | 'async' | 'auto'>;
    loading?: Attribute<'eager' | 'lazy'>;
    fetchpriority?: Attribute<'high' | 'low' | 'auto'>;
    referrerpolicy?: Attribute<
      | 'no-referrer'
      | 'no-referrer-when-downgrade'
      | 'origin'
      | 'origin-when-cross-origin'
      | 'same-origin'
      | 'strict-origin'
      | 'strict-origin-when-cross-origin'
      | 'unsafe-url'
    >;
    sizes?: Attribute;
    importance?: Attribute;
    intrinsicsize?: Attribute;
  };
  iframe: GlobalAttributes & {
    src?: Attribute;
    name?: Attribute;
    sandbox?: Attribute;
    seamless?: Attribute<boolean>;
    allowfullscreen?: Attribute<boolean>;
    width?: Attribute;
    height?: Attribute;
    allow?: Attribute;
    allowpaymentrequest?: Attribute;
    csp?: Attribute;
    importance?: Attribute;
    referrerpolicy?: Attribute;
    loading?: Attribute;
  };
  embed: GlobalAttributes & {
    src?: Attribute;
    type?: Attribute;
    width?: Attribute;
    height?: Attribute;
  };
  object: GlobalAttributes & {
    data?: Attribute;
    type?: Attribute;
    typemustmatch?: Attribute<boolean>;
    name?: Attribute;
    usemap?: Attribute;
    form?: Attribute;
    width?: Attribute;
    height?: Attribute;
    archive?: Attribute;
    border?: Attribute;
    classid?: Attribute;
    codebase?: Attribute;
    codetype?: Attribute;
    declare?: Attribute;
    standby?: Attribute;
  };
  param: GlobalAttributes & {
    name?: Attribute;
    value?: Attribute;
    type?: Attribute;
    valuetype?: Attribute;
  };
  video: GlobalAttributes & {
    src?: Attribute;
    crossorigin?: Attribute<'anonymous' | 'use-credentials' | true>;
    poster?: Attribute;
    preload?: Attribute<'none' | 'metadata' | 'auto'>;
    autoplay?: Attribute<boolean>;
    mediagroup?: Attribute;
    loop?: Attribute<boolean>;
    muted?: Attribute<boolean>;
    controls?: Attribute<boolean>;
    width?: Attribute;
    height?: Attribute;
    playsinline?: Attribute;
    disablepictureinpicture?: Attribute;
  };
  audio: GlobalAttributes & {
    src?: Attribute;
    crossorigin?: Attribute<'anonymous' | 'use-credentials' | true>;
    preload?: Attribute<'none' | 'metadata' | 'auto'>;
    autoplay?: Attribute<boolean>;
    mediagroup?: Attribute;
    loop?: Attribute<boolean>;
    muted?: Attribute<boolean>;
    controls?: Attribute<boolean>;
  };
  source: GlobalAttributes & {
    src?: Attribute;
    type?: Attribute;
    sizes?: Attribute;
    srcset?: Attribute;
    media?: Attribute;
    width?: Attribute;
    height?: Attribute;
  };
  track: GlobalAttributes & {
    default?: Attribute<boolean>;
    kind?: Attribute<'subtitles' | 'captions' | 'descriptions' | 'chapters' | 'metadata'>;
    label?: Attribute;
    src?: Attribute;
    srclang?: Attribute;
  };
  map: GlobalAttributes & {
    name?: Attribute;
  };
  area: GlobalAttributes & {
    alt?: Attribute;
    coords?: Attribute;
    shape?: Attribute<'circle' | 'default' | 'poly' | 'rect'>;
    href?: Attribute;
    target?: Attribute;
    download?: Attribute;
    ping?: Attribute;
    rel?: Attribute;
    hreflang?: Attribute;
    type?: Attribute;
    referrerpolicy?: Attribute;
  };
  table: GlobalAttributes & {
    border?: Attribute;
    align?: Attribute;
  };
  caption: GlobalAttributes & {
    align?: Attribute;
  };
  colgroup: GlobalAttributes & {
    span?: Attribute;
    align?: Attribute;
  };
  col: GlobalAttributes & {
    span?: Attribute;
    align?: Attribute;
  };
  tbody: GlobalAttributes & {
    align?: Attribute;
  };
  thead: GlobalAttributes & {
    align?: Attribute;
  };
  tfoot: GlobalAttributes & {
    align?: Attribute;
  };
  tr: GlobalAttributes & {
    align?: Attribute;
  };
  td: GlobalAttributes & {
    colspan?: Attribute;
    rowspan?: Attribute;
    headers?: Attribute;
    abbr?: Attribute;
    align?: Attribute;
    axis?: Attribute;
    bgcolor?: Attribute;
  };
  th: GlobalAttributes & {
    colspan?: Attribute;
    rowspan?: Attribute;
    headers?: Attribute;
    scope?: Attribute<'row' | 'col' | 'rowgroup' | 'colgroup'>;
    sorted?: Attribute;
    abbr?: Attribute;
    align?: Attribute;
    axis?: Attribute;
    bgcolor?: Attribute;
  };
  form: GlobalAttributes & {
    'accept-charset'?: Attribute;
    action?: Attribute;
    autocomplete?: Attribute;
    enctype?: Attribute<'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain'>;
    method?: Attribute<'get' | 'post' | 'dialog'>;
    name?: Attribute;
    novalidate?: Attribute<boolean>;
    target?: Attribute;
    accept?: Attribute;
    rel?: Attribute;
  };
  label: GlobalAttributes & {
    form?: Attribute;
    for?: Attribute;
  };
  input: GlobalAttributes & {
    accept?: Attribute;
    alt?: Attribute;
    autocomplete?: Attribute;
    checked?: Attribute<boolean>;
    dirname?: Attribute;
    disabled?: Attribute<boolean>;
    form?: Attribute;
    formaction?: Attribute;
    formenctype?: Attribute<
      'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain'
    >;
    formmethod?: Attribute<'get' | 'post'>;
    formnovalidate?: Attribute<boolean>;
    formtarget?: Attribute;
    height?: Attribute;
    list?: Attribute;
    max?: Attribute;
    maxlength?: Attribute;
    min?: Attribute;
    minlength?: Attribute;
    multiple?: Attribute<boolean>;
    name?: Attribute;
    pattern?: Attribute;
    placeholder?: Attribute;
    popovertarget?: Attribute;
    popovertargetaction?: Attribute;
    readonly?: Attribute<boolean>;
    required?: Attribute<boolean>;
    size?: Attribute;
    src?: Attribute;
    step?: Attribute;
    type?: Attribute<
      | 'hidden'
      | 'text'
      | 'search'
      | 'tel'
      | 'url'
      | 'email'
      | 'password'
      | 'datetime'
      | 'date'
      | 'month'
      | 'week'
      | 'time'
      | 'datetime-local'
      | 'number'
      | 'range'
      | 'color'
      | 'checkbox'
      | 'radio'
      | 'file'
      | 'submit'
      | 'image'
      | 'reset'
      | 'button'
    >;
    value?: Attribute;
    width?: Attribute;
    capture?: Attribute;
    alpha?: Attribute;
    colorspace?: Attribute;
  };
  button: GlobalAttributes & {
    disabled?: Attribute<boolean>;
    form?: Attribute;
    formaction?: Attribute;
    formenctype?: Attribute<
      'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain'
    >;
    formmethod?: Attribute<'get' | 'post'>;
    formnovalidate?: Attribute<boolean>;
    formtarget?: Attribute;
    name?: Attribute;
    popovertarget?: Attribute;
    popovertargetaction?: Attribute;
    type?: Attribute<'button' | 'submit' | 'reset'>;
    value?: Attribute;
    autocomplete?: Attribute;
    command?: Attribute;
    commandfor?: Attribute;
  };
  select: GlobalAttributes & {
    autocomplete?: Attribute;
    disabled?: Attribute<boolean>;
    form?: Attribute;
    multiple?: Attribute<boolean>;
    name?: Attribute;
    required?: Attribute<boolean>;
    size?: Attribute;
  };
  datalist: GlobalAttributes;
  optgroup: GlobalAttributes & {
    disabled?: Attribute<boolean>;
    label?: Attribute;
  };
  option: GlobalAttributes & {
    disabled?: Attribute<boolean>;
    label?: Attribute;
    selected?: Attribute<boolean>;
    value?: Attribute;
  };
  textarea: GlobalAttributes & {
    autocomplete?: Attribute;
    cols?: Attribute;
    dirname?: Attribute;
    disabled?: Attribute<boolean>;
    form?: Attribute;
    maxlength?: Attribute;
    minlength?: Attribute;
    name?: Attribute;
    placeholder?: Attribute;
    readonly?: Attribute<boolean>;
    required?: Attribute<boolean>;
    rows?: Attribute;
    wrap?: Attribute<'soft' | 'hard'>;
  };
  output: GlobalAttributes & {
    for?: Attribute;
    form?: Attribute;
    name?: Attribute;
  };
  progress: GlobalAttributes & {
    value?: Attribute;
    max?: Attribute;
  };
  meter: GlobalAttributes & {
    value?: Attribute;
    min?: Attribute;
    max?: Attribute;
    low?: Attribute;
    high?: Attribute;
    optimum?: Attribute;
    form?: Attribute;
  };
  fieldset: GlobalAttributes & {
    disabled?: Attribute<boolean>;
    form?: Attribute;
    name?: Attribute;
  };
  legend: GlobalAttributes;
  details: GlobalAttributes & {
    open?: Attribute<boolean>;
    name?: Attribute;
  };
  summary: GlobalAttributes;
  dialog: GlobalAttributes & {
    open?: Attribute;
    closedby?: Attribute;
  };
  script: GlobalAttributes & {
    src?: Attribute;
    type?: Attribute;
    charset?: Attribute;
    async?: Attribute<boolean>;
    defer?: Attribute<boolean>;
    crossorigin?: Attribute<'anonymous' | 'use-credentials' | true>;
    integrity?: Attribute;
    nomodule?: Attribute;
    referrerpolicy?: Attribute;
    text?: Attribute;
    blocking?: Attribute;
    fetchpriority?: Attribute;
  };
  noscript: GlobalAttributes;
  template: GlobalAttributes & {
    shadowrootmode?: Attribute;
    shadowrootclonable?: Attribute;
    shadowrootdelegatesfocus?: Attribute;
  };
  canvas: GlobalAttributes & {
    width?: Attribute;
    height?: Attribute;
    'moz-opaque'?: Attribute;
  };
  slot: GlobalAttributes & {
    name?: Attribute;
  };
  data: GlobalAttributes & {
    value?: Attribute;
  };
  hgroup: GlobalAttributes;
  menu: GlobalAttributes;
  search: GlobalAttributes;
  fencedframe: GlobalAttributes & {
    allow?: Attribute;
    height?: Attribute;
    width?: Attribute;
  };
  selectedcontent: GlobalAttributes;
}
