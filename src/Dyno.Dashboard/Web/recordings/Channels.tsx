import { useMemo, useState } from "preact/hooks";
import { get } from "../api/client";
import type { Recording } from "../api/types";
import { useResource } from "../api/useResource";
import { useSettled } from "../controls/hooks";
import { Menu } from "../controls/Menu";
import { Empty } from "../controls/Panel";
import { Switch } from "../controls/Switch";
import { extentOf, spanOf } from "../corrections/corrections";
import { useMoved } from "../corrections/useMoved";
import type { Shade } from "../plots/chart";
import { Edges } from "../plots/Edges";
import { Plot } from "../plots/Plot";
import type { Span } from "../plots/traces";
import { plotUrl } from "../plots/useEnvelope";
import { ZoomBar } from "../plots/ZoomBar";
import type { Zoom } from "../plots/zoom";
import { param, setParams } from "../shell/address";
import { unitSystem } from "../shell/preferences";
import { GROUNDS, Legend } from "./Legend";
import { groupsOf, labelOf } from "./lines";
import type { ChannelPlot, Outcome, Overview } from "./types";
import { type Tool, useDrag } from "./useDrag";
import type { Editor } from "./useEditor";
import { wholeOf } from "./useView";

interface Props {
  recording: Recording;
  overview: Overview;
  zoom: Zoom;
  editor: Editor;
  /** Of a new detection that is not applied yet. */
  preview: Outcome | null;
  version: string;
}

const TOOLS: { value: Tool; label: string }[] = [
  { value: "mark", label: "Mark" },
  { value: "zoom", label: "Zoom" },
  { value: "pan", label: "Move" },
];
const VALUES = [
  { value: false, label: "Zeroed" },
  { value: true, label: "Raw" },
];

/** Every channel of the stretch in view, with what was found in it and the edges that can be dragged. */
export function Channels({
  recording: { recording: info, cuts, gaps, settings },
  overview,
  zoom,
  editor,
  preview,
  version,
}: Props) {
  const { span } = zoom;
  const { cut } = editor;
  const hasForces = overview.sources.some(({ role }) => role);
  const raw = param("raw") === "true" || !hasForces;
  const url = useSettled(plotUrl(info.id, span, raw, "channels"), 60);
  const { data: plot, error } = useResource(url, version, async (asked, signal) => ({
    ...(await get<ChannelPlot>(asked, signal)),
    raw: asked.includes("raw=true"),
  }));
  const [hidden, setHidden] = useState<string[]>([]);
  const groups = useMemo(() => (plot ? groupsOf(plot, plot.raw, hidden) : []), [plot, hidden, unitSystem.value]);

  const [tool, setTool] = useState<Tool>("mark");
  const { swept, handlers } = useDrag(tool, zoom, editor);
  const edges = useMoved(cut, "span");
  const steady = useMoved(cut, "window");
  const marked = swept ?? editor.marked;
  const shades: Shade[] = [
    ...overview.air.map((air) => ({ ...GROUNDS.air, span: spanOf(air) })),
    ...cuts.flatMap(({ id, start_s, end_s, steady_start_s, steady_end_s }): Shade[] => [
      { ...GROUNDS.cut, span: (id === cut?.id && edges.moved) || [start_s, end_s], label: `Cut ${id}`, short: `${id}` },
      { ...GROUNDS.steady, span: (id === cut?.id && steady.moved) || [steady_start_s, steady_end_s], label: "" },
    ]),
    ...info.doubtful.map((doubt) => ({ ...GROUNDS.doubt, span: extentOf(doubt), label: "Doubtful", short: "?" })),
    ...gaps.map((gap) => ({ ...GROUNDS.gap, span: spanOf(gap) })),
    ...(cut?.zero_span
      ? [{ colour: "good", opacity: 0.2, span: spanOf(cut.zero_span), label: "Air, set manually" }]
      : []),
    ...(preview?.added ?? []).map((added) => ({ ...GROUNDS.marked, span: spanOf(added), label: "Will be added" })),
    ...(preview?.removed ?? []).map((gone) => ({
      colour: "bad",
      opacity: 0.12,
      span: extentOf(gone),
      label: "Will be removed",
    })),
    ...(marked ? [{ ...GROUNDS.marked, span: marked, label: "" }] : []),
    ...(editor.splitAt === null || marked
      ? []
      : [{ span: [editor.splitAt, editor.splitAt] as Span, colour: "staged", opacity: 1 }]),
  ].filter((shade) => shade.span[1] >= span[0] && shade.span[0] <= span[1]);

  const whole = wholeOf(info);
  const place = cuts.findIndex(({ id }) => id === cut?.id);
  const room: Span = [cuts[place - 1]?.end_s ?? whole[0], cuts[place + 1]?.start_s ?? whole[1]];
  const grips = editor.marked ? (
    <Edges name="Marked stretch" of={editor.marked} span={span} limits={whole} onMove={editor.mark} />
  ) : (
    cut && (
      <>
        <Edges name="Cut" class="upper" of={edges.moved ?? extentOf(cut)} span={span} limits={room} {...edges} />
        <Edges
          name="Steady window"
          class="lower"
          of={steady.moved ?? [cut.steady_start_s, cut.steady_end_s]}
          span={span}
          limits={extentOf(cut)}
          {...steady}
        />
      </>
    )
  );
  const toggle = (name: string) =>
    setHidden(hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name]);
  const zoomedSpan = (span[0] > whole[0] || span[1] < whole[1]) && { from: span[0], to: span[1] };
  const figure = { kind: "forces", params: { recording: info.id, ...zoomedSpan } };
  const notZeroed = settings.zero === "none" && !raw && "Zeroing is turned off in the settings.";
  return (
    <div class="stack signal">
      <div class="panel">
        <ZoomBar
          zoom={zoom}
          hint="Zoom with Ctrl + wheel or the + and − keys. Move with Shift + wheel or the ← and → keys."
        >
          <span class="row push">
            <span class="faint">Drag to</span>
            <Switch label="Drag to" choices={TOOLS} value={tool} onChange={setTool} />
          </span>
          {hasForces && (
            <Switch label="Values" choices={VALUES} value={raw} onChange={(to) => setParams({ raw: to })} />
          )}
          <Menu label="Channels">
            {plot?.channels.map((line) => (
              <label key={line.name}>
                <input type="checkbox" checked={!hidden.includes(line.name)} onChange={() => toggle(line.name)} />
                {labelOf(line, plot.raw)}
              </label>
            ))}
          </Menu>
        </ZoomBar>
      </div>
      <div class={`stack axes ${tool}`} {...handlers}>
        {groups.map(({ key, ...group }, row) => (
          <Plot
            key={key}
            {...{ ...group, span, shades }}
            subject={`Recording ${info.id}${info.simulated ? ", simulated" : ""}`}
            figure={row === 0 && !raw ? figure : undefined}
            xLabel="Time"
            xUnit="s"
            group="recording"
            tight
            headroom
            wideAxis
            ownDrag
            onZoom={zoom.show}
            message={plot?.time_s.length === 0 && "There are no samples here."}
            tools={row === 0 && plot?.single_samples && <span class="tag">Single samples</span>}
          >
            {row === 0 && grips}
          </Plot>
        ))}
        {groups.length === 0 && <Empty title={error ?? (plot ? "No channel is shown" : "Loading…")} failed={!!error} />}
      </div>
      <Legend zeroLine={hasForces} />
      {(notZeroed || plot?.approximate) && <p class="faint">{notZeroed || plot?.approximate}</p>}
    </div>
  );
}
