import { useEffect, useErrorBoundary } from "preact/hooks";
import { linkLost } from "../api/feed";
import type { Fields } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty } from "../controls/Panel";
import { loadedFields } from "../quantities/fields";
import { address } from "./address";
import { Masthead } from "./Masthead";
import { Toasts } from "./toast";
import { UpkeepBanners } from "./Upkeep";
import { viewAt } from "./views";

function CurrentView({ path }: { path: string }) {
  const view = viewAt(path);
  const title = view ? `${view.title} ${view.id}`.trim() : "Not found";
  const [fault] = useErrorBoundary((error) => console.error(error));
  useEffect(() => {
    document.title = `${title} · Dyno`;
  }, [title]);
  if (view && !fault) return <view.Page id={view.id} />;
  return (
    <Empty title="This view cannot be shown" failed>
      <p>Reload the page or choose another view. Recording goes on regardless.</p>
    </Empty>
  );
}

export function Shell() {
  const { data, error } = useResource<Fields>("/api/fields");
  const { path } = address.value;
  useEffect(() => {
    if (data) loadedFields.value = data;
  }, [data]);
  return (
    <>
      <Masthead />
      {linkLost.value && (
        <p class="banner" role="alert">
          No connection to Dyno, so nothing here is current. Start it again if it has stopped; this page reconnects by
          itself.
        </p>
      )}
      <UpkeepBanners />
      <main key={path}>
        {loadedFields.value ? <CurrentView path={path} /> : <Empty title={error ?? "Loading…"} failed={!!error} />}
      </main>
      <Toasts />
    </>
  );
}
