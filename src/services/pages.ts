import type { PageQuery } from "./cursor.ts";

/** A list too long to hold in memory. No connection is held between its pages, and some may be empty. */
export interface Pages<Page> {
  first: Page;
  /** Absent when the first page is all. */
  rest?: AsyncIterable<Page>;
}

export async function* eachPage<Page>({ first, rest }: Pages<Page>): AsyncGenerator<Page> {
  yield first;
  if (rest) yield* rest;
}

export async function* onePage<Item>(load: () => PromiseLike<Item[]>) {
  yield await load();
}

/** Follows a list's cursor to its end. */
export async function* everyPage<Item>(
  load: (page: PageQuery) => Promise<{ items: Item[]; next_cursor: string | null }>,
) {
  for (let cursor: string | null | undefined; cursor !== null; ) {
    const page = await load({ cursor, limit: 500 });
    yield page.items;
    cursor = page.next_cursor;
  }
}

type Text = string | Buffer;

/** A JSON array, from pages that `write` turns into items separated by commas. One page gives it whole. */
export const jsonArrayOf = <Page>(pages: Pages<Page>, write: (page: Page) => string) =>
  pages.rest ? streamJsonArray(eachPage(pages), write) : `[${write(pages.first)}]`;

export async function* streamJsonArray<Page>(pages: AsyncIterable<Page>, write: (page: Page) => Text) {
  let before = "[";
  for await (const page of pages) {
    const items = write(page);
    if (items.length === 0) continue;
    yield before;
    yield items;
    before = ",";
  }
  yield before === "[" ? "[]" : "]";
}

export const jsonItems = (items: unknown[]) => JSON.stringify(items).slice(1, -1);

/** A JSON object: the fields of `head`, which must have some, and then lists that come in pieces. */
export async function* streamJsonObject(head: object, lists: Record<string, AsyncIterable<Text>>) {
  yield JSON.stringify(head).slice(0, -1);
  for (const [name, list] of Object.entries(lists)) {
    yield `,"${name}":`;
    yield* list;
  }
  yield "}";
}
