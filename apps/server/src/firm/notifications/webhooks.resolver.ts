import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { DeliveriesService } from './deliveries.service';
import { WebhooksService } from './webhooks.service';

objectType('DeliveryAttempt', schemas.deliveryAttempt);
const Webhook = objectType('Webhook', schemas.webhookView);
const WebhookPage = pageType('WebhookPage', schemas.webhookView);
const WebhookWithSecret = objectType('WebhookWithSecret', schemas.webhookWithSecret);
const Delivery = objectType('Delivery', schemas.deliveryView);
const DeliveryPage = pageType('DeliveryPage', schemas.deliveryView);

@Resolver()
export class WebhooksResolver {
  constructor(
    private readonly service: WebhooksService,
    private readonly log: DeliveriesService,
  ) {}

  @Query(() => WebhookPage)
  @Allow('admin', 'desk', 'auditor')
  webhooks(@Caller() caller: StaffCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.list(caller, query);
  }

  @Query(() => DeliveryPage, { description: "A webhook's deliveries, newest first." })
  @Allow('admin', 'desk', 'auditor')
  deliveries(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.deliveryQuery) query: api.DeliveryQuery,
  ) {
    return this.log.list(caller, id, query);
  }

  @Mutation(() => WebhookWithSecret)
  @Allow('admin')
  createWebhook(@Caller() admin: StaffCaller, @Input('NewWebhook', schemas.newWebhook) webhook: api.NewWebhook) {
    return this.service.create(admin, webhook);
  }

  @Mutation(() => Webhook)
  @Allow('admin')
  updateWebhook(
    @Caller() admin: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('WebhookChange', schemas.webhookChange) change: api.WebhookChange,
  ) {
    return this.service.update(admin, id, change);
  }

  @Mutation(() => Webhook)
  @Allow('admin')
  deleteWebhook(@Caller() admin: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.delete(admin, id);
  }

  @Mutation(() => WebhookWithSecret)
  @Allow('admin')
  rotateWebhookSecret(
    @Caller() admin: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.secretRotation.unwrap()) rotation: api.SecretRotation,
  ) {
    return this.service.rotateSecret(admin, id, rotation);
  }

  @Mutation(() => Delivery, { description: 'Send a test message.' })
  @Allow('admin', 'desk')
  pingWebhook(@Caller() caller: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.log.ping(caller, id);
  }

  @Mutation(() => Delivery)
  @Allow('admin', 'desk')
  resendDelivery(@Caller() caller: StaffCaller, @Ref(schemas.deliveryRef) ref: api.DeliveryRef) {
    return this.log.resend(caller, ref);
  }
}
