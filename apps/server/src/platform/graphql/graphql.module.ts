import type { IncomingMessage } from 'node:http';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { MercuriusDriver, type MercuriusDriverConfig } from '@nestjs/mercurius';
import { type DocumentNode, type GraphQLSchema, parse, print, validate } from 'graphql';
import type { MercuriusContext } from 'mercurius';
import { isCrossSite } from '../http/cross-site';
import { Problem } from '../problem';
import { formatErrors, graphqlError, requestIn } from './errors';
import { assertWithinLimits, MAX_TOKENS } from './limits';

const KEEP_ALIVE_MS = 25_000;

/** Mercurius does not validate what arrives over a socket. */
function checkSubscription(schema: GraphQLSchema, document: DocumentNode, context: MercuriusContext): void {
  try {
    const [fault] = validate(schema, parse(print(document), { maxTokens: MAX_TOKENS }));
    if (fault) throw fault;
  } catch (error) {
    throw graphqlError(new Problem('invalid_request', (error as Error).message), requestIn(context));
  }
}

const greeted = new WeakSet<object>();

/** Mercurius starts a keep-alive timer at each `connection_init`, and stops only the last. Throwing closes the socket. */
function greetOnce(socket: object): object {
  if (greeted.has(socket)) throw new Problem('invalid_request', 'A socket sent connection_init twice.');
  greeted.add(socket);
  return {};
}

/** The second door to the services, at /graphql. Each feature brings its own resolver. */
@Module({
  imports: [
    GraphQLModule.forRoot<MercuriusDriverConfig>({
      driver: MercuriusDriver,
      autoSchemaFile: true,
      sortSchema: true,
      graphiql: false,
      // A field's resolver is closed unless it names its roles, as a route is.
      fieldResolverEnhancers: ['guards'],
      graphql: { parseOptions: { maxTokens: MAX_TOKENS } },
      // Its cache is keyed by a query's text, which can hold a key or a list.
      cache: false,
      errorFormatter: formatErrors,
      subscription: {
        keepAlive: KEEP_ALIVE_MS,
        context: greetOnce,
        verifyClient: ({ req }: { req: IncomingMessage }, admit: (ok: boolean, status?: number) => void) =>
          admit(!isCrossSite(req.headers), 403),
      },
      hooks: {
        preExecution: (schema, document, _context, variables) =>
          Promise.resolve(assertWithinLimits(schema, document, variables)),
        preSubscriptionExecution: (schema, document, context) =>
          Promise.resolve(checkSubscription(schema, document, context)),
      },
    }),
  ],
})
export class GraphqlModule {}
