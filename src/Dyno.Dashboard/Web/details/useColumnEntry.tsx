import type { TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import type { Cut } from "../api/types";
import { processOf } from "../quantities/processes";
import { toastFailure } from "../shell/toast";
import { readColumn } from "./column";
import { appliesTo, type Detail } from "./details";
import { fillDown, isPlain, PasteDialog, type Pasted } from "./PasteDialog";

function step({ key, shiftKey, currentTarget: cell }: TargetedEvent<HTMLTableCellElement, KeyboardEvent>): void {
  const up = key === "ArrowUp" || (key === "Enter" && shiftKey);
  if (!up && key !== "Enter" && key !== "ArrowDown") return;
  const column = [...(cell.closest("tbody")?.querySelectorAll(`td:nth-child(${cell.cellIndex + 1})`) ?? [])];
  const next = column[column.indexOf(cell) + (up ? -1 : 1)]?.querySelector("input");
  next?.focus();
  next?.select();
}

/**
 * Makes a table's cells behave as a spreadsheet's: Enter moves down, and a pasted column fills downwards. Pasted into
 * one of several selected cuts, it fills only those.
 */
export function useColumnEntry(cuts: Cut[], picked: number[]) {
  const [pending, setPending] = useState<Pasted | null>(null);
  const paste = (event: ClipboardEvent, cut: Cut, detail: Detail) => {
    const column = readColumn(event.clipboardData?.getData("text/plain") ?? "", detail);
    if (!column) return;
    event.preventDefault();
    const below = cuts.slice(cuts.indexOf(cut)).filter((each) => appliesTo(detail, processOf(each)));
    const onlyPicked = picked.length > 1 && picked.includes(cut.id);
    const pasted = { ...column, detail, cuts: below.filter(({ id }) => !onlyPicked || picked.includes(id)) };
    if (isPlain(pasted))
      fillDown(pasted).catch(({ message }) => toastFailure(new Error(`Nothing was saved. ${message}`)));
    else setPending(pasted);
  };
  const handlers = (cut: Cut, detail: Detail) => ({
    onKeyDown: step,
    onPaste: (event: ClipboardEvent) => {
      try {
        paste(event, cut, detail);
      } catch (failure) {
        event.preventDefault();
        toastFailure(failure as Error);
      }
    },
  });
  return { handlers, dialog: pending && <PasteDialog pasted={pending} onClose={() => setPending(null)} /> };
}
