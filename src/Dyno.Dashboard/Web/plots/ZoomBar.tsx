import type { ComponentChildren } from "preact";
import { IconButton } from "../controls/Icon";
import { Switch } from "../controls/Switch";
import { panned, zoomed } from "./traces";
import type { Zoom } from "./zoom";

interface Props {
  zoom: Zoom;
  /** The other ways to zoom. */
  hint: string;
  children: ComponentChildren;
}

export function ZoomBar({ zoom: { span, show, presets }, hint, children }: Props) {
  const current = presets.findLast((preset) => preset.span.every((edge, i) => Math.abs(edge - (span[i] ?? 0)) < 1e-6));
  return (
    <footer class="row zoom-bar">
      <Switch
        label="Zoom to"
        choices={presets.map((preset) => ({ value: preset, label: preset.label }))}
        value={current}
        onChange={(preset) => show(preset?.span ?? null)}
      />
      <span class="steps" title={hint}>
        <IconButton icon="minus" label="Zoom out" onClick={() => show(zoomed(span, 3))} />
        <IconButton icon="plus" label="Zoom in" onClick={() => show(zoomed(span, 1 / 3))} />
        <IconButton icon="left" label="Earlier" onClick={() => show(panned(span, -0.4))} />
        <IconButton icon="right" label="Later" onClick={() => show(panned(span, 0.4))} />
      </span>
      {children}
    </footer>
  );
}
