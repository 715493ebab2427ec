import { signal } from "@preact/signals";

const shown = signal<{ text: string; failed: boolean } | null>(null);
let timer = 0;

/** Confirms an action whose effect cannot be seen, or says why it failed. */
export function toast(text: string, failed = false): void {
  shown.value = { text, failed };
  clearTimeout(timer);
  timer = setTimeout(
    () => {
      shown.value = null;
    },
    failed ? 8000 : 2500,
  );
}

export const toastFailure = (failure: Error): void => toast(failure.message, true);

export function Toasts() {
  return (
    <div class="toasts" role="status">
      {shown.value && <p class={shown.value.failed ? "bad" : ""}>{shown.value.text}</p>}
    </div>
  );
}
