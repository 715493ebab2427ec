import { linkLost, status } from "../api/feed";
import { count } from "../quantities/numbers";

/** What has not reached InfluxDB, in words. */
export function backlogWords(backlog: Record<string, number>) {
  const left = Object.entries(backlog).filter(([, number]) => number > 0);
  return left.map(([what, number]) => `${count(number)} ${what.replace("_", " ")}`).join(", ") || "none";
}

/** On every view: a store that has moved or is damaged, a filling disk, and a server that does not take results. */
export function MaintenanceBanners() {
  if (!status.value || linkLost.value) return null;
  const { influx, disk, store } = status.value;
  const behind = influx?.last_error && (!influx.connected || influx.backlog.refused_batches);
  const warnings = [
    store?.displaced,
    store?.damage !== store?.displaced && store?.damage,
    disk?.warning,
    behind && `InfluxDB: ${influx.cause?.page_message ?? influx.last_error} Waiting: ${backlogWords(influx.backlog)}.`,
  ];
  return (
    <>
      {status.value.calibrating && (
        <p class="banner mild">
          Calibrating: cut detection is paused until the calibration is finished on the <a href="/rig">Rig page</a>.
        </p>
      )}
      {warnings.filter(Boolean).map((warning, place) => (
        <p key={place} class="banner mild">
          {warning}
        </p>
      ))}
    </>
  );
}
