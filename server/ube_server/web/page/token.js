/** The server's token. It is asked for when the server wants it, and is never stored. */

import { button, dialog, element, input } from "./dom.js";

export let token = "";
/** @type {Promise<boolean> | null} */
let asked = null;

/** Whether one was given. All calls that wait for it share the one dialog. */
export function askForToken() {
  asked ??= new Promise((resolve) => {
    const asking = dialog("asking");
    element("refused").hidden = !token;
    input("token").value = asking.returnValue = "";
    button("no-token").onclick = () => asking.close();
    asking.onclose = () => {
      const given = input("token").value.trim();
      token = asking.returnValue ? given.replace(/[^ -~]/g, "?") : "";
      input("token").value = "";
      asked = null;
      resolve(Boolean(asking.returnValue));
    };
    asking.showModal();
  });
  return asked;
}
