// Another user, who asks for their profile every 10 ms. A thread of its own, so that the case's client cannot delay it.
import { Agent, get } from "node:http";
import { parentPort, workerData } from "node:worker_threads";

const OPEN_CONNECTIONS = 12;

const keptOpen = new Agent({ keepAlive: true, maxSockets: OPEN_CONNECTIONS, scheduling: "fifo" });
const ask = (agent) =>
  new Promise((done) => {
    const started = performance.now();
    const answer = (ok) => done({ ok, millis: performance.now() - started, connected: agent === keptOpen });
    get(`${workerData.url}/users/me`, { agent, headers: workerData.headers }, (reply) =>
      reply.resume().on("end", () => answer(reply.statusCode === 200)),
    ).on("error", () => answer(false));
  });

await Promise.all(Array.from({ length: OPEN_CONNECTIONS }, () => ask(keptOpen)));
const asked = [];
// On a timer, and not after each answer, so that a stall counts for every request that it delays.
const timers = [setInterval(() => asked.push(ask(keptOpen)), 10), setInterval(() => asked.push(ask(false)), 100)];
parentPort.postMessage("ready");
parentPort.once("message", async () => {
  timers.forEach(clearInterval);
  parentPort.postMessage(await Promise.all(asked));
});
