import { IANAZone } from "luxon";
import { afterEach, expect, it, vi } from "vitest";
import { boundsOf } from "../../src/domain/calendar.ts";
import { dayCounter, dayText } from "../../src/domain/local-days.ts";
import { remembering } from "../../src/domain/memo.ts";
import { canonicalTimezone, offsetMillis, tidyTimezone } from "../../src/domain/timezones.ts";

afterEach(() => vi.restoreAllMocks());

it("remembers recent short texts, and forgets once it has seen many", () => {
  const compute = vi.fn((text) => text);
  const same = remembering(compute);
  const texts = ["\ud800a", "\ud800a", "x".repeat(1000), "x".repeat(1000)];
  expect([texts.map(same), compute.mock.calls.length]).toEqual([texts, 3]);
  for (let number = 0; number < 5000; number++) same(String(number));
  compute.mockClear();
  same(texts[0]);
  expect(compute).toHaveBeenCalledOnce();
});

it("makes no formatter for another spelling of a zone", () => {
  const spelling = (bits) =>
    [..."america/sao_paulo"].map((letter, at) => ((bits >> at) & 1 ? letter.toUpperCase() : letter)).join("");
  const use = (zone) => [
    dayText(dayCounter(zone)(Date.parse("2026-03-02T01:00Z"))),
    boundsOf({ from: "2026-03-02" }, zone).since,
  ];
  use("America/Sao_Paulo");
  const formatters = vi.spyOn(Intl, "DateTimeFormat");
  for (let bits = 0; bits < 500; bits++)
    expect(use(spelling(bits))).toEqual(["2026-03-01", "2026-03-02T03:00:00.000Z"]);
  expect(formatters).not.toHaveBeenCalled();
});

it("knows every zone, and nothing else", () => {
  const zones = [...Intl.supportedValuesOf("timeZone"), "UTC", "Etc/GMT+5", "EST5EDT"];
  expect(zones.filter((zone) => !canonicalTimezone(zone))).toEqual([]);
  expect(["", "+02:00", "local", "Mars/Olympus", "Asia/\u212Aolkata"].filter(canonicalTimezone)).toEqual([]);
  expect(["europe/MADRID", "Asia/Kolkata", "Europe/Kyiv"].map(tidyTimezone)).toEqual([
    "Europe/Madrid",
    "Asia/Kolkata",
    "Europe/Kyiv",
  ]);
});

it("tells a zone's offset as luxon does, in any year", () => {
  const zones = ["UTC", "Europe/Madrid", "America/St_Johns", "Asia/Katmandu", "Africa/Monrovia", "Pacific/Apia"];
  for (const zone of zones) {
    for (let millis = Date.UTC(1880, 0); millis < Date.UTC(2040, 0); millis += 20_000_000_000) {
      expect(offsetMillis(zone, millis)).toBeCloseTo(IANAZone.create(zone).offset(millis) * 60_000);
    }
  }
});
