import { Controller, Get } from '@nestjs/common';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { Reflector } from '@nestjs/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { ASSETS, list, newFirm, type TestFirm, TRADE_DATE } from '../../testing/firm';
import { call, callRoute, routesOf, useService } from '../../testing/service';
import { AccessGuard } from './access.guard';
import { Authenticator } from './authenticator';

const service = useService();

/** Written out here, and not read from the routes, so that a change of access is made twice. */
const ACCESS = {
  'GET /health/live': 'anyone',
  'GET /health/ready': 'anyone',
  'GET /metrics': 'operator',
  'GET /v1/failed-jobs': 'operator',
  'POST /v1/failed-jobs/{id}/retry': 'operator',
  'DELETE /v1/failed-jobs/{id}': 'operator',

  'GET /v1/me': 'operator admin desk manager auditor',
  'POST /v1/me/rotate': 'admin desk manager auditor',
  'POST /v1/me/sign-in-links': 'operator admin desk manager auditor',
  'POST /v1/keys': 'admin',
  'GET /v1/keys': 'admin auditor',
  'GET /v1/keys/{id}': 'admin auditor',
  'POST /v1/keys/{id}/rotate': 'admin',
  'DELETE /v1/keys/{id}': 'admin',

  'POST /v1/firms': 'operator',
  'GET /v1/firms': 'operator',
  'GET /v1/firms/{id}': 'operator',
  'PATCH /v1/firms/{id}': 'operator',
  'GET /v1/firm': 'admin desk auditor',
  'PATCH /v1/firm': 'admin',
  'DELETE /v1/firm/hold': 'admin',
  'GET /v1/cut-backs': 'admin',

  'GET /v1/restrictions': 'admin desk auditor',
  'POST /v1/restrictions': 'admin',
  'DELETE /v1/restrictions/{id}': 'admin',
  'GET /v1/cost-model': 'admin desk auditor',
  'GET /v1/cost-model/adoptions': 'admin desk auditor',
  'POST /v1/cost-model/adoptions': 'admin',
  'DELETE /v1/cost-model/adoptions/{id}': 'admin',

  'POST /v1/managers': 'admin',
  'GET /v1/managers': 'admin desk auditor',
  'GET /v1/managers/{id}': 'admin desk auditor',
  'PATCH /v1/managers/{id}': 'admin',

  'POST /v1/files/inspection': 'admin desk manager',
  'POST /v1/mappings': 'admin desk manager',
  'GET /v1/mappings': 'admin desk manager',
  'DELETE /v1/mappings/{id}': 'admin desk manager',

  'GET /v1/market-data': 'admin desk auditor',
  'GET /v1/market-data/{tradeDate}': 'admin desk auditor',
  'PUT /v1/market-data/{tradeDate}': 'admin desk',
  'PUT /v1/market-data/{tradeDate}/navs': 'admin desk',
  'PUT /v1/market-data/{tradeDate}/positions': 'admin desk',

  'POST /v1/rebalances': 'admin desk',
  'GET /v1/rebalances': 'admin desk manager auditor',
  'GET /v1/rebalances/{id}': 'admin desk manager auditor',
  'PUT /v1/lists/{tradeDate}': 'manager',
  'GET /v1/lists/{tradeDate}': 'manager',
  'DELETE /v1/lists/{tradeDate}': 'manager',
  'POST /v1/lists/{tradeDate}/preview': 'manager',
  'GET /v1/me/last-list': 'manager',
  'GET /v1/rebalances/{id}/terms': 'manager',
  'GET /v1/rebalances/{id}/inputs': 'admin desk auditor',
  'POST /v1/rebalances/{id}/cancel': 'admin desk',
  'POST /v1/rebalances/{id}/accept': 'admin',

  'GET /v1/rebalances/{id}/rounds': 'admin desk auditor',
  'POST /v1/rebalances/{id}/rounds/{round}/close': 'admin desk',
  'POST /v1/rebalances/{id}/rounds/{round}/extend': 'admin desk',
  'PUT /v1/rebalances/{id}/managers/{managerId}': 'admin desk',
  'DELETE /v1/rebalances/{id}/managers/{managerId}': 'admin desk',
  'PUT /v1/rebalances/{id}/list': 'manager',
  'DELETE /v1/rebalances/{id}/list': 'manager',
  'PUT /v1/rebalances/{id}/rounds/{round}/submission': 'manager',
  'POST /v1/rebalances/{id}/rounds/{round}/preview': 'manager',
  'GET /v1/rebalances/{id}/rounds/{round}/submission': 'manager',
  'GET /v1/rebalances/{id}/rounds/{round}/signal': 'manager',
  'GET /v1/rebalances/{id}/result': 'admin desk manager auditor',

  'POST /v1/rebalances/{id}/release': 'admin desk',
  'GET /v1/rebalances/{id}/release-preview': 'admin desk',
  'GET /v1/rebalances/{id}/orders': 'admin desk auditor',
  'GET /v1/rebalances/{id}/statement': 'admin desk auditor',
  'POST /v1/rebalances/{id}/fills': 'admin desk',
  'POST /v1/rebalances/{id}/fills/preview': 'admin desk',
  'GET /v1/rebalances/{id}/fills': 'admin desk auditor',
  'GET /v1/rebalances/{id}/allocations': 'admin desk manager auditor',
  'GET /v1/rebalances/{id}/cost': 'admin desk auditor',
  'POST /v1/rebalances/{id}/book': 'admin desk',
  'POST /v1/rebalances/{id}/book/preview': 'admin desk',
  'GET /v1/rebalances/{id}/bookings': 'admin desk auditor',
  'GET /v1/rebalances/{id}/remainder': 'manager',
  'GET /v1/rebalances/{id}/sealed/terms': 'manager',
  'GET /v1/rebalances/{id}/sealed/turn': 'manager',
  'PUT /v1/rebalances/{id}/sealed/sums/{round}': 'manager',
  'GET /v1/rebalances/{id}/sealed/result': 'manager',
  'GET /v1/rebalances/{id}/sealed/fills': 'admin desk manager',

  'GET /v1/positions': 'admin desk manager auditor',
  'PUT /v1/positions/{tradeDate}/managers/{managerId}': 'admin desk manager',
  'DELETE /v1/positions/{tradeDate}/managers/{managerId}': 'admin desk manager',
  'POST /v1/corporate-actions': 'admin desk',
  'GET /v1/corporate-actions': 'admin desk manager auditor',
  'DELETE /v1/corporate-actions/{id}': 'admin desk',
  'GET /v1/reports/statement': 'admin desk manager auditor',
  'GET /v1/reports/blotter': 'admin desk auditor',
  'GET /v1/reports/crosses': 'admin desk auditor',

  'POST /v1/schedules': 'admin',
  'GET /v1/schedules': 'admin desk manager auditor',
  'GET /v1/schedules/{id}': 'admin desk manager auditor',
  'PATCH /v1/schedules/{id}': 'admin',
  'DELETE /v1/schedules/{id}': 'admin',
  'POST /v1/schedules/{id}/pause': 'admin desk',
  'POST /v1/schedules/{id}/resume': 'admin',
  'GET /v1/schedules/{id}/runs': 'admin desk auditor',
  'GET /v1/calendar': 'admin desk manager auditor',
  'PUT /v1/calendar/closures/{tradeDate}': 'admin',
  'DELETE /v1/calendar/closures/{tradeDate}': 'admin',

  'POST /v1/webhooks': 'admin',
  'GET /v1/webhooks': 'admin desk auditor',
  'GET /v1/webhooks/{id}': 'admin desk auditor',
  'PATCH /v1/webhooks/{id}': 'admin',
  'DELETE /v1/webhooks/{id}': 'admin',
  'POST /v1/webhooks/{id}/rotate': 'admin',
  'POST /v1/webhooks/{id}/ping': 'admin desk',
  'GET /v1/webhooks/{id}/deliveries': 'admin desk auditor',
  'POST /v1/webhooks/{id}/deliveries/{deliveryId}/resend': 'admin desk',

  'GET /v1/audit': 'admin auditor',
  'GET /v1/audit/export': 'admin auditor',
  'GET /v1/audit/verification': 'admin auditor',
};

