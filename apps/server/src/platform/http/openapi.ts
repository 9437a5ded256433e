import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { VERSION } from '../package';

const UNSTATED =
  'Beyond what the schemas can state, no list may repeat a symbol, name or id; a key has a `managerId` exactly if its ' +
  'role is `manager`; and a rebalance that is sent as a file needs `tradeDate` in the query.';

/** Serves the OpenAPI document and its page. Both come from the schemas that validate the routes. */
export function serveOpenApi(app: INestApplication): void {
  const base = new DocumentBuilder()
    .setTitle('netround')
    .setDescription("Nets the trade lists of a fund's portfolio managers, and prices the net back to them. " + UNSTATED)
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .build();
  SwaggerModule.setup('docs', app, () => addConventions(SwaggerModule.createDocument(app, base)), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'netround API',
    swaggerOptions: { validatorUrl: null },
  });
}

/** What holds for every route: its roles in words, files as bytes, problems under their own media type, and Idempotency-Key on a POST. */
function addConventions(document: OpenAPIObject): OpenAPIObject {
  for (const path of Object.values(document.paths)) {
    for (const operation of [path.get, path.post, path.put, path.patch, path.delete]) {
      if (!operation) continue;
      const roles = (operation as { 'x-roles'?: string[] })['x-roles'];
      if (roles) operation.description = `Roles: ${roles.join(', ')}.`;
      const bodies = operation.requestBody && 'content' in operation.requestBody ? operation.requestBody.content : {};
      for (const type of Object.keys(bodies)) {
        if (type !== 'application/json') bodies[type] = { schema: { type: 'string', format: 'binary' } };
      }
      const success = operation.responses[200] as { content: Record<string, unknown> };
      for (const type of (operation as { 'x-files'?: string[] })['x-files'] ?? []) {
        success.content[type] = { schema: { type: 'string' } };
      }
      const problem = operation.responses.default;
      if (problem && 'content' in problem && problem.content) {
        problem.content = { 'application/problem+json': Object.values(problem.content)[0] };
      }
    }
    path.post?.parameters?.push({
      name: 'Idempotency-Key',
      in: 'header',
      description: 'Repeating the request with the same key, within 48 hours, gives the first answer again.',
      schema: { type: 'string', minLength: 1, maxLength: 255 },
    });
  }
  return document;
}
