import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { DeliveriesService } from './deliveries.service';
import { WebhooksService } from './webhooks.service';

@Controller('v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Post()
  @Allow('admin')
  @Answers(201, schemas.webhookWithSecret, 'Add a webhook, and get its secret')
  create(@Caller() admin: StaffCaller, @Body({ schema: schemas.newWebhook }) webhook: api.NewWebhook) {
    return this.webhooks.create(admin, webhook);
  }

  @Get()
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.page(schemas.webhookView), 'List the webhooks')
  list(@Caller() caller: StaffCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.webhooks.list(caller, query);
  }

  @Get(':id')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.webhookView, 'Read a webhook')
  get(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.webhooks.get(caller, id);
  }

  @Patch(':id')
  @Allow('admin')
  @Answers(200, schemas.webhookView, 'Change, pause or resume a webhook')
  update(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.webhookChange }) change: api.WebhookChange,
  ) {
    return this.webhooks.update(admin, id, change);
  }

  @Delete(':id')
  @Allow('admin')
  @Answers(200, schemas.webhookView, 'Delete a webhook, with its delivery log')
  delete(@Caller() admin: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.webhooks.delete(admin, id);
  }

  @Post(':id/rotate')
  @Allow('admin')
  @Answers(201, schemas.webhookWithSecret, "Replace a webhook's secret")
  rotateSecret(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.secretRotation }) rotation: api.SecretRotation,
  ) {
    return this.webhooks.rotateSecret(admin, id, rotation);
  }

  @Post(':id/ping')
  @Allow('admin', 'desk')
  @Answers(201, schemas.deliveryView, 'Send a test message')
  ping(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.deliveries.ping(caller, id);
  }

  @Get(':id/deliveries')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.page(schemas.deliveryView), "Read a webhook's delivery log, newest first")
  log(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.deliveryQuery }) query: api.DeliveryQuery,
  ) {
    return this.deliveries.list(caller, id, query);
  }

  @Post(':id/deliveries/:deliveryId/resend')
  @Allow('admin', 'desk')
  @Answers(200, schemas.deliveryView, 'Send a delivery again')
  resend(@Caller() caller: StaffCaller, @Param({ schema: schemas.deliveryRef }) ref: api.DeliveryRef) {
    return this.deliveries.resend(caller, ref);
  }
}
