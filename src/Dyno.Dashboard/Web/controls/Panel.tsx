import type { ComponentChildren } from "preact";

interface PanelProps {
  title: string;
  /** What stands beside the title. */
  tools?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

export function Panel({ title, tools, class: name = "", children }: PanelProps) {
  return (
    <section class={`panel ${name}`} aria-label={title}>
      <header class="row">
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

/** Stands where there is nothing to show, and says what to do next. */
export function Empty({ title, failed, children }: { title: string; failed?: boolean; children?: ComponentChildren }) {
  return (
    <div class={failed ? "empty bad" : "empty"} role={failed ? "alert" : "status"}>
      <strong>{title}</strong>
      {children}
    </div>
  );
}
