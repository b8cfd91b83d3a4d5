// The broker's address and login, which the gateway tries before it saves them.

import { Refusal } from "../api.js";
import { button, el, form, labelled } from "../dom.js";
import { goHome } from "../navigation.js";
import { Attempts } from "./configuration.js";
import { textInput } from "./inputs.js";

/**
 * @param {import("./configuration.js").ConfigurationFile} file
 * @returns {import("./types.js").Screen}
 */
export function brokerScreen(file) {
  const stored = file.now.broker;
  const attempts = new Attempts();
  const url = textInput(stored.url, { name: "url", required: true, inputmode: "url" });
  const username = textInput(stored.username, { name: "username", placeholder: "None" });
  const password = el("input", {
    name: "password",
    type: "password",
    autocomplete: "new-password",
  });
  const progress = el("p", { class: "hint", role: "status" });
  const anyway = button("Save anyway", () => save(true), { hidden: true });

  const explainPassword = () => {
    anyway.hidden = true;
    const kept = url.value.trim() === stored.url ? "Unchanged" : "Type it again for this broker";
    password.placeholder = stored["has-password"] && username.value ? kept : "None";
  };
  const save = (/** @type {boolean} */ untried) =>
    attempts.run(async () => {
      const login = { url: url.value, username: username.value, password: password.value || null };
      progress.textContent = untried
        ? ""
        : `Logging in at ${url.value.trim()}… If nothing answers there, this can take 20 seconds.`;
      try {
        await file.save("broker", { login, untried });
      } catch (error) {
        anyway.hidden = !(error instanceof Refusal && error.status === 502);
        throw error;
      } finally {
        progress.textContent = "";
      }
      goHome();
    });

  const content = form(
    "stack narrow",
    () => save(false),
    labelled("Address", url),
    el(
      "p",
      { class: "hint" },
      "Enter a host name or an IP address, with mqtts:// in front for TLS. For Home Assistant's " +
        "Mosquitto add-on, use homeassistant.local and the login of a Home Assistant user.",
    ),
    labelled("User name", username),
    labelled("Password", password),
    progress,
    attempts.error,
    el("div", { class: "actions" }, el("button", { class: "primary" }, "Try and save"), anyway),
  );
  content.addEventListener("input", explainPassword);
  explainPassword();
  return { title: "The MQTT broker", content: [content] };
}