/** Valid bodies, for the routes with an id that need one. */
const BODIES = {
  'POST /v1/rebalances/{id}/fills': { fills: [] },
  'POST /v1/rebalances/{id}/fills/preview': { fills: [] },
  'PUT /v1/rebalances/{id}/sealed/sums/{round}': { sum: '', seat: 0, step: 'keys', payload: '' },
  'POST /v1/rebalances/{id}/accept': { reason: 'checked' },
  'POST /v1/rebalances/{id}/rounds/{round}/extend': { seconds: 60 },
  'POST /v1/rebalances/{id}/rounds/{round}/preview': list({ AAA: 0.01 }),
  'PUT /v1/rebalances/{id}/rounds/{round}/submission': list({ AAA: 0.01 }),
};

const people = (firm: TestFirm) => ({
  admin: firm.admin,
  desk: firm.desk,
  manager: firm.managers[0],
  auditor: firm.auditor,
});

describe('every route against every role', () => {
  it('has each route in the table', async () => {
    expect((await routesOf(service)).sort()).toEqual(Object.keys(ACCESS).sort());
  });

  it('lets in the roles that a route names, and no others', async () => {
    let firm = await newFirm(service);
    for (const [route, roles] of Object.entries(ACCESS)) {
      const callers = { ...people(firm), operator: service.operator, stranger: service.operator.withKey('nr_unknown') };
      for (const [role, client] of Object.entries(callers)) {
        const { status } = await callRoute(client, route, { round: 0, tradeDate: TRADE_DATE });
        const refusal = role === 'stranger' ? 401 : 403;
        if (roles === 'anyone' || roles.split(' ').includes(role)) {
          expect([200, 201, 204, 400, 404], `${role}: ${route}`).toContain(status);
        } else {
          expect(status, `${role}: ${route}`).toBe(refusal);
        }
      }
      if (route === 'POST /v1/me/rotate') firm = await newFirm(service);
    }
  });

  it('asks for a key when there is none', async () => {
    const response = await fetch(`${service.url}/v1/rebalances`);
    expect(response.status).toBe(401);
    expect(response.headers.get('www-authenticate')).toBe('Bearer');
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(await response.json()).toMatchObject({ status: 401, code: 'unauthenticated' });
  });

  it('closes a route that names no roles', async () => {
    @Controller()
    class Forgetful {
      @Get()
      route() {}
    }
    const { admin } = await newFirm(service);
    const request = { headers: { authorization: `Bearer ${admin.options.apiKey}` } };
    const context = new ExecutionContextHost([request], Forgetful, Forgetful.prototype.route);
    context.setType('http');
    const guard = new AccessGuard(new Reflector(), service.app.get(Authenticator));
    await expect(guard.canActivate(context)).rejects.toMatchObject({ code: 'forbidden' });
  });
});

