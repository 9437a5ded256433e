import { describe, expect, it } from 'vitest';
import { newFirm } from '../../testing/firm';
import { graphql, subscribe } from '../../testing/graphql';
import { useService } from '../../testing/service';

const service = useService();

const SIGN_IN = 'mutation ($apiKey: String!) { signIn(apiKey: $apiKey) { role } }';
const FOLLOW = 'mutation ($token: String!) { followSignInLink(token: $token) { role } }';
const ME = '{ me { role } }';

const browser = (headers = {}) => ({ url: service.url, headers });
const cookieOf = (answer) => answer.headers.get('set-cookie').split(';')[0];
const signIn = async ({ options: { apiKey } }) =>
  browser({ cookie: cookieOf(await graphql(browser(), SIGN_IN, { apiKey })) });
const tokenOf = async (client) => (await client.signInLink()).split('#/sign-in/')[1];

describe('a session', () => {
  it('is an HttpOnly, SameSite cookie that expires, holds no key, and is stored hashed', async () => {
    const { apiKey } = (await newFirm(service)).desk.options;
    const answer = await graphql(browser(), SIGN_IN, { apiKey });
    expect(answer.headers.get('set-cookie')).toMatch(/Expires=.*HttpOnly; SameSite=Strict/);
    expect(cookieOf(answer)).not.toContain(apiKey);
    expect(JSON.stringify(await service.sql('SELECT * FROM "Session"'))).not.toContain(cookieOf(answer).split('=')[1]);
    expect((await graphql(browser({ cookie: cookieOf(answer) }), ME)).data).toEqual({ me: { role: 'desk' } });
  });

  it('is Secure behind HTTPS', async () => {
    const page = browser({ origin: 'https://desk.example', 'sec-fetch-site': 'same-origin' });
    const answer = await graphql(page, SIGN_IN, { apiKey: service.operator.options.apiKey });
    expect(answer.headers.get('set-cookie')).toContain('Secure');
  });

  it('is refused for an unknown key', async () => {
    const answer = await graphql(browser(), SIGN_IN, { apiKey: 'nr_unknown' });
    expect([answer.code, answer.headers.get('set-cookie')]).toEqual(['unauthenticated', null]);
  });

  it.each([
    ['its key is rotated', (firm) => firm.desk.rotateKey()],
    ['it signs out', (_, session) => graphql(session, 'mutation { signOut }')],
    [
      'it has expired',
      async (firm) => {
        await service.sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 second'`);
        await firm.open();
      },
    ],
  ])('ends, with its subscriptions, when %s', async (_, end) => {
    const firm = await newFirm(service);
    const session = await signIn(firm.desk);
    const heard = subscribe(session);
    await expect.poll(() => heard.changes, { timeout: 20_000 }).toHaveLength(1);

    await end(firm, session);
    expect((await graphql(session, ME)).code).toBe('unauthenticated');
    await expect
      .poll(() => heard.error, { timeout: 20_000 })
      .toMatchObject([{ extensions: { code: 'unauthenticated' } }]);
    expect(heard.changes).toHaveLength(1);
  });

  it('reads through REST, for downloads, and changes nothing there', async () => {
    const { headers } = await signIn((await newFirm(service)).admin);
    const log = await fetch(`${service.url}/v1/audit/export`, { headers });
    expect(await log.text()).toContain('session.started');
    expect((await fetch(`${service.url}/v1/me/sign-in-links`, { method: 'POST', headers })).status).toBe(401);
  });

  it.each([{ origin: 'http://other.example' }, { origin: 'null' }, { 'sec-fetch-site': 'same-site' }])(
    'serves no page of another origin: %o',
    async (page) => {
      const { admin } = await newFirm(service);
      const foreign = browser({ ...(await signIn(admin)).headers, ...page });
      expect((await graphql(foreign, ME)).code).toBe('cross_site_request');
      expect((await graphql(foreign, SIGN_IN, { apiKey: admin.options.apiKey })).code).toBe('cross_site_request');
      const heard = subscribe(foreign);
      await expect.poll(() => (heard.error as Error)?.message, { timeout: 20_000 }).toContain('403');
    },
  );
});

describe('a sign-in link', () => {
  it('works once, even when followed twice at once, and is stored hashed', async () => {
    const token = await tokenOf((await newFirm(service)).admin);
    expect(JSON.stringify(await service.sql('SELECT * FROM "Session"'))).not.toContain(token);
    const answers = await Promise.all([1, 2].map(() => graphql(browser(), FOLLOW, { token })));
    expect(answers.map(({ data, code }) => code ?? data.followSignInLink.role).sort()).toEqual([
      'admin',
      'unauthenticated',
    ]);
  });

  it('is no session by itself, and expires', async () => {
    const token = await tokenOf(service.operator);
    expect((await graphql(browser({ cookie: `netround_session=${token}` }), ME)).code).toBe('unauthenticated');
    await service.sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 second'`);
    expect((await graphql(browser(), FOLLOW, { token })).code).toBe('unauthenticated');
  });
});
