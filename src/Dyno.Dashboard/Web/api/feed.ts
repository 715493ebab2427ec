import { computed, effect, signal } from "@preact/signals";
import { address } from "../shell/address";
import type { Cut, Envelope, Problem, Readout, Spectrum, Status } from "./types";

/** How much of the past the live plots keep. */
export const HISTORY_S = 30;
const RETRY_MS = 1500;
/** The server speaks four times a second, so this much silence is a dead connection. */
const SILENCE_MS = 10_000;
const MOST_MESSAGES = 50;

export interface Message {
  at: Date;
  message: string;
  /** Set for an alarm. */
  kind?: string;
  warning?: boolean;
}

interface Notice {
  kind: "general" | "plan";
  cause: Problem | null;
  message: string;
  warning: boolean;
}

const nothing: Envelope = { time_s: [], gap: [], columns: {} };

export const linkLost = signal(false);
export const status = signal<Status | null>(null);
/** Changes far less often than the status. */
export const liveProcess = computed(() => status.value?.process ?? "turning");
export const readout = signal<Readout | null>(null);
export const spectrum = signal<Spectrum | null>(null);
export const recent = signal(nothing);
export const lastCutId = signal<number | null>(null);
export const messages = signal<Message[]>([]);
export const alarmed = computed(() => !!status.value?.problem || messages.value.some(({ kind }) => kind));
/** Goes up whenever stored cuts may have changed, a new connection included. */
export const cutsVersion = signal(0);

function append(old: Envelope, added: Envelope): Envelope {
  const oldest = (added.time_s.at(-1) ?? old.time_s.at(-1) ?? 0) - HISTORY_S;
  const first = old.time_s.findLastIndex((time) => time < oldest) + 1;
  const keys = new Set([...Object.keys(old.columns), ...Object.keys(added.columns)]);
  const join = (key: string, part: "min" | "mean" | "max") => {
    const values = (from: Envelope) => from.columns[key]?.[part] ?? from.time_s.map(() => null);
    return values(old).slice(first).concat(values(added));
  };
  return {
    time_s: old.time_s.slice(first).concat(added.time_s),
    gap: old.gap.slice(first).concat(added.gap),
    columns: Object.fromEntries(
      [...keys].map((key) => [key, { min: join(key, "min"), mean: join(key, "mean"), max: join(key, "max") }]),
    ),
  };
}

/** Each connection brings the last minute's alarms again, and those that were cleared must stay so. */
const seenAlarms = new Set<string>();

function note({ at, ...message }: Omit<Message, "at"> & { at?: string }): void {
  if (at) {
    if (seenAlarms.has(at + message.message)) return;
    seenAlarms.add(at + message.message);
  }
  messages.value = [{ ...message, at: at ? new Date(at) : new Date() }, ...messages.value].slice(0, MOST_MESSAGES);
}

/** Opens the stream, and opens it again whenever it breaks. Returns what closes it for good. */
function listen(): () => void {
  let source: EventSource;
  let timer = 0;
  const after = (delayMs: number, action: () => void) => {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  };
  const broken = () => {
    source.close();
    linkLost.value = true;
    readout.value = null;
    after(RETRY_MS, open);
  };
  const on = <T>(name: string, take: (data: T) => void) =>
    source.addEventListener(name, (event) => take(JSON.parse(event.data)));
  const show = <T>(name: string, target: { value: T }) => on<T>(name, (data) => Object.assign(target, { value: data }));
  const open = () => {
    source = new EventSource("/api/live");
    source.onerror = broken;
    lastCutId.value = null;
    on<Status>("status", (data) => {
      const old = status.value;
      if (old && (old.source !== data.source || old.process !== data.process))
        lastCutId.value = spectrum.value = readout.value = null;
      status.value = {
        ...data,
        message: data.port_cause?.page_message ?? data.message,
        problem: data.cause?.page_message ?? null,
      };
      linkLost.value = false;
      if (data.state !== "streaming") readout.value = null;
      after(SILENCE_MS, broken);
    });
    on<Envelope & { reset: boolean }>("plot", (data) => {
      recent.value = append(data.reset ? nothing : recent.value, data);
    });
    on<Cut>("cut", (cut) => {
      lastCutId.value = cut.id || null;
    });
    on<{ id: number }>("cut-withdrawn", ({ id }) => {
      if (lastCutId.value === id) lastCutId.value = null;
    });
    on("cuts-changed", () => cutsVersion.value++);
    on("alarm", note);
    // Live shows the plan's next row by itself, and a notice for every cut would bury the alarms.
    on<Notice>("notice", ({ kind, cause, message, warning }) => {
      if (kind !== "plan") note({ message: cause?.page_message ?? message, warning });
    });
    show("readout", readout);
    show("spectrum", spectrum);
  };
  open();
  return () => {
    clearTimeout(timer);
    source.close();
  };
}

/** A browser allows six connections to a server, so a hidden tab gives up its stream, unless it is Live and collects alarms. */
export function startFeed(): void {
  const hidden = signal(document.hidden);
  const wanted = signal(true);
  document.addEventListener("visibilitychange", () => {
    hidden.value = document.hidden;
  });
  effect(() => {
    wanted.value = !hidden.value || address.value.path === "/";
  });
  effect(() => (wanted.value ? listen() : undefined));
}
