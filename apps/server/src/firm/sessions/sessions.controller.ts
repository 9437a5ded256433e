import { Controller, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import * as schemas from '@netround/contract';
import { Allow, Answers } from '../../platform/http/decorators';
import { bearerIn } from '../keys/credentials';
import { SessionsService } from './sessions.service';

@Controller('v1/me')
export class SessionsController {
  constructor(private readonly sessions: SessionsService) {}

  @Post('sign-in-links')
  @Allow(...schemas.ROLES)
  @Answers(201, schemas.signInLink, 'Make a link that signs a browser in as this key, once, within 15 minutes')
  makeLink(@Req() { headers }: FastifyRequest) {
    return this.sessions.makeLink(bearerIn(headers)!);
  }
}
