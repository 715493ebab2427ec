import { useMemo, useState } from "preact/hooks";
import type { Spectrum } from "../api/types";
import { IconButton } from "../controls/Icon";
import { FC, FT, penOf, result, unitOf } from "../quantities/fields";
import { Swatch } from "../quantities/Marks";
import { significant } from "../quantities/numbers";
import { forceKeys } from "../quantities/processes";
import type { Shade } from "./chart";
import { Plot } from "./Plot";
import type { FigureSource } from "./SaveControl";
import type { Span } from "./traces";

/** The forces' spectral density, with the spindle's harmonics as rules and grey where the dynamometer resonates. */
export function SpectrumPlot({
  spectrum,
  process,
  subject,
  absent,
  figure,
}: {
  process: string;
  spectrum?: Spectrum | null;
  subject: string;
  absent: string;
  figure?: FigureSource;
}) {
  const keys = spectrum?.columns ? Object.keys(spectrum.columns) : forceKeys(process).slice(0, 2);
  const { dimension } = result(keys[0] ?? FC);
  const { name, size } = unitOf(dimension);
  const traces = useMemo(() => {
    const x = spectrum?.hz ?? [];
    const line = (key: string, density?: number[] | null) => ({
      ...penOf(key),
      label: result(key, process).symbol,
      x,
      y: x.map((_, i) => (density?.[i] ?? 0) / size ** 2 || null),
    });
    const densities: Record<string, number[] | null | undefined> = spectrum?.columns ?? {
      [FC]: spectrum?.fc,
      [FT]: spectrum?.ft,
    };
    return keys.map((key) => line(key, densities[key]));
  }, [spectrum, size, process]);

  const top = spectrum?.hz.at(-1) ?? 500;
  const [zoom, setZoom] = useState<Span | null>(null);
  const span = zoom ?? [0, top];
  // Rules that stand closer than this would only grey the plot.
  const harmonics = spectrum?.harmonics_hz.filter((_, __, [first = 0]) => first > (span[1] - span[0]) / 40) ?? [];
  const shades = harmonics.map((hz): Shade => ({ span: [hz, hz], colour: "faint", opacity: 0.3 }));
  const teeth = spectrum?.tooth_passing_hz ?? [];
  shades.push(...teeth.map((hz): Shade => ({ span: [hz, hz], colour: "shear", opacity: 0.6 })));
  if (spectrum?.usable_hz)
    shades.push({
      span: [spectrum.usable_hz, top],
      colour: "faint",
      opacity: 0.12,
      label: "Above the usable frequency range",
    });
  return (
    <Plot
      title="Spectrum"
      unit={dimension === "force" ? `${name}²/Hz` : `(${name})²/Hz`}
      xLabel="Frequency"
      xUnit="Hz"
      log
      leastRange={dimension === "force" ? 1 / size ** 2 : 0}
      span={span}
      onZoom={setZoom}
      tools={zoom && <IconButton icon="minus" label="Zoom out" onClick={() => setZoom(null)} />}
      message={!spectrum && absent}
      footer={
        teeth[0] && (
          <p class="row faint marks">
            <Swatch colour="shear" /> Tooth passing, {significant(teeth[0], 4)} Hz, and its multiples
          </p>
        )
      }
      {...{ traces, shades, subject, figure }}
    >
      {spectrum?.peak && (
        <p class="remark">
          Peak {significant(spectrum.peak.amplitude_n / size, 2)} {name} at {significant(spectrum.peak.hz, 3)} Hz
        </p>
      )}
    </Plot>
  );
}
