import type { Summary } from "../protocol.ts";
import { byId, element } from "./elements.ts";
import { visibleName } from "./row-text.ts";
import { packWith } from "./settings-form.ts";

function offer(label: string, flag: string, text: string): HTMLElement {
  const button = element("button", "", label);
  button.onclick = () => packWith(flag, text);
  return button;
}

/** Many inputs are one long array, which has no keys to search. This offers to pack it again with some, or with an index. */
export function offerKeys({ firstItem, input }: Summary): void {
  const offers: (string | Node)[] = [];
  if (firstItem?.kind === "string")
    offers.push(input ? offer("Make keys of the strings", "as-keys", "yes") : "Or pack the source with --as-keys.");
  else if (firstItem?.fields.length && !input)
    offers.push("Or pack the source with --search or --key, and a field's name.");
  else if (firstItem?.fields.length) {
    const row = (title: string, flag: string): HTMLElement =>
      element("div", "actions", title, ...firstItem.fields.map((name) => offer(visibleName(name), flag, name)));
    offers.push(row("Or search the words of a field:", "search"), row("Or make keys of a field:", "key"));
  }
  byId("key-offers").replaceChildren(...offers);
}
