import { Injectable } from '@nestjs/common';
import type { FileKind, NewMapping, PageQuery } from '@netround/contract';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type StoredMapping = Row.SavedMapping;

/** A manager's mappings are its own. The others are the desk's, which admins share. */
const ownedBy = ({ firmId, managerId }: Agent): Pick<StoredMapping, 'firmId' | 'managerId'> => ({
  firmId,
  managerId: managerId ?? null,
});

@Injectable()
export class MappingRepository {
  constructor(private readonly db: Database) {}

  add(owner: Agent, mapping: NewMapping, savedAt: Date): Promise<StoredMapping> {
    return this.db.tables.savedMapping.create({ data: { ...ownedBy(owner), ...mapping, savedAt } });
  }

  count(owner: Agent): Promise<number> {
    return this.db.tables.savedMapping.count({ where: ownedBy(owner) });
  }

  ofKind(owner: Agent, kind: FileKind): Promise<StoredMapping[]> {
    return this.db.tables.savedMapping.findMany({ where: { ...ownedBy(owner), kind } });
  }

  page(owner: Agent, query: PageQuery): Promise<StoredMapping[]> {
    return this.db.tables.savedMapping.findMany(pageArguments(ownedBy(owner), query));
  }

  async delete(owner: Agent, id: string): Promise<StoredMapping> {
    const found = await this.db.tables.savedMapping.findFirst({ where: { ...ownedBy(owner), id } });
    if (!found) throw notFound('saved mapping', id);
    return this.db.tables.savedMapping.delete({ where: { id } });
  }

  async deleteForHeaders(owner: Agent, kind: FileKind, key: string): Promise<void> {
    await this.db.tables.savedMapping.deleteMany({ where: { ...ownedBy(owner), kind, key } });
  }
}
