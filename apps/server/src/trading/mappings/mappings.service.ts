import { Injectable } from '@nestjs/common';
import {
  type FileKind,
  MAX_SAVED_MAPPINGS,
  type NewMapping,
  type Page,
  type PageQuery,
  type SavedMapping,
} from '@netround/contract';
import { checkMapping, TableError } from '@netround/tables';
import type { Agent } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { MappingRepository, type StoredMapping } from './mapping.repository';

type Owner = Agent & { readonly heldSince?: Date };

/** Mappings that are kept for the next file with the same headers. One can quote a list's cells, so it is as private. */
@Injectable()
export class MappingsService {
  constructor(
    private readonly stored: MappingRepository,
    private readonly transactions: FirmTransactions,
  ) {}

  /** Replaces any that the owner had for those headers. */
  save(owner: Owner, { kind, key, mapping: written }: NewMapping): Promise<SavedMapping> {
    if ((kind === 'list') !== (owner.role === 'manager')) {
      throw new Problem(
        'forbidden',
        'A manager saves mappings of the kind list, and the desk those of the other kinds.',
      );
    }
    const mapping = checked(kind, written);
    return this.transactions.run(owner, async (tx) => {
      await this.stored.deleteForHeaders(owner, kind, key);
      if ((await this.stored.count(owner)) >= MAX_SAVED_MAPPINGS) {
        throw new Problem(
          'too_many',
          `You have reached the limit of ${MAX_SAVED_MAPPINGS} saved mappings. Delete one first.`,
        );
      }
      const row = await this.stored.add(owner, { kind, key, mapping }, tx.now);
      // Not the key: a guess at the headers could be checked against it.
      tx.record('mapping.saved', null, { mappingId: row.id, kind });
      return viewOf(owner, row);
    });
  }

  async list(owner: Owner, query: PageQuery): Promise<Page<SavedMapping>> {
    return toPage(await this.stored.page(owner, query), query, (row) => viewOf(owner, row));
  }

  async ofKind(owner: Owner, kind: FileKind): Promise<SavedMapping[]> {
    return (await this.stored.ofKind(owner, kind)).map((row) => viewOf(owner, row));
  }

  delete(owner: Owner, id: string): Promise<SavedMapping> {
    return this.transactions.run(owner, async (tx) => {
      const row = await this.stored.delete(owner, id);
      tx.record('mapping.deleted', null, { mappingId: id, kind: row.kind });
      return viewOf(owner, row);
    });
  }
}

/** The mapping as compact JSON, in which nothing is left that PostgreSQL's text cannot hold. */
function checked(kind: FileKind, mapping: string): string {
  try {
    checkMapping(kind, mapping);
  } catch (error) {
    if (error instanceof TableError)
      throw Problem.of('invalid_mapping', [{ field: 'mapping', message: error.message }]);
    throw error;
  }
  const compact = JSON.stringify(JSON.parse(mapping || '{}'));
  if (compact === '{}') throw Problem.of('invalid_mapping', [{ field: 'mapping', message: 'must name a column' }]);
  return compact;
}

function viewOf({ role, heldSince }: Owner, { id, kind, key, mapping, savedAt }: StoredMapping): SavedMapping {
  const isWithheld = role === 'manager' && heldSince !== undefined && savedAt < heldSince;
  return { id, kind: kind as FileKind, key, mapping: isWithheld ? null : mapping, savedAt: savedAt.toISOString() };
}
