import { computed, effect, type Signal, signal } from "@preact/signals";

/** A choice that this browser remembers. The first is the default. */
function remembered<T extends string>(name: string, choices: [T, ...T[]]): Signal<T> {
  const key = `dyno.${name}`;
  const choice = signal(choices[0]);
  try {
    choice.value = choices.find((known) => known === localStorage.getItem(key)) ?? choices[0];
    effect(() => localStorage.setItem(key, choice.value));
  } catch {
    // Where storage is forbidden, the choice lasts until the page is closed.
  }
  return choice;
}

export const unitSystem = remembered("units", ["metric", "imperial"]);
export const themeChoice = remembered("theme", ["system", "light", "dark"]);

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
