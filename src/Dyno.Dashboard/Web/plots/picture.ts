import { font, ink, type Pen, paint, rem } from "./paint";

export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export interface Caption {
  title: string;
  legend?: (Pen & { label: string })[];
  footer?: string;
}

/** Saves a canvas as a PNG that stands on its own: with title and legend, on an opaque ground. */
export function savePicture(source: HTMLCanvasElement, { title, legend = [], footer = "" }: Caption): void {
  const em = rem() * devicePixelRatio;
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d");
  if (!pen) return;

  pen.font = font(em);
  let [x, y] = [em, legend.length ? 3.4 * em : 1.6 * em];
  const entries = legend.map((entry) => {
    const width = pen.measureText(entry.label).width + 3.2 * em;
    if (x > em && x + width > source.width) [x, y] = [em, y + 1.6 * em];
    x += width;
    return { ...entry, x: x - width, y };
  });
  const top = Math.round(y + 1.2 * em);
  canvas.width = source.width + 2 * em;
  canvas.height = top + source.height + 2.4 * em;

  pen.fillStyle = paint("panel");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(source, Math.round(em), top);
  pen.textBaseline = "middle";
  pen.fillStyle = paint("ink");
  pen.font = font(1.1 * em, 600);
  pen.fillText(title, em, 1.6 * em, source.width);
  pen.font = font(em);
  pen.lineWidth = 0.2 * em;
  for (const entry of entries) {
    pen.strokeStyle = ink(entry);
    pen.setLineDash(entry.dashed ? [0.4 * em, 0.3 * em] : []);
    pen.stroke(new Path2D(`M${entry.x} ${entry.y}h${1.2 * em}`));
    pen.fillText(entry.label, entry.x + 1.7 * em, entry.y);
  }
  pen.textAlign = "center";
  pen.fillStyle = paint("soft");
  pen.fillText(footer, canvas.width / 2, canvas.height - 1.4 * em, source.width);
  const name = title.toLowerCase().replace(/[^\p{L}\d]+/gu, "-");
  canvas.toBlob((blob) => blob && download(blob, `${name.replace(/-$/, "")}.png`));
}
