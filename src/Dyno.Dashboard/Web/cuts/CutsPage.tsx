import "./cuts.css";
import { getPage } from "../api/client";
import { cutsVersion } from "../api/feed";
import type { Cut, Facets } from "../api/types";
import { useResource } from "../api/useResource";
import { useSettled } from "../controls/hooks";
import { IconButton } from "../controls/Icon";
import { Menu } from "../controls/Menu";
import { Empty } from "../controls/Panel";
import { Selected } from "../details/Selected";
import { ImportButton } from "../import/ImportButton";
import { count, counted } from "../quantities/numbers";
import { processesOf, TURNING } from "../quantities/processes";
import { go, idsParam, numberParam, setParams, withParams } from "../shell/address";
import { toast } from "../shell/toast";
import { ChannelMenu, chosenChannels } from "./ChannelMenu";
import { CutTable, sorting } from "./CutTable";
import { ExportLinks, LatexLink } from "./ExportLinks";
import { clearFilters, Filters, filters } from "./Filters";

const PAGE_ROWS = 50;
/** The selection travels in an address, whose length is limited. */
const MOST_PICKED = 1000;

function Nothing({ stored }: { stored: boolean }) {
  return stored ? (
    <Empty title="No cut matches">
      <button type="button" onClick={clearFilters}>
        Clear the filters
      </button>
    </Empty>
  ) : (
    <Empty title="No cuts yet">
      <p>
        Make a cut while <a href="/">Live</a> shows a signal, or drop a recorded file here to import it.
      </p>
    </Empty>
  );
}

export function CutsPage() {
  const page = Math.max(1, Math.floor(numberParam("page") ?? 1));
  const query = { ...filters(), ...sorting() };
  const shown = { offset: (page - 1) * PAGE_ROWS, limit: PAGE_ROWS, channels: chosenChannels().length > 0 };
  const url = useSettled(withParams("/api/cuts", { ...query, ...shown }), 80);
  const { data, error } = useResource(url, cutsVersion.value, getPage<Cut>);
  const { data: facets } = useResource<Facets>("/api/cuts/facets", cutsVersion.value);
  const [rows, total] = [data?.rows ?? [], data?.total ?? 0];

  const picked = idsParam("picked");
  const pick = (ids: number[], on: boolean) => {
    const all = [...picked.filter((id) => !ids.includes(id)), ...(on ? ids : [])];
    if (all.length > MOST_PICKED)
      toast(
        `At most ${MOST_PICKED} cuts can be selected. To export more, use the filters and clear the selection.`,
        true,
      );
    else setParams({ picked: all.join() });
  };
  const exported = {
    label: picked.length > 0 ? `${count(picked.length)} selected` : counted(total, "cut"),
    params: { cuts: true, ...(picked.length > 0 ? { ids: picked.join(), ...sorting() } : query) },
  };
  const pages = Math.max(1, Math.ceil(total / PAGE_ROWS));
  return (
    <div class="stack cuts">
      <header class="row filters">
        <Filters facets={facets} />
        <div class="row push">
          <button
            type="button"
            disabled={picked.length < 2}
            title="Select two or more cuts"
            onClick={() => go(`/compare?ids=${picked}`)}
          >
            Compare
          </button>
          {total > 0 && <ChannelMenu cuts={rows} />}
          {total > 0 && (
            <Menu label="Export">
              <ExportLinks {...exported} />
              <LatexLink {...exported} />
            </Menu>
          )}
          <ImportButton />
        </div>
      </header>
      <section class="panel" aria-label="Cuts">
        <div class="scroller" key={page}>
          {rows.length > 0 ? (
            <CutTable cuts={rows} picked={picked} onPick={pick} />
          ) : data ? (
            <Nothing stored={!!facets?.total} />
          ) : (
            <Empty title={error ?? "Loading the cuts…"} failed={!!error}>
              {error && <a href="/cuts">Start again without filters</a>}
            </Empty>
          )}
        </div>
        <footer class="row">
          <span>{counted(total, "cut")}</span>
          <Selected ids={picked} onClear={() => pick(picked, false)} />
          {picked.length === 0 && (
            <span class="faint hint">
              Click a value to change it, or paste a column into it.{" "}
              {processesOf(rows).includes(TURNING) && "≈ marks an estimated shear angle. "}Drop a file to import it.
            </span>
          )}
          <span class="push" />
          <IconButton
            icon="left"
            label="Previous page"
            disabled={page <= 1}
            onClick={() => setParams({ page: Math.min(pages, page - 1) })}
          />
          <label class="row">
            Page
            <input
              type="number"
              min={1}
              max={pages}
              value={page}
              onInput={({ currentTarget: field }) =>
                field.value && field.validity.valid && setParams({ page: field.value })
              }
            />
            of {count(pages)}
          </label>
          <IconButton
            icon="right"
            label="Next page"
            disabled={page >= pages}
            onClick={() => setParams({ page: page + 1 })}
          />
        </footer>
      </section>
    </div>
  );
}
