import type { Problem } from "./types";

/** The server refused, with this HTTP status. The code says why, and the setting where. */
export class Refusal extends Error {
  status = 0;
  code?: string;
  setting?: string | null;
}

async function ask(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new Error("Dyno is not responding. Check that it is still running.");
  });
  if (response.ok) return response;
  const problem: Partial<Problem> & { title?: string } = await response.json().catch(() => ({}));
  const message = problem.page_message ?? problem.title ?? `Dyno answered with status ${response.status}.`;
  throw Object.assign(new Refusal(message), { status: response.status, code: problem.code, setting: problem.setting });
}

/** Every failure is an Error whose message is fit to show. */
export async function get<T>(url: string, signal?: AbortSignal): Promise<T> {
  return (await ask(url, { signal })).json();
}

/** An attachment, with the name that the server gives it and the server's warnings about it. */
export async function getFile(url: string): Promise<{ blob: Blob; name: string; warnings: string[] }> {
  const response = await ask(url, {});
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const [, name = ""] = /filename\*=UTF-8''([^;]+)/.exec(disposition) ?? [];
  const warnings = response.headers.get("Dyno-Warning")?.split(",") ?? [];
  return {
    blob: await response.blob(),
    name: decodeURIComponent(name),
    warnings: warnings.map((warning) => decodeURIComponent(warning.trim())),
  };
}

/** One page of a list, and how long the whole list is. */
export async function getPage<T>(url: string, signal?: AbortSignal): Promise<{ rows: T[]; total: number }> {
  const response = await ask(url, { signal });
  return { rows: await response.json(), total: Number(response.headers.get("X-Total-Count")) };
}

/** A file goes as its bytes, and any other body as JSON. */
export async function send<T = void>(method: "POST" | "PATCH" | "DELETE", url: string, body?: object): Promise<T> {
  const isFile = body instanceof Blob;
  const response = await ask(url, {
    method,
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  });
  const text = await response.text();
  return text ? JSON.parse(text) : (undefined as T);
}
