/** Turns any text into a literal or a comment that holds nothing but that text. */

const escapes: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  "'": "\\'",
  $: '\\$',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/**
 * Besides what Dart requires: all that is invisible or reorders text (controls, formats, line and
 * paragraph separators), half a surrogate pair, and U+FFFD, which the compiler takes for damage.
 */
const needsEscape = /[\\'$\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFD]/gu;

/** Most keys and names. This test is much quicker than the search above. */
const isPlainText = /^[\w :./-]*$/;

function escape(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return escapes[character] ?? `\\u{${hex}}`;
}

export function stringLiteral(text: string): string {
  return `'${isPlainText.test(text) ? text : text.replace(needsEscape, escape)}'`;
}

/** `text` as a code span that cannot end the comment or the span. */
export function inComment(text: string): string {
  return `\`${text.replace(/[`\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFD]/gu, escape)}\``;
}

/** One line of text for a `///` comment. */
function inert(line: string): string {
  return line.replaceAll('\t', '  ').replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFD]/gu, escape);
}

const commonTags =
  'a|b|br|code|details|div|em|h\\d|i|img|li|ol|p|pre|span|strong|summary|t[dhr]|table|ul';

/** Code, an escape, a link or a tag; or else, in the group, a bracket that Markdown would take for one. */
const markup = new RegExp(
  `\`\`\`[^]*?\`\`\`|\`[^\`\\n]*\`|\\\\.|<\\w+:[^\\s<>]*>|</?(?:${commonTags})(?=[\\s/>])|(<)(?=[A-Za-z/])`,
  'g',
);

/** The lines of a doc comment that shows `markdown`. */
export function docLines(markdown: string): string[] {
  const text = markdown.trim().replace(markup, (all, bracket?: string) => (bracket ? '\\<' : all));
  return text === '' ? [] : text.split(/\r?\n/).map((line) => `/// ${inert(line)}`.trimEnd());
}
