import {
  KernelAPI,
  KernelConnection,
  type KernelMessage,
  KernelSpecAPI,
  ServerConnection,
} from "@jupyterlab/services";
import { InputError, error, refuse } from "../../language/text/diagnostics.js";
import type { Provenance } from "../../magics/session.js";
import { kernelName } from "../identity.js";
import type { Stray } from "../interpreter/messages.js";
import { type Output, appendOutput } from "../outputs.js";
import type { Runner } from "./run.js";

const connectSeconds = 120;
const requestSeconds = 60;

/** Takes the address from a browser too, with its `/lab/…` and its token. */
function settingsFor(address: string, token: string | undefined): ServerConnection.ISettings {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    refuse("bad-option-value", "--server must be an http or https URL.", {
      hint: "For example, --server http://localhost:8888",
    });
  }
  const path = url.pathname.replace(/(?<!\/user)\/(lab|tree)(\/.*)?$/, "").replace(/\/?$/, "/");
  const baseUrl = url.origin + path;
  const secret = token || url.searchParams.get("token") || "";
  const { WebSocket } = ServerConnection.makeSettings();
  // In a header, the token stays out of the logs of servers and proxies.
  const headers = secret ? { Authorization: `token ${secret}` } : {};
  return ServerConnection.makeSettings({
    baseUrl,
    wsUrl: baseUrl.replace(/^http/, "ws"),
    token: secret,
    appendToken: false,
    WebSocket: new Proxy(WebSocket, {
      construct: (target, [to, protocols]) => Reflect.construct(target, [to, protocols, { headers }]),
    }),
    fetch: (request) => fetch(request, { signal: AbortSignal.timeout(requestSeconds * 1000) }),
  });
}

function refuseServer(thrown: unknown, { baseUrl }: ServerConnection.ISettings): never {
  if (thrown instanceof InputError) throw thrown;
  const status = thrown instanceof ServerConnection.ResponseError ? thrown.response.status : undefined;
  if (status === 401 || status === 403) {
    refuse("server-refused", `${baseUrl} refused the request.`, {
      hint: "Put the server's token in JUPYTER_TOKEN.",
    });
  }
  const cause = status === undefined ? (thrown as Error).message : `status ${status}`;
  refuse("server-unreachable", `No Jupyter server answers at ${baseUrl} (${cause}).`, {
    hint: "On a hub, give the address of your own server, which ends in /user/NAME/.",
  });
}

async function startKernel(
  serverSettings: ServerConnection.ISettings,
  path?: string,
): Promise<KernelConnection> {
  const { kernelspecs } = await KernelSpecAPI.getSpecs(serverSettings);
  if (!kernelspecs[kernelName]) {
    refuse("kernel-missing", `${serverSettings.baseUrl} has no kernel named ${kernelName}.`, {
      hint: "Run `prelude install` on the server.",
    });
  }
  const model = await KernelAPI.startNew({ name: kernelName, ...{ path } }, serverSettings);
  return new KernelConnection({ model, serverSettings, handleComms: false });
}

/** Rejects if the kernel dies or cannot be reached. A cell's reply may be lost with a connection, so none is retried. */
function lossOf(kernel: KernelConnection): Promise<never> {
  return new Promise((_, reject) => {
    const fail = (message: string): void => reject(new InputError([error("kernel-lost", message)]));
    const timer = setTimeout(
      fail,
      connectSeconds * 1000,
      "The kernel on the server did not connect.",
    ).unref();
    let wasConnected = false;
    kernel.statusChanged.connect((_, status) => {
      if (["dead", "restarting", "autorestarting"].includes(status)) fail("The kernel on the server died.");
    });
    kernel.connectionStatusChanged.connect((_, status) => {
      if (status === "connected") {
        wasConnected = true;
        clearTimeout(timer);
      } else if (wasConnected || status === "disconnected") fail("The connection to the server was lost.");
    });
  });
}

/** Builds a cell's outputs from its broadcasts. A progress bar comes and goes among them, and any may be updated. */
function collector(
  outputs: Output[],
  displays: Map<string, Output>,
): (message: KernelMessage.IIOPubMessage) => void {
  return ({ header: { msg_type: type }, content }) => {
    const { transient, ...fields } = content as { transient?: { display_id?: string } };
    const id = transient?.display_id;
    if (type === "clear_output") outputs.length = 0;
    else if (type === "update_display_data") Object.assign(displays.get(id ?? "") ?? {}, fields);
    else if (["stream", "display_data", "execute_result", "error"].includes(type)) {
      const output = { output_type: type, ...fields } as Output;
      if (id !== undefined) displays.set(id, output);
      appendOutput(outputs, output);
    }
  };
}

/** Starts a kernel on a Jupyter server, in the folder `path` below the server's root if there is one. */
export async function serverRunner(
  address: string,
  token: string | undefined,
  path?: string,
): Promise<Runner> {
  const settings = settingsFor(address, token);
  // The library narrates its connections, on standard output among other places.
  const { debug, warn } = console;
  console.debug = console.warn = () => {};
  const kernel = await startKernel(settings, path).catch((thrown) => refuseServer(thrown, settings));
  const loss = lossOf(kernel);
  loss.catch(() => {});
  const displays = new Map<string, Output>();
  return {
    async run({ code, id, readOnly = false, createdFile = false }) {
      const outputs: Output[] = [];
      const future = kernel.requestExecute({ code, allow_stdin: false, stop_on_error: false }, true, {
        cellId: id ?? null,
        prelude: { readOnly, createdFile },
      });
      future.onIOPub = collector(outputs, displays);
      const reply = await Promise.race([loss, future.done.catch(() => loss)]);
      const { prelude: provenance, strays } = reply.metadata as { prelude?: Provenance; strays?: Stray[] };
      return { outputs, provenance, strays };
    },
    async close() {
      // The library leaves promises of its own to be rejected, unheard, when it is disposed.
      process.on("unhandledRejection", () => {});
      kernel.dispose();
      // If the server has gone, so has the kernel.
      await KernelAPI.shutdownKernel(kernel.id, settings).catch(() => {});
      Object.assign(console, { debug, warn });
    },
  };
}
