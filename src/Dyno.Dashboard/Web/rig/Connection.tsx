import { useState } from "preact/hooks";
import { send } from "../api/client";
import { status } from "../api/feed";
import { useResource } from "../api/useResource";
import { Panel } from "../controls/Panel";
import type { PortChoices, Rig } from "./types";
import { useChange } from "./useChange";

/** Raw TCP carries only bytes, so its baud rate is set in the server. */
const isRawTcp = (port: string) => /^\s*tcp:\/\//i.test(port);

function Source({ rig }: { rig: Rig }) {
  const now = status.value;
  if (rig.progress) return <p class="note">{rig.progress} Detecting can take up to a minute.</p>;
  if (!rig.port)
    return <p class="note staged">The simulator is running. Its conditions and material are not kept for a port.</p>;
  return (
    <p class={`note ${now?.state === "streaming" ? "good" : now?.state === "disconnected" ? "bad" : "warn"}`}>
      {now?.message} Protocol {rig.protocol}
      {!isRawTcp(rig.port) && `, ${rig.baud} baud`}.{rig.page_device && ` ${rig.page_device}.`}
    </p>
  );
}

function Command({ label, value, onInput }: { label: string; value: string; onInput: (text: string) => void }) {
  return (
    <label>
      {label}
      <input
        type="text"
        placeholder="None"
        spellcheck={false}
        autocapitalize="off"
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}

/** The choice of a port, its baud rate and its protocol. `beat` changes whenever the ports should be listed again. */
export function Connection({ rig, beat }: { rig: Rig; beat: number }) {
  const { data: choices } = useResource<PortChoices>("/api/rig/ports", beat);
  const [port, setPort] = useState(rig.port ?? "");
  const [typedBaud, setBaud] = useState("");
  const baud = isRawTcp(port) ? "" : typedBaud;
  const [protocol, setProtocol] = useState("");
  const [start, setStart] = useState(rig.send_on_start ?? "");
  const [stop, setStop] = useState(rig.send_on_stop ?? "");
  const { make, busy, outcome } = useChange();
  const connect = (event: Event) => {
    event.preventDefault();
    make(async (interrupt) => {
      if (!/^\d{0,9}$/.test(baud.trim())) throw new Error("The baud rate must be a whole number, such as 115200.");
      await send("POST", "/api/rig/connect", {
        port,
        baud: baud.trim() ? Number(baud) : null,
        protocol: protocol || null,
        send_on_start: start,
        send_on_stop: stop,
        interrupt,
      });
    });
  };
  return (
    <Panel title="Connection">
      <form class="padded stack" onSubmit={connect}>
        <div role="status">
          <Source rig={rig} />
        </div>
        <label>
          Port
          <input
            type="text"
            placeholder="COM3, /dev/ttyUSB0 or an address"
            spellcheck={false}
            value={port}
            onInput={(event) => setPort(event.currentTarget.value)}
          />
        </label>
        <div class="ports">
          {choices?.ports.map(({ name, device, stable_name }) => (
            <button
              key={name}
              type="button"
              aria-pressed={port === (stable_name ?? name)}
              onClick={() => setPort(stable_name ?? name)}
            >
              {name} <span class="faint clip">{device}</span>
            </button>
          ))}
          {choices?.ports.length === 0 && (
            <p class="faint">No port was found. Plug in the device, or type the port's name.</p>
          )}
        </div>
        <p class="faint hint">On a network: tcp://HOST:PORT, or rfc2217://HOST:PORT to set the baud rate too.</p>
        <div class="halves">
          <label>
            Baud rate
            <input
              inputMode="numeric"
              list="bauds"
              placeholder={isRawTcp(port) ? "Set in the server" : "Detect"}
              disabled={isRawTcp(port)}
              value={baud}
              onInput={(event) => setBaud(event.currentTarget.value)}
            />
          </label>
          <label>
            Protocol
            <select value={protocol} onChange={(event) => setProtocol(event.currentTarget.value)}>
              <option value="">Detect</option>
              {choices?.protocols.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
        </div>
        <div class="halves">
          <Command label="Start text" value={start} onInput={setStart} />
          <Command label="Stop text" value={stop} onInput={setStop} />
        </div>
        <p class="faint hint">
          For a device that sends data only after a command. Write \r for Enter, \xHH for any byte.
        </p>
        <datalist id="bauds">
          {choices?.bauds.map((usual) => (
            <option key={usual} value={usual} />
          ))}
        </datalist>
        <button type="submit" class={rig.port ? "" : "primary"} disabled={busy || !!rig.progress || !port.trim()}>
          {busy ? "Connecting…" : "Connect"}
        </button>
        {outcome}
        <p class="faint hint">
          Detection sends queries to a silent port, so do not use it on a port of a machine controller.
        </p>
      </form>
    </Panel>
  );
}
