import type { Cut } from "../api/types";
import type { Pen } from "../plots/paint";
import { flagName, flagNote, flagTone } from "./words";

/** Fc is F with the subscript c. */
export const splitSymbol = (symbol: string): [string, string] =>
  /^(\p{L}[a-z0]|F(fn|tan)|ftp|mff|k([cfp]|ff)1\.1|K([tfpra]|ff)[ce])$/u.test(symbol) && !symbol.startsWith("Δ")
    ? [symbol.charAt(0), symbol.slice(1)]
    : [symbol, ""];

export function Sym({ symbol, colour }: { symbol: string; colour?: string }) {
  const [letter, subscript] = splitSymbol(symbol);
  return (
    <span class="symbol" style={colour && { color: `var(--${colour})` }}>
      {letter}
      {subscript && <sub>{subscript}</sub>}
    </span>
  );
}

/** Text with symbols among its words. */
export const Words = ({ text }: { text: string }) =>
  text.split(/( )/).map((word, i) => (/^(F[a-z]|Ffn|\p{L}0)$/u.test(word) ? <Sym key={i} symbol={word} /> : word));

export function Swatch({ colour, dashed, pale }: Pen) {
  return (
    <span
      class="swatch"
      style={{ borderColor: `var(--${colour})`, borderTopStyle: dashed ? "dotted" : "solid", opacity: pale ? 0.4 : 1 }}
    />
  );
}

export const SimulatedTag = () => <span class="tag staged">Simulated</span>;

/** A cut's flags, and whether it is left out of fits. */
export function Flags({ cut }: { cut: Cut }) {
  return (
    <>
      {cut.excluded && <span class="tag">Excluded</span>}
      {cut.flags.map((flag) => (
        <span key={flag} class={`tag ${flagTone(flag)}`} title={flagNote(cut, flag)}>
          {flagName(flag)}
        </span>
      ))}
    </>
  );
}
