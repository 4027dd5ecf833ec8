// The one line that says what is going on.
import { button, prose, replaceContents } from "../../src/report/page/dom.js";

export interface Offer { label: string; act(): void }

export function notify(text: string, ...offers: (Offer | undefined)[]): void {
  replaceContents("notice", ...prose(text), ...offers.flatMap((offer, i) => (
    offer ? [" ", button({ id: `offer-${i}`, act: offer.act }, offer.label)] : [])));
}

export function complain(error: unknown): void {
  notify(`That failed: ${error instanceof Error ? error.message : error}.`);
}
