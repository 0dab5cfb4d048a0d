import type { Series } from './plot';

export interface ChartTheme {
  font: string;
  text: string;
  faint: string;
  line: string;
  panel: string;
  colourOf(colour: Series['colour']): string;
}

/** Red and green are left out: they mean a verdict. */
const PALETTES = {
  light: ['#3b54d6', '#c25e00', '#0b7f8c', '#9c36b5', '#6b6f1a', '#b0306e'],
  dark: ['#8c9eff', '#ffa94d', '#4fd0de', '#dd9bf0', '#cdd36a', '#f58fbf'],
};

/** The page's colours as they are now. */
export function currentTheme(): ChartTheme {
  const style = getComputedStyle(document.documentElement);
  const variable = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const palette = PALETTES[style.colorScheme === 'dark' ? 'dark' : 'light'];
  return {
    font: 'Inter Variable, sans-serif',
    text: variable('text'),
    faint: variable('line-strong'),
    line: variable('line'),
    panel: variable('panel'),
    colourOf: (colour) => (typeof colour === 'number' ? palette[colour % palette.length] : variable(colour)),
  };
}
