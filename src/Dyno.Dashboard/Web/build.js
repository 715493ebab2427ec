// Bundles the page into the folder given, from which MSBuild embeds it.
import { build } from "esbuild";

await build({
  entryPoints: ["app.tsx", "index.html", "icon.svg"],
  outdir: process.argv[2],
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox115", "safari16.4"],
  logLevel: "warning",
});