describe('another firm', () => {
  let ours: TestFirm, theirs: TestFirm, ids: Record<string, string>;
  beforeAll(async () => {
    [ours, theirs] = [await newFirm(service), await newFirm(service)];
    await ours.desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });
    ids = { rebalances: await ours.open(), managers: ours.managers[0].id, keys: ours.managers[0].keyId };
  });

  it('gets 404 for each of our ids, and changes nothing', async () => {
    const before = await ours.admin.audit();
    let tried = 0;
    for (const [route, roles] of Object.entries(ACCESS)) {
      const id = ids[route.split('/')[2]];
      if (!id || !route.includes('{id}')) continue;
      for (const role of roles.split(' ')) {
        const { status } = await callRoute(people(theirs)[role], route, { id, round: 0 }, BODIES[route]);
        expect(status, `${role}: ${route}`).toBe(404);
        tried++;
      }
    }
    expect(tried).toBeGreaterThanOrEqual(30);
    expect(await ours.admin.audit()).toEqual(before);
  });

  it('sees nothing of ours in its lists', async () => {
    expect((await theirs.desk.rebalances()).items).toEqual([]);
    expect((await call(theirs.desk, 'GET', `/v1/market-data/${TRADE_DATE}`)).status).toBe(404);
    const seen = JSON.stringify([await theirs.admin.audit(), await theirs.admin.managers(), await theirs.admin.keys()]);
    for (const id of [ours.id, ...Object.values(ids)]) expect(seen).not.toContain(id);
  });

  it('cannot name our manager in a key or an invitation', async () => {
    const key = theirs.admin.createKey({ name: 'x', role: 'manager', managerId: ids.managers });
    await expect(key).rejects.toMatchObject({ status: 404 });
    await expect(theirs.open({ managers: [{ id: ids.managers }] })).rejects.toMatchObject({ code: 'unknown_manager' });
  });
});
