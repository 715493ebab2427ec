import { signal } from "@preact/signals";

const here = () => ({ path: location.pathname.replace(/(.)\/$/, "$1"), query: new URLSearchParams(location.search) });

/** The view and its state. All that is worth a bookmark lives here. */
export const address = signal(here());

export function go(url: string): void {
  history.pushState(null, "", url);
  address.value = here();
}

export const param = (name: string): string | null => address.value.query.get(name);

export function numberParam(name: string): number | null {
  const value = Number.parseFloat(param(name) ?? "");
  return Number.isFinite(value) ? value : null;
}

/** A list such as `3,5,8`, without repeats. */
export const idsParam = (name: string): number[] =>
  [...new Set((param(name) ?? "").split(",").map(Number))].filter((id) => Number.isSafeInteger(id) && id > 0);

export type Params = Record<string, string | number | boolean | null | undefined>;

/** Adds the parameters that have a value, and removes the others. */
export function withParams(path: string, params: Params, base?: URLSearchParams): string {
  const query = new URLSearchParams(base);
  for (const [name, value] of Object.entries(params)) {
    if (value == null || value === "" || value === false) query.delete(name);
    else query.set(name, String(value));
  }
  const text = query.toString().replaceAll("%2C", ",");
  return text ? `${path}?${text}` : path;
}

/** Changes the view's state without a step in the history. */
export function setParams(params: Params): void {
  history.replaceState(null, "", withParams(location.pathname, params, new URLSearchParams(location.search)));
  address.value = here();
}

/** Makes plain links to other views, and the Back button, work without loading the page again. */
export function followLinks(isView: (path: string) => boolean): void {
  addEventListener("popstate", () => {
    address.value = here();
  });
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link || link.origin !== location.origin || !isView(link.pathname)) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(link.href);
  });
}
