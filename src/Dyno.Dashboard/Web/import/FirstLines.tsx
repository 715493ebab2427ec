import type { Preview } from "./types";

/** How a device's log was understood. A table has no such lines. */
export function FirstLines({ lines }: { lines: Preview["first_lines"] }) {
  if (lines.length === 0) return null;
  return (
    <table class="first-lines" aria-label="First lines">
      <thead>
        <tr>
          <th>Line</th>
          <th>Read as</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ line, meaning }, i) => (
          <tr key={i}>
            <td>
              <code>{line}</code>
            </td>
            <td>{meaning}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
