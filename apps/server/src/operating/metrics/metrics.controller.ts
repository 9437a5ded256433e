import { Controller, Get, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { problem } from '@netround/contract';
import { Allow } from '../../platform/http/decorators';
import { MetricsService } from './metrics.service';

@Controller('metrics')
export class MetricsController {
  constructor(private readonly metrics: MetricsService) {}

  @Get()
  @Allow('operator')
  @ApiOperation({ summary: "This process's metrics, for Prometheus" })
  @ApiResponse({ status: 200, content: { 'text/plain': { schema: { type: 'string' } } }, description: 'Success.' })
  @ApiResponse({ status: 'default', standardSchema: problem, description: 'A problem document.' })
  async scrape(@Res() reply: FastifyReply): Promise<void> {
    const text = await this.metrics.scrape();
    await reply.type(prometheusContentType).send(text);
  }
}
