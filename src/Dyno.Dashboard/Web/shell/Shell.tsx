import { useEffect, useErrorBoundary } from "preact/hooks";
import { linkLost } from "../api/feed";
import type { Fields } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty } from "../controls/Panel";
import { loadedFields } from "../quantities/fields";
import { address } from "./address";
import { MaintenanceBanners } from "./Maintenance";
import { Masthead } from "./Masthead";
import { Toasts } from "./toast";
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
      <p>Reload the page or choose another view. Recording is not affected.</p>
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
          No connection to Dyno, so this page is out of date. If Dyno has stopped, start it again. The page reconnects
          automatically.
        </p>
      )}
      <MaintenanceBanners />
      <main key={path}>
        {loadedFields.value ? <CurrentView path={path} /> : <Empty title={error ?? "Loading…"} failed={!!error} />}
      </main>
      <Toasts />
    </>
  );
}
