import { createTheme, type CSSVariablesResolver } from '@mantine/core';

/** Every pair of text and ground here has a contrast of 4.5 or more. */
export const PALETTES = {
  light: {
    canvas: '#f4f5f7',
    panel: '#ffffff',
    raised: '#f8f9fb',
    line: '#e1e4ea',
    text: '#171c26',
    dim: '#5b6474',
    accent: '#2a5fd0',
    good: '#0b7360',
    warn: '#945700',
    bad: '#be2f2f',
    sell: '#b04e0c',
    muted: '#a9b2c1',
    rounds: '#14a088',
  },
  dark: {
    canvas: '#0e1117',
    panel: '#161a22',
    raised: '#1b202a',
    line: '#282f3c',
    text: '#e3e7ee',
    dim: '#98a2b4',
    accent: '#74a2ff',
    good: '#45c9ad',
    warn: '#e8b04e',
    bad: '#ff8a84',
    sell: '#f2a066',
    muted: '#556074',
    rounds: '#35bda1',
  },
};
export type Palette = typeof PALETTES.light;

const small = { defaultProps: { size: 'xs' } };

// prettier-ignore
export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontSizes: { xs: '12.5px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  defaultRadius: 5,
  primaryColor: 'brand',
  primaryShade: 6,
  respectReducedMotion: true,
  colors: {
    brand: ['#edf3ff', '#dae5fb', '#b3c9f5', '#8fb3ff', '#74a2ff', '#4879e3', '#2a5fd0', '#2352b8', '#1c459d', '#153780'],
    red: ['#fff0f0', '#fcdcdc', '#f5b5b5', '#ffa39e', '#ff8a84', '#db4a4a', '#be2f2f', '#a72727', '#8f1f1f', '#761818'],
    dark: ['#e3e7ee', '#c0c7d4', '#98a2b4', '#7d889c', '#343d4d', '#262d3a', '#1b202a', '#161a22', '#11151c', '#0e1117'],
  },
  components: {
    ...Object.fromEntries(
      ['Button', 'TextInput', 'PasswordInput', 'NativeSelect', 'Textarea', 'Checkbox', 'SegmentedControl'].map((name) => [name, small]),
    ),
    NumberInput: { defaultProps: { size: 'xs', hideControls: true, clampBehavior: 'none' } },
    Modal: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' }, transitionProps: { duration: 0 } } },
  },
});

const variablesOf = (palette: Palette): Record<string, string> => ({
  ...Object.fromEntries(Object.entries(palette).map(([name, colour]) => [`--${name}`, colour])),
  '--mantine-color-text': palette.text,
  '--mantine-color-dimmed': palette.dim,
  '--mantine-color-placeholder': palette.dim,
  '--mantine-color-error': palette.bad,
  '--mantine-color-anchor': palette.accent,
  '--mantine-color-brand-light-color': palette.accent,
});

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: variablesOf(PALETTES.light),
  dark: variablesOf(PALETTES.dark),
});
