import { useMutation } from '@tanstack/react-query';
import type { Action } from '../api/hooks';
import { request } from '../api/request';
import { graphql } from '../generated';
import type { InspectMutation, InspectMutationVariables } from '../generated/graphql';

const INSPECT = graphql(`
  mutation Inspect($kind: FileKind!, $tradeDate: String, $file: FileInput!) {
    inspectFile(kind: $kind, tradeDate: $tradeDate, file: $file) {
      key
      sheets
      roles
      savedMapping
      warnings
      columns {
        column
        key
        header
        readAs
        values
      }
      rows {
        row
        cells
      }
      faults {
        option
      }
    }
  }
`);

export type Inspection = InspectMutation['inspectFile'];
export type InspectedColumn = Inspection['columns'][number];

/** A file's columns and first rows, even if it is refused. It stores nothing, so no screen is read again. */
export const useInspection = (): Action<Inspection, InspectMutationVariables> =>
  useMutation({
    mutationFn: async (variables: InspectMutationVariables) => (await request(INSPECT, variables)).inspectFile,
  });

export const nameOf = ({ header, column }: InspectedColumn): string => header || `Column ${column}`;
