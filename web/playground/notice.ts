// The one line that says what is going on.
import { button, prose, replaceContents } from "../../src/report/page/dom.js";
import { Stopped } from "./background.js";

export interface Offer { label: string; act(): void }

export function notify(text: string, ...offers: (Offer | undefined)[]): void {
  replaceContents("notice", ...prose(text), ...offers.flatMap((offer, i) => (
    offer ? [" ", button({ id: `offer-${i}`, act: offer.act }, offer.label)] : [])));
}

export function complain(error: unknown): void {
  notify(error instanceof Stopped ? "Stopped." : `That failed: ${error instanceof Error ? error.message : error}.`);
}
