import { GraphQLSchemaHost } from '@nestjs/graphql';
import { printSchema } from 'graphql';
import { expect, it } from 'vitest';
import { useService } from '../../testing/service';
import { packagePath } from '../package';

const service = useService();

it('has the committed schema, which "npm run schema" brings up to date', async () => {
  const { schema } = service.app.get(GraphQLSchemaHost);
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot(packagePath('apps', 'server', 'schema.graphql'));
});
