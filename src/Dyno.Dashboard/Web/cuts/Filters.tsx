import type { Facet, Facets } from "../api/types";
import { Icon } from "../controls/Icon";
import { flagName } from "../quantities/words";
import { type Params, param, setParams } from "../shell/address";

/** The page's address and the API name the filters alike. */
const FILTERS = ["q", "series", "material", "tool", "flag", "flagged", "excluded", "recording"];

export const filters = (): Params => Object.fromEntries(FILTERS.map((name) => [name, param(name)]));

export const clearFilters = (): void => filter(Object.fromEntries(FILTERS.map((name) => [name, null])));

const filter = (params: Params) => setParams({ ...params, page: null });

function Choice({ name, any, options }: { name: string; any: string; options: [value: string, label: string][] }) {
  const value = param(name) ?? "";
  if (options.length === 0 && !value) return null;
  const listed = !value || options.some(([known]) => known === value);
  return (
    <select
      aria-label={`Filter by ${name}`}
      class={value && "set"}
      value={value}
      onChange={(event) => filter({ [name]: event.currentTarget.value })}
    >
      <option value="">{any}</option>
      {[...options, ...(listed ? [] : [[value, value]])].map(([key, label]) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

const counted = (facet: Facet = [], label = (value: string) => value): [string, string][] =>
  facet.map(({ value, count }) => [value, `${label(value)} (${count})`]);

export function Filters({ facets }: { facets?: Facets }) {
  return (
    <>
      <input
        type="search"
        aria-label="Search"
        placeholder="Search notes, labels or a number"
        value={param("q") ?? ""}
        onInput={(event) => filter({ q: event.currentTarget.value })}
      />
      <Choice name="series" any="Any series" options={counted(facets?.series)} />
      <Choice name="material" any="Any material" options={counted(facets?.materials)} />
      <Choice name="tool" any="Any tool" options={counted(facets?.tools)} />
      <Choice name="flag" any="Any flag" options={counted(facets?.flags, flagName)} />
      <Choice
        name="flagged"
        any="Flagged or not"
        options={[
          ["false", "Without flags"],
          ["true", "With flags"],
        ]}
      />
      <Choice
        name="excluded"
        any="Excluded or not"
        options={[
          ["false", "Not excluded"],
          ["true", "Excluded"],
        ]}
      />
      {param("recording") && (
        <button type="button" title="Show every recording" onClick={() => filter({ recording: null })}>
          Recording {param("recording")}
          <Icon name="close" />
        </button>
      )}
    </>
  );
}
