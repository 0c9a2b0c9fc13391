import { sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { streamJsonArray } from "../pages.ts";
import { finiteVolume, type Position, shownFields, workoutsAfter } from "./history.ts";

// The whole history, in the form that the Android app can read and print.

const PAGE_ROWS = 500;

const printableVolume = sql`case when abs(total_volume) < 1e12 then round(total_volume::numeric, 2)::float8 else ${finiteVolume} end`;

type Row = [fields: Buffer, adjusted: Buffer, null] | [fields: Buffer, null, asSent: Buffer];

// Rows come as Postgres's bytes: decoding and encoding them again was most of the cost. The two snapshots differ in
// type, and a cast to put them in one column costs a sixth of the statement.
const selectPage = statement<Position & { limit: number }, Row | [null, null, null]>(
  sql`
    select case when fits then row_to_json(shown) end,
      case when fits then app_json end, case when fits and app_json is null then data_json end
    from ${workoutsAfter(sql``)}, lateral (select ${shownFields(printableVolume)}) shown`,
  "bytes",
);

const SNAPSHOT_KEY = Buffer.from(',"data_json":');
const [OPEN_LIST, NEXT_ITEM, LAST_ITEM, CLOSE_LIST] = [
  Buffer.from("["),
  Buffer.from("},"),
  Buffer.from("}"),
  Buffer.from("]"),
];

/** The page's items with commas between them, in parts, so that they are copied only once. */
async function readPage(db: Queries, position: Position): Promise<{ parts: Buffer[]; next?: Position }> {
  const found = await selectPage(db, { ...position, limit: PAGE_ROWS });
  const rows = found.filter((row) => row[0] !== null);
  const parts: Buffer[] = [];
  for (const row of rows)
    parts.push(row[0].subarray(0, -1), SNAPSHOT_KEY, row[1] ?? row[2], row === rows.at(-1) ? LAST_ITEM : NEXT_ITEM);
  if (rows.length === found.length && rows.length < PAGE_ROWS) return { parts };
  const last: { id: number; created_at: string } = JSON.parse(String(rows.at(-1)?.[0]));
  return { parts, next: { userId: position.userId, beforeTime: last.created_at, beforeId: last.id } };
}

/** JSON, newest first: whole when one page holds it, else as a stream. */
export async function historyForApp(db: Queries, userId: number) {
  let page = await readPage(db, { userId, beforeTime: "infinity", beforeId: 0 });
  if (!page.next) return Buffer.concat([OPEN_LIST, ...page.parts, CLOSE_LIST]);
  async function* pages() {
    yield page.parts;
    while (page.next) {
      page = await readPage(db, page.next);
      yield page.parts;
    }
  }
  return streamJsonArray(pages(), (parts) => Buffer.concat(parts));
}
