import type { Changes, Cut } from "../api/types";
import { correct, deleteCuts } from "../corrections/corrections";
import { counted } from "../quantities/numbers";
import { toast } from "../shell/toast";
import { chipDoubt } from "./details";

/** Changes all the cuts or none, as one step that can be undone. */
export async function editCuts(edits: [id: number, changes: Changes][]): Promise<void> {
  const cuts = await correct<Cut[]>("PATCH", "/api/cuts", {
    edits: edits.map(([id, changes]) => ({ id, ...changes })),
  });
  const doubted = cuts.filter(chipDoubt).length;
  const check = doubted > 0 ? ` Check the chip thickness of ${counted(doubted, "cut")}.` : "";
  toast(`Saved ${counted(cuts.length, "cut")}.${check}`, doubted > 0);
}

export async function deleteSelected(ids: number[]): Promise<void> {
  await deleteCuts(ids);
  toast(`Deleted ${counted(ids.length, "cut")}. Use Undo to restore ${ids.length > 1 ? "them" : "it"}.`);
}
