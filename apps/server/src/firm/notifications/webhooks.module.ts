import { Module } from '@nestjs/common';
import { Config } from '../../platform/config';
import { RebalancesModule } from '../../trading/rebalances/rebalances.module';
import { AddressGuard } from './address-guard';
import { DeliverJob } from './deliver.job';
import { DeliveriesService } from './deliveries.service';
import { DeliveryRepository } from './delivery.repository';
import { WebhookRepository } from './webhook.repository';
import { WebhooksController } from './webhooks.controller';
import { WebhooksResolver } from './webhooks.resolver';
import { WebhooksService } from './webhooks.service';

const services = [WebhooksService, DeliveriesService];
const guard = {
  provide: AddressGuard,
  inject: [Config],
  useFactory: ({ env }: Config) => new AddressGuard(env.NETROUND_WEBHOOK_NETWORKS),
};

@Module({
  imports: [RebalancesModule],
  controllers: [WebhooksController],
  providers: [WebhookRepository, DeliveryRepository, ...services, guard, DeliverJob, WebhooksResolver],
  exports: services,
})
export class WebhooksModule {}
