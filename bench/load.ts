import net from "node:net";
import autocannon from "autocannon";

export const CONNECTIONS = 16;

export const median = (values: number[]) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;

export const printRow = (row: (string | number)[]) => console.log(`| ${row.join(" | ")} |`);

export function printTable(title: string, rows: (string | number)[][]): void {
  const [header = [], ...body] = rows;
  console.log(`\n## ${title}\n`);
  for (const row of [header, header.map(() => "---"), ...body]) printRow(row);
}

const readBuffer = Buffer.alloc(256 * 1024);

/**
 * Stands in for `net.connect`, and reads into one buffer. With a new one for each read, receiving the catalogue costs
 * autocannon three times what sending it costs the server.
 */
function connectWithOneBuffer(port: number, host: string): net.Socket {
  const callback = (length: number): boolean => socket.emit("data", readBuffer.subarray(0, length));
  const socket = net.createConnection({ port, host, onread: { buffer: readBuffer, callback } });
  return socket;
}

/** Runs `work` with that in place. Only autocannon may connect meanwhile. */
export function withOneBuffer<T>(work: () => Promise<T>): Promise<T> {
  const { connect } = net;
  Reflect.set(net, "connect", connectWithOneBuffer);
  return work().finally(() => Reflect.set(net, "connect", connect));
}

/** Each connection cycles through its own share of `requests`. Any reply but a 2xx fails the benchmark. */
export async function load(url: string, requests: autocannon.Request[], seconds: number, connections = CONNECTIONS) {
  let clients = 0;
  const result = await autocannon({
    url,
    connections,
    duration: seconds,
    setupClient: (client) => {
      const share = clients++;
      // autocannon decodes every body as text, which for a large or gzipped one costs more than serving it.
      Reflect.get(client, "pipelinedRequests").addBody = () => {};
      client.setRequests(
        requests.filter((_, index) => index % connections === share).map((request) => ({ ...request })),
      );
    },
  });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${result.non2xx + result.errors} failed requests to ${requests[0]?.path}`);
  return { perSecond: result.requests.total / result.duration, p99: result.latency.p99 };
}

export async function timed(url: string, init: RequestInit) {
  const started = performance.now();
  const reply = await fetch(url, init);
  const text = await reply.text();
  if (reply.status >= 400) throw new Error(`${url}: ${reply.status} ${text}`);
  return { millis: performance.now() - started, text, etag: reply.headers.get("etag") };
}
