import type { Language } from "../language.ts";
import { canonicalTimezone } from "../timezones.ts";
import type { Notice, NoticeKind } from "./notice.ts";

const ENGLISH = {
  locale: "en-GB",
  titles: {
    waiting_list: "You have a place",
    class_moved: "The time has changed",
    class_cancelled: "Cancelled",
    booking_removed: "Booking cancelled",
    appointment: "New appointment",
    reminder: "Reminder",
    assignment: "New training from your coach",
    comment: "A comment on your workout",
  } satisfies Record<NoticeKind, string>,
  waiting_list: (what: string, time: string) => `You are off the waiting list for ${what}: ${time}.`,
  class_moved: (what: string, time: string, former: string) => `${what} is now on ${time}. It was on ${former}.`,
  class_cancelled: (what: string, time: string) => `${what} will not take place on ${time}.`,
  booking_removed: (what: string, time: string) => `The gym has cancelled your booking for ${what} on ${time}.`,
  appointment: (what: string, time: string) => `A member has booked ${what} with you on ${time}.`,
  reminder: (what: string, time: string) => `${what} starts on ${time}.`,
  coach: "Your coach",
  assignment: (coach: string, name: string) => `${coach} has added “${name}” to your routines.`,
  unquoted: "Open it here:",
  switches: "Choose what you are told about:",
};

const WORDS: Record<Language, typeof ENGLISH> = {
  en: ENGLISH,
  es: {
    locale: "es-ES",
    titles: {
      waiting_list: "Tienes plaza",
      class_moved: "Cambio de hora",
      class_cancelled: "Cancelación",
      booking_removed: "Reserva anulada",
      appointment: "Nueva cita",
      reminder: "Recordatorio",
      assignment: "Nuevo plan de tu entrenador",
      comment: "Un comentario sobre tu entrenamiento",
    },
    waiting_list: (what, time) => `Has salido de la lista de espera de ${what}: ${time}.`,
    class_moved: (what, time, former) => `${what} pasa al ${time}. Antes era el ${former}.`,
    class_cancelled: (what, time) => `${what} no tendrá lugar el ${time}.`,
    booking_removed: (what, time) => `El gimnasio ha anulado tu reserva de ${what} para el ${time}.`,
    appointment: (what, time) => `Un socio ha reservado ${what} contigo para el ${time}.`,
    reminder: (what, time) => `${what} empieza el ${time}.`,
    coach: "Tu entrenador",
    assignment: (coach, name) => `${coach} ha añadido «${name}» a tus rutinas.`,
    unquoted: "Ábrelo aquí:",
    switches: "Elige qué avisos recibes:",
  },
};

export interface Reader {
  language: Language | null;
  timezone: string | null;
}

const wordsOf = ({ language }: Reader) => WORDS[language ?? "es"];

/** One line, short enough that a push stays within its 4 kB whatever the script. */
function brief(text: string, most = 100): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ").trim()];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : characters.join("");
}

function bodyOf(notice: Notice, reader: Reader): string {
  const words = wordsOf(reader);
  if (!("booked" in notice)) {
    const coach = brief(notice.coach ?? words.coach);
    return notice.kind === "comment"
      ? `${coach}: ${brief(notice.text, 300)}`
      : words.assignment(coach, brief(notice.name));
  }
  const { title, gym, startsAt } = notice.booked;
  const clock = new Intl.DateTimeFormat(words.locale, {
    ...{ weekday: "long", day: "numeric", month: "long", hour: "2-digit", minute: "2-digit", timeZoneName: "short" },
    timeZone: canonicalTimezone(reader.timezone ?? gym.timezone) ?? "UTC",
  });
  const [what, time] = [`${brief(title)} (${brief(gym.name)})`, clock.format(new Date(startsAt))];
  if (notice.kind !== "class_moved") return words[notice.kind](what, time);
  return words.class_moved(what, time, clock.format(new Date(notice.formerStart)));
}

export function wordNotice(notice: Notice, reader: Reader) {
  const title = wordsOf(reader).titles[notice.kind];
  return {
    title: "booked" in notice ? `${title}: ${brief(notice.booked.title)}` : title,
    body: bodyOf(notice, reader),
  };
}

/** Anyone may coach, and register with another's address. So a coach's words go only to an address that is verified. */
export function letterOf(
  notice: Notice,
  reader: Reader & { verified: boolean },
  links: { thing: string; switches: string },
) {
  const [words, { title, body }] = [wordsOf(reader), wordNotice(notice, reader)];
  const opening = reader.verified || "booked" in notice ? body : `${title}. ${words.unquoted}`;
  return { subject: title, text: `${opening}\n\n${links.thing}\n\n${words.switches} ${links.switches}\n` };
}
