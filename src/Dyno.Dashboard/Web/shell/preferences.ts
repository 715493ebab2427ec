import { computed, effect, type Signal, signal } from "@preact/signals";

/** A value that this browser remembers. `read` gets the stored text, or null if there is none. */
function remembered<T extends string>(name: string, read: (stored: string | null) => T): Signal<T> {
  const key = `dyno.${name}`;
  const choice = signal(read(null));
  try {
    choice.value = read(localStorage.getItem(key));
    effect(() => localStorage.setItem(key, choice.value));
  } catch {
    // Where storage is forbidden, the choice lasts until the page is closed.
  }
  return choice;
}

/** The first choice is the default. */
function oneOf<T extends string>(...choices: [T, ...T[]]) {
  return (stored: string | null): T => choices.find((known) => known === stored) ?? choices[0];
}

export const unitSystem = remembered("units", oneOf("metric", "imperial"));
export const themeChoice = remembered("theme", oneOf("system", "light", "dark"));
/** In mm, as typed: the server checks it. One column of a journal is the default. */
export const figureWidth = remembered("figure-width", (stored) => stored || "85");

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener("change", () => {
  systemIsDark.value = darkQuery.matches;
});

export const theme = computed(() =>
  themeChoice.value === "system" ? (systemIsDark.value ? "dark" : "light") : themeChoice.value,
);

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
