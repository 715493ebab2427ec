import { type Params, withParams } from "../shell/address";
import { unitSystem } from "../shell/preferences";

const FORMATS: Record<string, Params> = {
  CSV: {},
  "CSV with decimal commas": { decimal: "comma" },
  "Excel workbook": { format: "xlsx" },
  Parquet: { format: "parquet" },
  "MAT file": { format: "mat" },
};

interface Props {
  label: string;
  params: Params;
}

function ExportLink({ label, format, params }: Props & { format: string }) {
  return (
    <a download href={withParams("/api/export", params)}>
      {label} <span class="faint">{format}</span>
    </a>
  );
}

/** A menu's entries for one set of data. */
export function ExportLinks({ label, params }: Props) {
  return Object.entries(FORMATS).map(([format, options]) => (
    <ExportLink key={format} label={label} format={format} params={{ ...params, ...options }} />
  ));
}

/** A menu's entry for the table of a paper. Unlike data files, it is in the page's units. */
export function LatexLink({ label, params }: Props) {
  return (
    <ExportLink label={label} format="LaTeX table" params={{ ...params, format: "tex", units: unitSystem.value }} />
  );
}
