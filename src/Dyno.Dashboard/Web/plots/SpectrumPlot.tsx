import { useMemo, useState } from "preact/hooks";
import type { Spectrum } from "../api/types";
import { IconButton } from "../controls/Icon";
import { FC, FT, penOf, result, unitOf } from "../quantities/fields";
import { significant } from "../quantities/numbers";
import type { Shade } from "./chart";
import { Plot } from "./Plot";
import type { Span } from "./traces";

/** The forces' spectral density, with the spindle's harmonics as rules and grey where the dynamometer resonates. */
export function SpectrumPlot({
  spectrum,
  subject,
  absent,
}: {
  spectrum?: Spectrum | null;
  subject: string;
  absent: string;
}) {
  const { name, size } = unitOf("force");
  const traces = useMemo(() => {
    const x = spectrum?.hz ?? [];
    const line = (key: string, density?: number[] | null) => ({
      ...penOf(key),
      label: result(key).symbol,
      x,
      y: x.map((_, i) => (density?.[i] ?? 0) / size ** 2 || null),
    });
    return [line(FC, spectrum?.fc), line(FT, spectrum?.ft)];
  }, [spectrum, size]);

  const top = spectrum?.hz.at(-1) ?? 500;
  const [zoom, setZoom] = useState<Span | null>(null);
  const span = zoom ?? [0, top];
  // Rules that stand closer than this would only grey the plot.
  const harmonics = spectrum?.harmonics_hz.filter((_, __, [first = 0]) => first > (span[1] - span[0]) / 40) ?? [];
  const shades = harmonics.map((hz): Shade => ({ span: [hz, hz], colour: "faint", opacity: 0.3 }));
  if (spectrum?.usable_hz)
    shades.push({ span: [spectrum.usable_hz, top], colour: "faint", opacity: 0.12, label: "Beyond the dynamometer" });
  return (
    <Plot
      title="Spectrum"
      unit={`${name}²/Hz`}
      xLabel="Frequency"
      xUnit="Hz"
      log
      leastRange={1 / size ** 2}
      span={span}
      onZoom={setZoom}
      tools={zoom && <IconButton icon="minus" label="Zoom out" onClick={() => setZoom(null)} />}
      message={!spectrum && absent}
      {...{ traces, shades, subject }}
    >
      {spectrum?.peak && (
        <p class="remark">
          Peak {significant(spectrum.peak.amplitude_n / size, 2)} {name} at {significant(spectrum.peak.hz, 3)} Hz
        </p>
      )}
    </Plot>
  );
}
