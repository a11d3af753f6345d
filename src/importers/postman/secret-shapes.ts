/** Recognizes a secret by how it looks, or by the name that it is given under. */
import { piecesOf, readsAsWords, withoutTerms } from '../words.js';

/** Whether a value under this name may be a secret. It errs on the safe side: `sortKey` counts. */
export function isSecretName(name: string): boolean {
  return (
    /auth|token|key|secret|pass|pwd|session|cookie|signature|credential|jwt|bearer|csrf|otp|\bpin\b/i.test(
      name,
    ) && !/(?:url|uri|host|domain|endpoint)$/i.test(name)
  );
}

/** Whether the name says something about a secret, as `token_type` does, and so holds none. */
export function describesSecret(name: string): boolean {
  return /^(?:type|hint|method|algorithm|alg|name|version|format|scopes?|prefix|at|in|to|date|time|expiry|expires|count|length|status|mode)$/i.test(
    piecesOf(name).at(-1) ?? '',
  );
}

/** Whether any value under this name is a secret, even one of plain words. */
export function isSurelySecretName(name: string): boolean {
  return /(?:token|secret|password|passwd|passphrase|passcode|pwd|authorization|credentials?|(?:api|access|secret|private|subscription|license)key)$|^(?:pass|auth|jwt|bearer)$/i.test(
    name.replace(/[^A-Za-z]/g, ''),
  );
}

/** Whether the next segment of a path that ends like this, as `/v1/tokens` does, may be a secret. */
export function endsInSecretWord(path: string): boolean {
  return /(?:key|token|secret)s?$/i.test(path);
}

const credentialWords = new Set(
  `access admin api app auth authorization bearer client code credentials current id key new oauth
  old password private public refresh reset secret session token user`.split(/\s+/),
);

/** Whether a text only names a credential, as `refresh_token` does. */
export function namesCredential(text: string): boolean {
  return piecesOf(text).every((piece) => credentialWords.has(piece.toLowerCase()));
}

/** Whether capitals and small letters are too evenly mixed for a sentence. */
function isEvenlyMixed(run: string): boolean {
  return [/[A-Z]/g, /[a-z]/g].every((kind) => (run.match(kind)?.length ?? 0) >= run.length * 0.3);
}

/** Hexadecimal with digits among its letters, or the id of an AWS key. Either can spell words by chance. */
const certainToken = /^(?:(?=.*\d[a-f]+\d)[a-f\d]+|A[KS]IA[A-Z\d]{16})$/;

/** Whether a text is part of the structure, such as a path or the name of a request, or only describes it. */
export type TextKind = 'name' | 'prose';

/**
 * Masks each long word that is random, such as `sk_live_4eC39HqLyjWDarjt`. A name must also have digits
 * among its letters, or an even mix of cases, because a wrong mask there would break the client.
 */
export function withoutTokens(text: string, mask: string, kind: TextKind): string {
  const mixture =
    kind === 'name' ? /\d[a-z]+\d/i : /\d[A-Za-z]{2}|[a-z][A-Z]{2}[a-z\d]|\d[A-Za-z]+\d/;
  return text.replace(/[\w-]{16,}/g, (word) => {
    if (certainToken.test(word)) return mask;
    if (mixture.test(word) && !readsAsWords(word)) return mask;
    return word.replace(/[A-Za-z\d]{16,}/g, (run) =>
      isEvenlyMixed(run) && !readsAsWords(run) ? mask : run,
    );
  });
}

/** Whether a text is neither a plain word nor a number. */
function isUnusual(word: string): boolean {
  return word.length >= 6 && /[A-Za-z]/.test(word) && /\d|[a-z][A-Z].*[a-z][A-Z]|=$/.test(word);
}

/** Whether a text counts as a credential where one may stand: `Hunter22` does, and `revokeAll2` not. */
export function mayBeCredential(word: string): boolean {
  const rest = withoutTerms(word);
  const isName = readsAsWords(word) && (!/\d/.test(rest) || piecesOf(rest).length > 1);
  return isUnusual(word) && (!isName || word.endsWith('='));
}

/** A credential as examples give it: after a scheme, after curl's flag, in a URL, or after a name. */
const givenCredential =
  /(\b(?:Basic|Bearer|Token) +)([\w+/=.~|-]+)|((?:\s-u|--user) +\S+?:|\/\/[^\s/:@]+:(?=[^\s/@]+@))([^\s@]+)|(\b[\w-]{1,40}["']?(?:=|: *)["']?)(?!(?:Basic|Bearer|Token) |\/\/)([\w+/=.~%-]+)/g;

/**
 * Masks what follows `Bearer`, `password=` and the like. In a name, such as that of the request
 * `Token: revokeAllSessions`, words are kept. In prose they may be a passphrase.
 */
export function withoutCredentials(text: string, mask: string, kind: TextKind): string {
  const isCredential = kind === 'name' ? mayBeCredential : isUnusual;
  return text.replace(givenCredential, (whole, ...groups: (string | undefined)[]) => {
    const [scheme, credential = '', user, , name = '', value = ''] = groups;
    if (user !== undefined) return user + mask;
    if (scheme !== undefined) return isCredential(credential) ? scheme + mask : whole;
    return isSecretName(name) && isCredential(value) ? name + mask : whole;
  });
}

/** A web address without the parts that can hold a credential: the user, and the query. */
export function withoutAccess(address: string): string {
  return address.replace(/(?<=\/\/)[^/]*@|[?#].*/gs, '');
}

/** Whether a text is a web address with a password, or with a secret in its query. */
export function holdsAccess(address: string): boolean {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return false;
  const { username, password, searchParams } = new URL(address);
  const isSecret = ([key, value]: [string, string]): boolean =>
    isSecretName(key) || withoutTokens(value, '', 'prose') !== value;
  return username + password !== '' || [...searchParams].some(isSecret);
}
