import { Button, type ButtonProps, Group, Modal, Stack } from '@mantine/core';
import { createContext, type ReactNode, use, useState } from 'react';
import type { Action } from '../api/hooks';
import { Refusal } from './states';

const Close = createContext<(() => void) | undefined>(undefined);

/** Closes the dialog that the caller is in, if it is in one. */
export const useClose = () => use(Close);

/** How long typing must pause before a preview follows it. */
export const TYPING_MS = 400;

export const ROW_BUTTON = { variant: 'subtle', size: 'compact-xs' } as const;

interface DialogProps extends ButtonProps {
  label: string;
  title?: string;
  width?: number;
  children: ReactNode;
}

/** A button, and the dialog that it opens. Its content starts afresh each time. */
export function DialogButton({ label, title = label, width = 460, children, ...button }: DialogProps) {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Modal opened={isOpen} onClose={close} title={title} size={width} closeOnClickOutside={false}>
        <Close value={close}>{children}</Close>
      </Modal>
    </>
  );
}

interface FormProps<Data, Variables> {
  action: Action<Data, Variables>;
  variables: NoInfer<Variables>;
  submit: string;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** Runs an action, shows the service's refusal if there is one, and closes the dialog that it may be in. */
export function ActionForm<Data, Variables>({
  action,
  variables,
  submit,
  danger,
  disabled,
  children,
}: FormProps<Data, Variables>) {
  const close = useClose();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!disabled) action.mutate(variables, { onSuccess: close });
      }}
    >
      <Stack gap={14}>
        {children}
        <Refusal error={action.error} />
        <Group justify="flex-end" gap={8}>
          {close && (
            <Button variant="default" onClick={close}>
              Back
            </Button>
          )}
          <Button type="submit" color={danger ? 'red' : undefined} loading={action.isPending} disabled={disabled}>
            {submit}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** For a number that may be typed with commas. By default a comma would become its decimal point: 2,000 would be 2. */
export const WITH_COMMAS = { thousandSeparator: true, allowedDecimalSeparators: ['.'] };

/** A number field holds text while it is empty or half typed. */
export type Typed = number | string;

/** What a number field holds, divided by `scale`. Rounded, so that 7% is 0.07 and not a neighbour of it. */
export const typed = (value: Typed, scale = 1): number | undefined =>
  value === '' ? undefined : Number((Number(value) / scale).toPrecision(15));

export const toTyped = (value: number | null | undefined, scale = 1): Typed =>
  value == null ? '' : Number((value * scale).toPrecision(15));

export const symbolsIn = (text: string): string[] =>
  text
    .split(/[,;\n]/)
    .map((symbol) => symbol.trim())
    .filter(Boolean);
