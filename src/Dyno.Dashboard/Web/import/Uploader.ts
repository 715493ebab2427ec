import { get, Refusal, send } from "../api/client";
import { fields } from "../quantities/fields";
import { plain } from "../quantities/numbers";
import { withParams } from "../shell/address";
import type { Imported, Preview, Recalled } from "./types";

/** The server keeps four, and another page may need one. */
const MOST_KEPT = 3;

/** Asks about any number of files, one request at a time, and uploads each when it is needed. */
export class Uploader {
  /** The address of each upload, the longest unused first. */
  private readonly kept = new Map<File, string>();
  private last: Promise<unknown> = Promise.resolve();

  recall = (file: File) => this.ask(file, (url) => get<Recalled>(`${url}/choices`));

  preview = (file: File, options: object) => this.ask(file, (url) => send<Preview>("POST", `${url}/preview`, options));

  store = (file: File, options: object) =>
    this.ask(file, async (url) => {
      const imported = await send<Imported>("POST", `${url}/import`, options);
      this.kept.delete(file);
      return imported;
    });

  close(): void {
    this.inTurn(() => this.keepAtMost(0));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }

  private ask<T>(file: File, request: (url: string) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      try {
        return await request(await this.addressOf(file));
      } catch (failure) {
        if (!(failure instanceof Refusal && failure.code === "unknown-upload")) throw failure;
        this.kept.delete(file);
        return request(await this.addressOf(file));
      }
    });
  }

  private async addressOf(file: File): Promise<string> {
    const url = this.kept.get(file) ?? (await this.upload(file));
    this.kept.delete(file);
    this.kept.set(file, url);
    return url;
  }

  private async upload(file: File): Promise<string> {
    const limit = fields().upload_limit_bytes;
    if (file.size > limit)
      throw new Error(`${file.name} is too large: the page accepts files of up to ${plain(limit / 2 ** 20)} MiB.`);
    await this.keepAtMost(MOST_KEPT - 1);
    const { id } = await send<{ id: string }>("POST", withParams("/api/uploads", { name: file.name }), file);
    return `/api/uploads/${id}`;
  }

  private async keepAtMost(count: number): Promise<void> {
    for (const [file, url] of this.kept) {
      if (this.kept.size <= count) return;
      this.kept.delete(file);
      // Should this fail, the server drops the upload within the hour.
      await send("DELETE", url).catch(() => {});
    }
  }
}
