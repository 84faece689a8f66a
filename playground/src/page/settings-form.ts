import { FIELD_GROUPS, type SettingField, type Settings, settingsIn } from "../settings.ts";
import { byId, element } from "./elements.ts";

const form = byId("settings-form", HTMLFormElement);

function fieldElement({ flag, label, otherwise, choices }: SettingField, text = ""): HTMLElement {
  const control = choices
    ? element("select", "", new Option(otherwise, ""), ...choices.map((choice) => new Option(choice)))
    : Object.assign(element("input"), { placeholder: otherwise, autocapitalize: "off", spellcheck: false });
  control.name = flag;
  control.value = text;
  return element("label", "field", element("span", "", `${label} `, element("code", "", `--${flag}`)), control);
}

/** Packs the input again with one setting changed, as if the user had done so in the form. */
export function packWith(flag: string, text: string): void {
  const control = form.elements.namedItem(flag);
  if (control instanceof HTMLInputElement || control instanceof HTMLSelectElement) control.value = text;
  form.requestSubmit();
}

/** Fills the form with the settings that an input is being packed with. */
export function showSettings(settings: Settings, onSubmit: (settings: Settings) => void): void {
  const groups = Object.entries(FIELD_GROUPS).map(([title, fields]) =>
    element(
      "fieldset",
      "",
      element("legend", "", title),
      ...fields.map((field) => fieldElement(field, settings[field.flag])),
    ),
  );
  byId("settings-fields").replaceChildren(...groups);
  form.onsubmit = (event) => {
    event.preventDefault();
    onSubmit(settingsIn(new FormData(form)));
  };
}
