import { ModulesContainer } from '@nestjs/core';
import { RESOLVER_NAME_METADATA, RESOLVER_TYPE_METADATA } from '@nestjs/graphql';
import { expect, it } from 'vitest';
import { ALLOWED } from '../../platform/http/decorators';
import { newFirm } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { useService } from '../../testing/service';

const service = useService();

/** Written out here, and not read from the resolvers, so that a change of access is made twice. */
const ACCESS = {
  anyone: 'signIn followSignInLink',
  'admin auditor desk manager operator': 'me signOut',
  operator: 'firms createFirm updateTenant',
  'admin auditor desk manager': `rotateOwnKey rebalances rebalance schedules calendar changes allocationReport
    positions corporateActions managerStatement`,
  'admin auditor desk': `firm managers marketDays marketData history result analysis realisedCost savings estimate
    executions scheduleRuns webhooks deliveries release bookings blotter crosses restrictions costModel adoptions`,
  'admin auditor': 'keys audit data auditVerification',
  'admin desk manager':
    'inspectFile savedMappings saveMapping deleteMapping uploadStartingPositions deleteStartingPositions',

  'admin desk': `uploadMarketData openRebalance cancelRebalance closeRound release reportFills reportFillsFile pauseSchedule
    previewFills previewFillsFile pingWebhook resendDelivery releasePreview extendRound admitManager leaveOutManager
    book bookingPreview enterCorporateAction deleteCorporateAction`,
  admin: `updateFirm liftHold createManager updateManager createKey rotateKey revokeKey acceptRebalance createSchedule
    updateSchedule deleteSchedule putClosure deleteClosure createWebhook updateWebhook deleteWebhook rotateWebhookSecret
    addRestriction liftRestriction adoptImpact undoAdoption cutBacks`,
  manager: `ownSignal ownSubmission ownResult ownSavings ownRemainder submit submitFile previewFile withdrawList decideList
    previewList ownTerms ownLastList ownLodgedList lodgeList lodgeFile unlodgeList`,
};

it('has each resolver in the table, under the roles that it names', () => {
  const declared = [...service.app.get(ModulesContainer).values()]
    .flatMap(({ providers }) => [...providers.values()])
    .filter(({ name }) => /.Resolver$/.test(String(name)))
    .flatMap(({ metatype }) => Object.values(Object.getOwnPropertyDescriptors(metatype!.prototype)))
    .map(({ value }) => value)
    .filter((method) => method.name[0] === method.name[0].toLowerCase() && isResolver(method))
    .map((method) => {
      const roles = [Reflect.getMetadata(ALLOWED, method)].flat().sort().join(' ');
      return `${Reflect.getMetadata(RESOLVER_NAME_METADATA, method) ?? method.name}: ${roles}`;
    });
  const written = Object.entries(ACCESS).flatMap(([roles, names]) =>
    names.split(/\s+/).map((name) => `${name}: ${roles}`),
  );
  expect(declared.sort()).toEqual(written.sort());
});

const isResolver = (method) =>
  [RESOLVER_TYPE_METADATA, RESOLVER_NAME_METADATA].some((key) => Reflect.hasMetadata(key, method));

it("holds a query, a mutation and a type's field to their roles", async () => {
  const { desk, managers, open } = await newFirm(service);
  const refused = [
    await graphql(desk, '{ keys { nextCursor } }'),
    await graphql(desk, 'mutation { updateFirm(input: {}) { id } }'),
    await graphql(managers[0], `{ rebalance(id: "${await open()}") { history { round } } }`),
  ];
  expect(refused.map(({ code }) => code)).toEqual(['forbidden', 'forbidden', 'forbidden']);
});
