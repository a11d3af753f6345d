/** Recognizes the everyday forms of directives, which need not go through the parser. */
import { tokenKinds } from './token-kinds.js';

const bare = /^(?:import|export|part|part of) '[\w:./-]+';$/;
const withClauses =
  /^(?:import string(?: as name)?|export string)(?: (?:show|hide) name(?: , name)*)? ;$/;

export function isPlainDirective(text: string): boolean {
  if (bare.test(text)) return true;
  return (
    text.length < 2000 && !/[$\\]|r['"]/.test(text) && withClauses.test(tokenKinds(text).join(' '))
  );
}
