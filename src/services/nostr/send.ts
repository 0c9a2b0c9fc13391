import type { NostrEvent } from "nostr-tools/pure";
import { cutTo } from "../../domain/bounds.ts";
import { toStorable } from "../../domain/json-values.ts";
import { PermanentFailure, type Sender, TryLater } from "../outbox/sender.ts";
import { exchange } from "./relay.ts";

export interface Publication {
  relay: string;
  event: NostrEvent;
}

const MOST_ANSWER_BYTES = 64 * 1024;
const LONGEST_MESSAGE = 300;
const RATE_LIMITED_SECONDS = 60;

/** Returns what the relay said, which NIP-01 starts with a word for the cause. */
export const sendEvent: Sender<Publication> = async ({ config }, { payload: { relay, event }, signal }) => {
  if (!config.nostrRelays.includes(relay)) throw new PermanentFailure("The operator no longer names this relay");
  const { accepted, said } = await exchange(relay, {
    ...{ request: ["EVENT", event], mostBytes: MOST_ANSWER_BYTES, signal },
    hear: ([type, id, accepted, said]) => (type === "OK" && id === event.id ? { accepted, said } : undefined),
  });
  const message = typeof said === "string" ? toStorable(cutTo(said, LONGEST_MESSAGE)) : "";
  if (accepted === true || message.startsWith("duplicate:")) return message || null;
  if (message.startsWith("rate-limited:")) throw new TryLater(message, RATE_LIMITED_SECONDS);
  if (message.startsWith("error:")) throw new Error(message);
  throw new PermanentFailure(message || "The relay refused the event, and gave no reason");
};
