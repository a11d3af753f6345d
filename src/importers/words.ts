/** Tells a name that a person wrote, such as `x509Sha256Fingerprint`, from a random token or id. */

/** For each letter from a to z, the letters that often follow it in words. */
const followers =
  `bcdfgiklmnprstuvwxyz aeijlorsuy acehikloqrstuy adegilmorsuvy abcdefgilmnopqrstuvwxy
  aefilorstuy aeghilmnorsu aeiortuy abcdefgklmnoprstvxz aeou aeinsu adefilostuy abeimopsuy
  acdefgiklnostuvy abcdefgiklmnoprstuvwxy adehiloprstuy u abcdefgiklmnoprstuvy acehiklmopstuwy
  acehilorstuwy abcdefgilmnprst aeio aehinors aceipt elmnops aeio`.split(/\s+/);

/** Terms of the trade that have digits, or too few vowels to pass for words. */
const terms =
  /(?:sha|rsa|aes|erc|iso|utf|crc|pkcs|base|ipv|oauth|saml|fido|web|ecdsa|tls|u?int|float)-?\d{1,5}|x509|md5|ed25519|secp\d{3}[kr]1|[ehpr]s(?:256|384|512)|v\d{1,2}(?:p\d)?(?:alpha|beta)\d?|2fa|3ds2?|ec2|k8s|i18n|l10n|b2[bc]|p2p|u2f|https?|html|json|jwks?|hmac|uuid|csrf|mtls|smtp|xlsx/gi;

const shortWords = new Set(
  `as at by db do id if in ip is me my no of ok on or os qr to ui up us
  aws cdn cms crm css csv cvc cvv dns fcm gcm gcp gps jwt kms kyc mfa msg nft otp pdf pwd sdk sms sql
  src ssh ssl ssn tcp tls ttl txn udp vpc vpn xml`.split(/\s+/),
);

/** Cuts `getHTTPUrlIDs2` into `get`, `HTTP`, `Url` and `IDs`. */
export function piecesOf(text: string): string[] {
  return text.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
}

function rarePairsIn(piece: string): number {
  const word = piece.toLowerCase();
  return [...word.slice(1)].filter(
    (letter, index) => !followers[word.charCodeAt(index) - 97]?.includes(letter),
  ).length;
}

function isWord(piece: string): boolean {
  if (shortWords.has(piece.replace(/(?<=[A-Z]{2})s$/, '').toLowerCase())) return true;
  // Compounds, and languages other than English, have a few rare pairs.
  return (
    /[aeiouy]/i.test(piece) && piece.length >= 3 && rarePairsIn(piece) <= (piece.length - 2) / 3
  );
}

/** The text without terms such as `sha256`. Any digit that is left is a number of its own. */
export function withoutTerms(text: string): string {
  return text.replace(terms, ' ');
}

/** Whether most of a run of letters and digits is in words. */
function isMostlyWords(run: string): boolean {
  const rest = withoutTerms(run);
  const pieces = piecesOf(rest);
  // Chance hardly ever spells a long word with a capital, as in `x5tS256Thumbprint`.
  const plain = pieces.filter(
    (piece) => /^[A-Z][a-z]{5}/.test(piece) && rarePairsIn(piece) <= (piece.length - 6) / 3,
  );
  if (plain.join('').length >= run.length * 0.3) return true;
  const oddLetters = pieces.filter((piece) => !isWord(piece)).join('').length;
  const digits = rest.replace(/\D/g, '').length;
  const numbers = rest.match(/\d+/g)?.length ?? 0;
  return oddLetters + digits / 2 + numbers <= run.length * 0.36;
}

export function readsAsWords(text: string): boolean {
  const runs = text.match(/[A-Za-z\d]+/g) ?? [];
  // Short parts such as `v2`, `x` and `2024` are common in names, so they count only in the whole.
  const odd = runs.filter((run) => !isMostlyWords(run));
  return (
    runs.length > 0 &&
    odd.every((run) => run.length < 12 && !/^(?=.{8}).*\d[a-z]+\d/i.test(run)) &&
    odd.join('').length <= runs.join('').length * 0.5
  );
}
