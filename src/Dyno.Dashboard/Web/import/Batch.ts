import { signal } from "@preact/signals";
import { cutsVersion } from "../api/feed";
import { type Choices, FRESH, hasForces, isOpen, recalledChoices, requestOf, settled } from "./choices";
import type { Imported, Preview } from "./types";
import { Uploader } from "./Uploader";

export interface Item {
  file: File;
  /** Files of one shape share their choices. Unknown until the file has been uploaded. */
  shape?: string;
  /** The newest preview. It stays while the next is made, so that nothing flickers. */
  preview?: Preview;
  /** Why the file cannot be read with the choices in `seenWith`. */
  error?: string;
  seenWith?: Choices;
  imported?: Imported;
}

const messageOf = (failure: unknown) => (failure as Error).message;

/** The files of one import. It keeps the preview of each up with its choices, beginning with the one that is shown. */
export class Batch {
  readonly items = signal<Item[]>([]);
  readonly shown = signal<File | null>(null);
  private readonly choices = signal<Record<string, Choices>>({});
  private readonly added = new WeakSet<File>();
  private readonly uploader = new Uploader();
  private working = false;
  private closed = false;
  private unshaped = 0;

  add(files: File[]): void {
    const fresh = files.filter((file) => !this.added.has(file));
    for (const file of fresh) this.added.add(file);
    this.items.value = [...this.items.value, ...fresh.map((file) => ({ file }))];
    this.work();
  }

  remove(file: File): void {
    this.items.value = this.items.value.filter((item) => item.file !== file);
  }

  choicesOf = ({ shape }: Item): Choices => this.choices.value[shape ?? ""] ?? FRESH;

  choose({ shape }: Item, choices: Choices): void {
    if (shape === undefined) return;
    // A new object, by which a preview is known to be out of date.
    this.choices.value = { ...this.choices.value, [shape]: { ...choices } };
    this.work();
  }

  isCurrent = (item: Item): boolean => !!item.imported || item.seenWith === this.choicesOf(item);

  /** Whether a file can be imported, as far as is known. */
  isFit = (item: Item): boolean =>
    !!item.imported || (hasForces(this.choicesOf(item)) && !(item.error && this.isCurrent(item)));

  /** Stores those that are not stored yet, and stops at the first failure, with that file shown. */
  async store(detailsOf: (file: File) => object): Promise<void> {
    for (const item of this.items.value.filter(({ imported }) => !imported)) {
      if (this.closed) return;
      try {
        const options = { ...requestOf(this.choicesOf(item)), details: detailsOf(item.file) };
        this.update(item.file, { imported: await this.uploader.store(item.file, options) });
        cutsVersion.value++;
      } catch (failure) {
        this.shown.value = item.file;
        throw failure;
      }
    }
  }

  close(): void {
    this.closed = true;
    this.uploader.close();
  }

  private update(file: File, change: Partial<Item>): void {
    this.items.value = this.items.value.map((item) => (item.file === file ? { ...item, ...change } : item));
  }

  private next(): Item | undefined {
    const stale = this.closed ? [] : this.items.value.filter((item) => !this.isCurrent(item));
    return stale.find(({ file }) => file === this.shown.value) ?? stale[0];
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    for (let item = this.next(); item; item = this.next())
      await (item.shape === undefined ? this.recall(item) : this.preview(item));
    this.working = false;
  }

  private async recall({ file }: Item): Promise<void> {
    // The preview fails in the same way, and shows why.
    const recalled = await this.uploader.recall(file).catch(() => null);
    const shape = recalled?.shape ?? String(this.unshaped++);
    this.update(file, { shape });
    if (!this.choices.value[shape]) this.choose({ file, shape }, recalled ? recalledChoices(recalled) : FRESH);
  }

  private async preview(item: Item): Promise<void> {
    const choices = this.choicesOf(item);
    try {
      const preview = await this.uploader.preview(item.file, requestOf(choices));
      const unchanged = choices === this.choicesOf(item);
      // The first file's roles hold for the others, which could each be guessed differently.
      if (unchanged && isOpen(choices)) this.choose(item, settled(choices, preview));
      this.update(item.file, { preview, error: undefined, seenWith: unchanged ? this.choicesOf(item) : choices });
    } catch (failure) {
      this.update(item.file, { error: messageOf(failure), seenWith: choices });
    }
  }
}
