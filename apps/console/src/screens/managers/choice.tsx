import { NativeSelect } from '@mantine/core';
import { useEffect } from 'react';
import { usePaged } from '../../api/hooks';
import { graphql } from '../../generated';

const NAMES = graphql(`
  query ManagerNames($cursor: ID) {
    page: managers(cursor: $cursor, limit: 500) {
      items {
        id
        name
        active
      }
      nextCursor
    }
  }
`);

export interface Named {
  id: string;
  name: string;
}

interface Props {
  label: string;
  /** What it is called when no manager is chosen. */
  nobody: string;
  value?: Named;
  onChange: (manager?: Named) => void;
}

/** Any manager that the firm has had, since an inactive one keeps its history. For the firm's staff. */
export function ManagerChoice({ label, nobody, value, onChange }: Props) {
  const { data: managers = [], more } = usePaged(NAMES, {}, /^manager\./);
  const loadMore = more?.load;
  useEffect(() => void loadMore?.(), [loadMore, managers.length]);
  return (
    <NativeSelect
      label={label}
      maw={240}
      value={value?.id ?? ''}
      data={[
        { value: '', label: nobody },
        ...managers.map(({ id, name, active }) => ({ value: id, label: active ? name : `${name} (inactive)` })),
      ]}
      onChange={({ target }) => onChange(managers.find(({ id }) => id === target.value))}
    />
  );
}
