import { type Params, withParams } from "../shell/address";

/** A menu's entries for one export. */
export function ExportLinks({ label, params }: { label: string; params: Params }) {
  return (
    <>
      <a download href={withParams("/api/export", params)}>
        {label} <span class="faint">CSV</span>
      </a>
      <a download href={withParams("/api/export", { ...params, decimal: "comma" })}>
        {label} <span class="faint">CSV with decimal commas</span>
      </a>
      <a download href={withParams("/api/export", { ...params, format: "xlsx" })}>
        {label} <span class="faint">Excel workbook</span>
      </a>
      <a download href={withParams("/api/export", { ...params, format: "parquet" })}>
        {label} <span class="faint">Parquet</span>
      </a>
    </>
  );
}
