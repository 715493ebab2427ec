import type { ComponentType } from "preact";
import { ComparePage } from "../compare/ComparePage";
import { CutPage } from "../cut/CutPage";
import { CutsPage } from "../cuts/CutsPage";
import { LivePage } from "../live/LivePage";
import { RecordingPage } from "../recordings/RecordingPage";
import { RecordingsPage } from "../recordings/RecordingsPage";
import { RigPage } from "../rig/RigPage";
import { SeriesPage } from "../series/SeriesPage";

export interface View {
  /** `:id` stands for one step of the path. Page/PageRoutes.cs lists the same paths. */
  path: string;
  title: string;
  inMenu?: boolean;
  Page: ComponentType<{ id: string }>;
}

export const views: View[] = [
  { path: "/", title: "Live", inMenu: true, Page: LivePage },
  { path: "/cuts", title: "Cuts", inMenu: true, Page: CutsPage },
  { path: "/cuts/:id", title: "Cut", Page: CutPage },
  { path: "/recordings", title: "Recordings", inMenu: true, Page: RecordingsPage },
  { path: "/recordings/:id", title: "Recording", Page: RecordingPage },
  { path: "/compare", title: "Compare", inMenu: true, Page: ComparePage },
  { path: "/series", title: "Series", inMenu: true, Page: SeriesPage },
  { path: "/rig", title: "Rig", inMenu: true, Page: RigPage },
];

export function viewAt(path: string): (View & { id: string }) | undefined {
  return views.flatMap((view) => {
    const match = new RegExp(`^${view.path.replace(":id", "([^/]+)")}$`, "i").exec(path);
    return match ? [{ ...view, id: decodeURIComponent(match[1] ?? "") }] : [];
  })[0];
}
