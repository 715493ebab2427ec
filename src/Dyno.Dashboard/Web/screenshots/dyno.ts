import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** The built program, working in a folder of its own and without the developer's settings. */
export class Dyno {
  private readonly options;

  constructor(
    private readonly program: string,
    readonly folder: string,
  ) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("DYNO_"));
    const own = { BROWSER: "none", XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
    this.options = { cwd: folder, env: { ...Object.fromEntries(inherited), ...own } };
  }

  call(command: string): void {
    execFileSync(this.program, command.split(" "), { ...this.options, stdio: "pipe" });
  }

  /** Runs a command that serves the page on a free loopback port, until `use` has finished. */
  async serve(command: string, use: (url: string) => Promise<void>): Promise<void> {
    const words = [...command.split(" "), "--urls", "http://127.0.0.1:0"];
    const child = spawn(this.program, words, { ...this.options, stdio: ["ignore", "pipe", "pipe"] });
    const ended = once(child, "close");
    const address = new Promise<string>((resolve, reject) => {
      const printed: string[] = [];
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on("line", (line) => {
          printed.push(line);
          const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
          if (url) resolve(url);
        });
      }
      ended.then(() => reject(new Error(`dyno ${command} ended early:\n${printed.join("\n")}`)), reject);
    });
    try {
      await use(await address);
    } finally {
      child.kill();
      await ended;
    }
  }
}
