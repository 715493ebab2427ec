/** A canvas cannot read CSS variables, so these fetch the theme's values for it. */

export const paint = (token: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${token}`).trim();

/** The tokens are six hex digits, to which the opacity adds two. */
export const tint = (token: string, opacity: number): string =>
  paint(token) +
  Math.round(opacity * 255)
    .toString(16)
    .padStart(2, "0");

export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

export const font = (pixels: number, weight = 400): string =>
  `${weight} ${Math.round(pixels)}px ${getComputedStyle(document.body).fontFamily}`;

/** How a quantity is drawn: a colour token of theme.css, and dashes for the normal force of a pair. */
export interface Pen {
  colour: string;
  dashed?: boolean;
  /** For a line that is only there to compare with. */
  pale?: boolean;
}

export const ink = ({ colour, pale }: Pen): string => tint(colour, pale ? 0.4 : 1);
