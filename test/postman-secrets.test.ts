/** Masking takes a collection's secrets, and leaves its names and paths alone. */
import { expect, test } from 'vitest';
import { noKnownSecrets } from '../src/importers/postman/secrets.js';
import { expectOnVm } from './support/dart.js';
import { imported } from './support/round-trips.js';
import { serve } from './support/server.js';

const names = `x509Sha256Fingerprint md5Base64Checksum address1Line2Text s3Bucket2Region x5tS256Thumbprint
  getUserByIdAndOrgId RTCDtlsTransport QueueAccessLLSRQ listV1beta1Namespaces iso3166Alpha2Code
  p50p95p99LatencyMs last7days30daysRatio endereco1Linha2Cep oauth2_client_id_v2b3 sha256-rsa2048-signature
  URLsToPDFsByOrgID mtls-x509-v3cert1`;

const tokens = `xKqLmNpRsTuVwYzAbCdEfGh3 key_live_9fQ27HzLwjPDkrmt 3f2b8c1e-9d4a-4c7e-b1f0-6a5d2e8c9b37
  bebadee4fea25747 k8x2m9q4z7w1v5t3n6b0 eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9 AKIAEXAMPLEEXAMPLE77`;

test('a name is told from a token by its looks', () => {
  const isMasked = (word) => noKnownSecrets.isIn(word);
  expect(names.split(/\s+/).filter(isMasked)).toEqual([]);
  expect(tokens.split(/\s+/).filter((word) => !isMasked(word))).toEqual([]);
});

const collectionOf = (item, variable = []) => ({ 'c.json': JSON.stringify({ item, variable }) });
const pairs = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));
const codeOf = (app) => app.dart.map(app.read).join('');

test('names and paths stay, even if they are also the value of something like a secret', async () => {
  const form = {
    grant_type: 'refresh_token',
    token_type_hint: 'refresh_token',
    refresh_token: 'r3fresh-s3cr3t',
    sort_key: 'created_at',
    signature_method: 'hmac-sha256',
    password: 'password1',
    password1: '',
    token: 'verify_email',
    x509Sha256Fingerprint: '',
  };
  const reply = { token: 'access_token', key: 'address1', address1: 'a', md5Base64Checksum: 'b' };
  const paths = [
    'tokens/revokeAllSessions',
    'oauth/access_token',
    'auth/verify_email',
    'keys/ed25519/hmac-sha256',
    'secrets/v1beta1/created_at',
    'tokens/top10Holders',
    'users/getUserByIdAndOrgId',
  ];
  const item = [
    {
      name: 'Use refresh_token',
      request: {
        method: 'POST',
        url: '{{authServer}}/oauth/refresh_token?address1Line2Text=a',
        body: { mode: 'urlencoded', urlencoded: pairs(form) },
      },
      response: [{ code: 200, body: JSON.stringify(reply) }],
    },
    ...paths.map((path, n) => ({
      name: `Token: callTheNext${n}`,
      request: `{{authServer}}/${path}`,
    })),
  ];
  const app = imported(
    collectionOf(item, pairs({ authServer: 'https://id.example/oauth2' })),
    'postman c.json',
  );
  expect([app.warnings, /\*\*\*|s3cr3t/.exec(codeOf(app))]).toEqual([[], null]);
  const { url, requests } = await serve(() => [200, reply]);
  await expectOnVm(
    app,
    `expect(ApiClient.server(), 'https://id.example/oauth2');
    final api = ApiClient(baseUrl: '${url}').api;
    final body = UseRefreshTokenRequest.fromJson(${JSON.stringify(form)});
    final result = await api.useRefreshToken(address1Line2Text: 'a', body: body);
    expect((result as UseRefreshToken200).body.toJson(), ${JSON.stringify(reply)});
    ${paths.map((_, n) => `await api.tokenCallTheNext${n}();`).join('\n')}`,
    { libraries: 'lib/m/postman.dart' },
  );
  expect(requests.map(({ line }) => line)).toEqual([
    'POST /oauth/refresh_token?address1Line2Text=a',
    ...paths.map((path) => `GET /${path}`),
  ]);
  expect(Object.fromEntries(new URLSearchParams(requests[0].body))).toEqual(form);
});

test('a secret that stands as a name or in a path is taken out, with a warning if that is in doubt', () => {
  const [phrase, password, token] = ['correct-horse-battery', 'Hunter22', 'k8x2m9q4z7w1v5t3n6b0'];
  const item = [
    {
      name: `Log in with ${password}`,
      request: {
        url: `https://a.example/hooks/${phrase}?${token}`,
        description: `Use ${phrase}, or passwordIs${password}.`,
        auth: { type: 'bearer', bearer: pairs({ token: '{{first}}' }) },
      },
      response: [{ code: 200, body: JSON.stringify({ id: 1, [token]: 2, all: { [token]: 3 } }) }],
    },
  ];
  const variable = pairs({ first: '{{second}}', second: phrase, password });
  const app = imported(collectionOf(item, variable), 'postman c.json');
  const written = codeOf(app) + app.read('lib/m/.dartgen-import.json') + app.warnings;
  expect([phrase, password, token].filter((each) => written.includes(each))).toEqual([]);
  expect(app.fields('lib/m/log_in_with_response.dart')).toEqual(['int id', 'Map<String, int> all']);
  expect(app.warnings).toEqual([
    expect.stringContaining('{id} in /hooks/{id} replaces what may be a secret'),
    expect.stringContaining('loses a parameter whose name looks like a secret'),
    expect.stringContaining('loses a field whose key looks like a secret'),
  ]);
});
